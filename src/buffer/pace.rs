//! Decides where the lanes are used, by counting what they cost and save. No clock is read, so the
//! choice is the same on every run.
//!
//! The lanes pay for each byte, and the scanner mostly for each token. So the scanner is the quicker
//! in long strings and comments, and where many tokens must be read again anyway. Once the lanes
//! have lost more than they may, the scanner takes a stretch of the text, which doubles each time.

use fsm_scan::tables::Tables;

/// Costs, in units of what the lanes take for a byte. They are set so that the benchmarks' JSON, on
/// which the scanner is at its quickest, goes to the scanner as soon as that is the quicker.
const BYTE_IN_LANES: isize = 1;
const TRANSLATION: isize = 1;
const CORRECTION: isize = 8;
const RESCAN: isize = 200;
const RESTART: isize = 200;
const SCANNED_TOKEN: isize = 16;
/// A lexer with keywords is mostly one of a programming language, whose tokens are harder to predict.
const SCANNED_TOKEN_WITH_KEYWORDS: isize = 24;

/// What the lanes may lose at first, and the most of their savings that counts.
const FIRST_CREDIT: isize = 12_000;
const MOST_CREDIT: isize = 400_000;

const FIRST_STRETCH: usize = 64 << 10;

pub(super) struct Pace {
    scanned_token: isize,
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
    pub(super) corrections: usize,
    pub(super) rescans: usize,
    pub(super) restarts: usize,
}

impl Pace {
    #[inline]
    pub(super) fn new(tables: &Tables) -> Self {
        Pace {
            scanned_token: match tables.keywords.rules.is_empty() {
                true => SCANNED_TOKEN,
                false => SCANNED_TOKEN_WITH_KEYWORDS,
            },
            credit: FIRST_CREDIT,
            stretch: FIRST_STRETCH,
            scan_until: 0,
        }
    }

    /// Counts a chunk that ends at this offset, and says whether the lanes should go on.
    #[inline]
    pub(super) fn pays(&mut self, work: &Work, at: usize) -> bool {
        let cost = BYTE_IN_LANES * work.bytes as isize
            + TRANSLATION * work.translations as isize
            + CORRECTION * work.corrections as isize
            + RESCAN * work.rescans as isize
            + RESTART * work.restarts as isize;
        self.credit += self.scanned_token * work.tokens as isize - cost;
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
