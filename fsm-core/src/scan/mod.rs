//! The scanner: longest match over packed tables, in constant stack and linear time.
//!
//! It is generic over where the tables come from, so that for a static lexer every width, length
//! and range border is a constant.

#[cfg(feature = "alloc")]
mod autopsy;
mod careful;
mod error;
mod failures;
#[cfg(feature = "std")]
mod lanes;
#[cfg(not(feature = "std"))]
#[path = "no_lanes.rs"]
mod lanes;
#[cfg(all(test, feature = "compile"))]
mod linear;
mod modes;
mod nested;
mod pending;
mod place;
pub(crate) mod quick;
mod tokens;
mod vector;

#[cfg(feature = "alloc")]
pub use autopsy::Autopsy;
pub use error::{Code, ScanError};
pub use failures::{AnyBits, Bits};
pub use lanes::Cache;
pub use modes::{MAX_MODE_DEPTH, ModeStack, Modes, NoModes};
pub use pending::Pending;
pub use place::Mark;
pub use tokens::Tokens;
pub use vector::Vectors;

use core::ops::Range;

use crate::Tables;
use crate::tables::DECODE;
use failures::Failures;
use lanes::Lanes;
use nested::Nesting;

/// Where a scanner finds its tables.
pub trait Program: Copy {
    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// What the scanner returns for each rule, each less than the number of rules. With none, it is
    /// the rule's index.
    #[inline(always)]
    fn codes(&self) -> &[u32] {
        &[]
    }

    /// Where the lanes keep what they build from the tables. With none, each scanner builds its own.
    #[inline(always)]
    fn cache(&self) -> Option<&'static Cache> {
        None
    }

    /// How it may scan.
    #[inline(always)]
    fn path(&self) -> Path {
        Path::BEST
    }
}

/// Which of its ways a scanner may take. All give the same tokens: this is for showing that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path {
    /// Whether it may use lanes.
    pub lanes: bool,
    /// Whether it uses them whenever it can, on windows of 64 bytes.
    pub tiny_windows: bool,
    /// The widest instructions.
    pub vectors: Vectors,
}

impl Path {
    /// What every lexer uses.
    pub const BEST: Path = Path {
        lanes: true,
        tiny_windows: false,
        vectors: Vectors::Avx2,
    };
}

impl Program for (&Tables<'_>, Path) {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self.0
    }

    #[inline(always)]
    fn path(&self) -> Path {
        self.1
    }
}

impl Program for &Tables<'_> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
    }
}

