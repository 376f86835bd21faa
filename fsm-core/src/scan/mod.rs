//! The scanner: longest match over packed tables, in constant stack and linear time.
//!
//! It is generic over where the tables come from, so that for a static lexer every width, length
//! and range border is a constant.

#[cfg(feature = "alloc")]
mod autopsy;
mod careful;
mod error;
mod failures;
mod modes;
mod nested;
mod pending;
mod place;
pub(crate) mod quick;
mod tokens;

#[cfg(feature = "alloc")]
pub use autopsy::Autopsy;
pub use error::{Code, ScanError};
pub use failures::{AnyBits, Bits};
pub use modes::{MAX_MODE_DEPTH, ModeStack, Modes, NoModes};
pub use pending::Pending;
pub use place::Mark;
pub use tokens::Tokens;

use crate::Tables;
use crate::tables::DECODE;
use failures::Failures;
use nested::Nesting;

/// Where a scanner finds its tables.
pub trait Program: Copy {
    /// The tables.
    fn tables(&self) -> &Tables<'_>;
}

impl Program for &Tables<'_> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
    }
}

/// A position in a text. Each call must be given the same tables and the same text.
#[derive(Clone, Debug)]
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
}

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Moves to the next token that is not skipped, and returns its [`Code`].
    #[inline(always)]
    pub fn next<P: Program>(&mut self, program: P, text: &[u8]) -> u32 {
        let tables = program.tables();
        let rules = tables.shape.rules;
        let mut start = self.end;
        'token: loop {
            if start >= text.len() {
                (self.start, self.end) = (start, start);
                return Code::END;
            }
            let mut stop = None;
            if !self.failures.is_active() {
                let first = tables.start(self.modes.current(), text, start);
                let mut next = tables.opener(first, text[start]);
                if tables.shape.blank != DECODE && next == tables.shape.blank && !self.partial {
                    while next == tables.shape.blank {
                        start += 1;
                        if start >= text.len() {
                            continue 'token;
                        }
                        next = tables.opener(first, text[start]);
                    }
                }
                let (state, end) = quick::run(program, text, (first, next), start);
                count_steps(end - start);
                let verdict = tables.verdicts.get(state);
                if end < text.len() || !self.partial {
                    if verdict < rules {
                        (self.start, self.end) = (start, end);
                        return verdict as u32;
                    }
                    if verdict < 2 * rules {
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
            careful::run(tables, text, first, start, &mut self.failures)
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
            Some(rule) => self.take_effect(tables, text, rule),
            None if verdict < tables.shape.rules => verdict as u32,
            None => Code::SKIPPED,
        }
    }

    #[inline(always)]
    fn fail(&mut self, error: ScanError) -> u32 {
        (self.error, self.error_start) = (Some(error), self.start);
        Code::of(error)
    }

    #[inline(always)]
    fn take_effect(&mut self, tables: &Tables, text: &[u8], rule: usize) -> u32 {
        let effect = tables.effect(rule);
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
            _ => rule as u32,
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
