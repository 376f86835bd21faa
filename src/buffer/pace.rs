//! Decides where the lanes are used, by counting what they cost and save. No clock is read, so the
//! choice is the same on every run.
//!
//! The lanes pay for each byte, and the scanner mostly for each token. So the scanner is the quicker
//! in long strings and comments, and where many tokens must be read again anyway. Once the lanes
//! have lost more than they may, the scanner takes a stretch of the text, which doubles each time.

use super::transducer::Transducer;

/// Costs, in units of what the lanes take for a byte.
const BYTE_IN_LANES: isize = 1;
const TRANSLATION: isize = 1;
const RESTART: isize = 200;

/// The costs that depend on the lexer. They are measured on the lexers of the benchmarks and examples,
/// and err towards the scanner.
struct Costs {
    scanned_token: isize,
    /// What a token that is read again costs more than if the scanner had read all the text.
    rescan: isize,
}

impl Costs {
    #[inline]
    fn of(transducer: &Transducer) -> Self {
        let tables = transducer.symbols.tables;
        let (scanned_token, rescan) = if tables.predecessors.count() > 1 {
            // The scanner must wait for each token before it can start on the next.
            (26, 110)
        } else if !tables.keywords.rules.is_empty() && transducer.keywords.is_none() {
            // The tokens of a programming language are hard to predict, and only the scanner hashes them.
            (24, 150)
        } else {
            (16, 200)
        };
        Costs {
            scanned_token,
            rescan,
        }
    }
}

/// What the lanes may lose at first, and the most of their savings that counts.
const FIRST_CREDIT: isize = 12_000;
const MOST_CREDIT: isize = 400_000;

const FIRST_STRETCH: usize = 64 << 10;

pub(super) struct Pace {
    credit: isize,
    stretch: usize,
    /// The scanner reads the text up to this offset.
    pub(super) scan_until: usize,
}

/// What one chunk took.
#[derive(Default)]
pub(super) struct Work {
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    pub(super) translations: usize,
    /// What correcting the lanes cost.
    pub(super) corrections: usize,
    pub(super) rescans: usize,
    pub(super) restarts: usize,
}

impl Pace {
    pub(super) const NEW: Self = Pace {
        credit: FIRST_CREDIT,
        stretch: FIRST_STRETCH,
        scan_until: 0,
    };

    /// Counts a chunk that ends at this offset, and says whether the lanes should go on.
    #[inline]
    pub(super) fn pays(&mut self, transducer: &Transducer, work: &Work, at: usize) -> bool {
        let costs = Costs::of(transducer);
        let cost = BYTE_IN_LANES * work.bytes as isize
            + TRANSLATION * work.translations as isize
            + work.corrections as isize
            + costs.rescan * work.rescans as isize
            + RESTART * work.restarts as isize;
        self.credit += costs.scanned_token * work.tokens as isize - cost;
        if self.credit >= MOST_CREDIT {
            (self.credit, self.stretch) = (MOST_CREDIT, FIRST_STRETCH);
        } else if self.credit < 0 {
            self.scan_until = at.saturating_add(self.stretch);
            (self.credit, self.stretch) = (FIRST_CREDIT, self.stretch.saturating_mul(2));
            return false;
        }
        true
    }
}