/// A position in a text. Each call must be given the same tables and the same text.
pub struct Scanner<M, B> {
    start: usize,
    end: usize,
    /// More text may follow.
    partial: bool,
    eof_taken: bool,
    /// The last error, and where it started. It is the current item if `start` is still there.
    error: Option<ScanError>,
    error_start: usize,
    modes: M,
    failures: Failures<B>,
    lanes: Lanes,
}

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Moves to the next token that is not skipped, and returns its [`Code`].
    #[inline(always)]
    pub fn next<P: Program>(&mut self, program: P, text: &[u8]) -> u32 {
        match self.next_rule(program) {
            Some(rule) => rule,
            None => self.scan(program, text),
        }
    }

    #[inline(always)]
    fn next_rule<P: Program>(&mut self, program: P) -> Option<u32> {
        let rules = program.tables().shape.rules;
        self.next_ready(|code, _| ((code as usize) < rules).then_some(code))
    }

    /// Moves to the next token if the lanes have it ready, and `make` gives an item for it. That
    /// must give none for a code that is no rule's.
    #[inline(always)]
    pub fn next_ready<T>(
        &mut self,
        make: impl FnOnce(u32, Range<usize>) -> Option<T>,
    ) -> Option<T> {
        let item;
        (item, self.start, self.end) = self.lanes.next(make)?;
        Some(item)
    }

    /// As [`next_ready`](Self::next_ready), for as long as that works and there are slots. Returns
    /// how many were filled.
    #[inline(always)]
    pub fn take_ready<T>(
        &mut self,
        slots: &mut [T],
        make: impl Fn(u32, Range<usize>) -> Option<T>,
    ) -> usize {
        let Some((count, last)) = self.lanes.take_ready(slots, make) else {
            return 0;
        };
        (self.start, self.end) = (last.start, last.end);
        count
    }

    /// Brings the lanes to the next token, and takes it if that works.
    #[cfg(feature = "std")]
    #[inline(never)]
    fn enter_lanes<P: Program>(&mut self, program: P, text: &[u8]) -> Option<u32> {
        let setting = lanes::Setting {
            tables: program.tables(),
            codes: program.codes(),
            cache: program.cache(),
            path: program.path(),
        };
        let in_main_mode = self.modes.current() == crate::ModeId::MAIN;
        self.lanes
            .enter(&setting, text, &mut self.end, in_main_mode);
        self.next_rule(program)
    }

    #[inline(always)]
    fn scan<P: Program>(&mut self, program: P, text: &[u8]) -> u32 {
        #[cfg(feature = "std")]
        if self.lanes.is_due(self.end, program.cache()) {
            if let Some(rule) = self.enter_lanes(program, text) {
                return rule;
            }
        }
        let tables = program.tables();
        let rules = tables.shape.rules;
        let mut start = self.end;
        loop {
            if start >= text.len() {
                (self.start, self.end) = (start, start);
                return Code::END;
            }
            let mut stop = None;
            if !self.failures.is_active() {
                let first = tables.start(self.modes.current(), text, start);
                let mut next = tables.opener(first, text[start]);
                if tables.shape.blank != DECODE && next == tables.shape.blank && !self.partial {
                    let Some(after) = quick::after_blanks(tables, text, first, start) else {
                        start = text.len();
                        continue;
                    };
                    (start, next) = after;
                }
                let (state, end) = quick::run(program, text, (first, next), start);
                count_steps(end - start);
                let verdict = tables.verdicts.get(state);
                if end < text.len() || !self.partial {
                    if verdict < rules {
                        (self.start, self.end) = (start, end);
                        return Code::of_rule(
                            program.codes(),
                            tables.keyword_or(verdict, text, start, end),
                        );
                    }
                    if verdict < 2 * rules && end > start {
                        start = end;
                        continue;
                    }
                }
                stop = Some((state, end));
            }
            match self.settle(program, text, start, stop) {
                Code::SKIPPED => start = self.end,
                code => return code,
            }
        }
    }

    /// Finishes a token that the quick run, if there was one, did not.
    #[cold]
    #[inline(never)]
    fn settle<P: Program>(
        &mut self,
        program: P,
        text: &[u8],
        start: usize,
        stop: Option<(usize, usize)>,
    ) -> u32 {
        let tables = program.tables();
        let at_stop = stop.and_then(|(state, reached)| {
            let ahead = (reached < text.len()).then(|| tables.symbol(text, reached).0);
            let longest = Some((tables.accepted(state, ahead)?, reached));
            (reached > start).then_some(careful::Run {
                longest,
                state,
                reached,
            })
        });
        let run = at_stop.unwrap_or_else(|| {
            let first = tables.start(self.modes.current(), text, start);
            careful::run(program, text, first, start, &mut self.failures)
        });
        (self.start, self.end) = (start, start);
        if self.partial && run.reached == text.len() && tables.is_unsettled(run.state) {
            // The run has not failed: it has only run out of text.
            self.failures = Failures::NONE;
            return Code::END;
        }
        let Some((verdict, end)) = run.longest else {
            self.end = run.reached.max(tables.symbol(text, start).1);
            return self.fail(ScanError::NoMatch);
        };
        self.end = end;
        match tables.rule_with_effect(verdict) {
            Some(rule) => self.take_effect(program, text, rule),
            None if verdict < tables.shape.rules => Code::of_rule(
                program.codes(),
                tables.keyword_or(verdict, text, start, end),
            ),
            None => Code::SKIPPED,
        }
    }

    #[inline(always)]
    fn fail(&mut self, error: ScanError) -> u32 {
        (self.error, self.error_start) = (Some(error), self.start);
        Code::of(error)
    }

    #[inline(always)]
    fn take_effect<P: Program>(&mut self, program: P, text: &[u8], rule: usize) -> u32 {
        let effect = program.tables().effect(rule);
        if let Some(delimiters) = effect.nested {
            match Nesting::opened(self.end).close(text, delimiters, self.partial) {
                Some(end) => self.end = end,
                None if self.partial => {
                    self.end = self.start;
                    return Code::END;
                }
                None => {
                    self.end = text.len();
                    return self.fail(ScanError::Unclosed);
                }
            }
        }
        match effect.mode_change.map(|change| self.modes.change(change)) {
            Some(Err(error)) => self.fail(error),
            _ if effect.skip => Code::SKIPPED,
            _ => Code::of_rule(program.codes(), rule),
        }
    }
}

#[cfg(test)]
thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Lets the unit tests show that scanning is linear without timing it.
#[inline(always)]
fn count_steps(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}
