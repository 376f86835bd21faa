//! The scanner: longest match over packed tables, in constant stack and linear time.
//!
//! It is generic over where the tables come from, so that for a static lexer every width, length
//! and range border is a constant.

mod careful;
mod error;
mod failures;
mod modes;
mod nested;
pub(crate) mod quick;
mod tokens;

use core::ops::Range;

pub use error::{Code, ScanError};
pub use failures::{AnyBits, Bits};
pub use modes::{MAX_MODE_DEPTH, ModeStack, Modes, NoModes};
pub use tokens::Tokens;

use crate::tables::DECODE;
use crate::{ModeId, Tables};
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
    modes: M,
    failures: Failures<B>,
}

impl<M: Modes, B: Bits> Default for Scanner<M, B> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// At the start of a whole text.
    #[inline(always)]
    pub fn new() -> Self {
        Self::at(0..0, false)
    }

    /// In the main mode, just after a token with this span.
    #[inline(always)]
    pub fn at(span: Range<usize>, partial: bool) -> Self {
        Scanner {
            start: span.start,
            end: span.end,
            partial,
            eof_taken: false,
            modes: M::MAIN,
            failures: Failures::NONE,
        }
    }

    /// The bytes of the current token.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether more text may follow.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// The mode in which the next token is read.
    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        self.modes.current()
    }

    /// Makes the current token end later, at a boundary of the text.
    #[inline(always)]
    pub fn extend_to(&mut self, end: usize) {
        self.end = end;
    }

    /// Call at [`Code::END`]. True the first time, unless more text may follow.
    #[inline]
    pub fn take_eof(&mut self) -> bool {
        !self.partial && !core::mem::replace(&mut self.eof_taken, true)
    }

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
            return Code::NO_MATCH;
        };
        self.end = end;
        let rules = tables.shape.rules;
        if verdict < rules {
            verdict as u32
        } else if verdict >= 2 * rules && tables.has_effects() {
            self.take_effect(tables, text, verdict - 2 * rules)
        } else {
            Code::SKIPPED
        }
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
                    return Code::UNCLOSED;
                }
            }
        }
        match effect.mode_change.map(|change| self.modes.change(change)) {
            Some(Err(error)) => Code::of(error),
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
