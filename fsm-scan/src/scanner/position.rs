//! Where a scanner is, and the ways to move it other than by scanning.

use core::ops::Range;

use super::failures::Failures;
use super::{Bits, Code, Modes, ScanError, Scanner};
use crate::{ModeChange, ModeId};

/// A place that a scanner was at.
#[derive(Clone, Debug)]
pub struct Mark<M> {
    /// As bytes, which need no alignment: a peeked item then fits in what would be padding.
    span: [[u8; size_of::<usize>()]; 2],
    eof_taken: bool,
    error: Option<ScanError>,
    modes: M,
}

impl<M> Mark<M> {
    /// The bytes of the token there.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        usize::from_ne_bytes(self.span[0])..usize::from_ne_bytes(self.span[1])
    }
}

impl<M: Modes, B: Bits> Clone for Scanner<M, B> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Scanner {
            modes: self.modes.clone(),
            failures: self.failures.clone(),
            ..*self
        }
    }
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
            has_start: true,
            eof_taken: false,
            error: None,
            peeks: 0,
            modes: M::MAIN,
            failures: Failures::NONE,
        }
    }

    /// At the same place in the same text, for other tables.
    #[inline(always)]
    pub fn morph<N: Modes, C: Bits>(&self) -> Scanner<N, C> {
        Scanner {
            has_start: self.has_start,
            ..Scanner::at(self.span(), self.partial)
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

    /// Makes the span empty, at its end.
    #[inline(always)]
    pub fn begin(&mut self) {
        self.start = self.end;
    }

    /// Makes the current token end elsewhere, at a boundary of the text.
    #[inline(always)]
    pub fn extend_to(&mut self, end: usize) {
        self.end = end;
    }

    /// Call at [`Code::END`]. True the first time, unless more text may follow.
    #[inline]
    pub fn take_eof(&mut self) -> bool {
        !self.partial && !core::mem::replace(&mut self.eof_taken, true)
    }

    /// The current mode, and those to return to.
    #[inline(always)]
    pub fn modes(&self) -> &M {
        &self.modes
    }

    /// Changes the mode for the next token, or fails and leaves it as it was.
    #[inline]
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), ScanError> {
        self.modes.change(change)?;
        // An error is explained by the mode in which it arose, so it does not outlast that mode.
        self.error = None;
        Ok(())
    }

    /// Replaces the modes, for the next token.
    #[inline]
    pub fn set_modes(&mut self, modes: M) {
        (self.modes, self.error) = (modes, None);
    }

    /// Why the current item is no token, if it is not.
    #[inline]
    pub fn error(&self) -> Option<ScanError> {
        self.error
    }

    /// Goes on from an offset in the same mode, in a text that may have changed.
    #[inline]
    pub fn restart(&mut self, at: usize, partial: bool) {
        (self.start, self.end, self.partial) = (at, at, partial);
        (self.eof_taken, self.error, self.failures) = (false, None, Failures::NONE);
        if let Some(last) = self.modes.last_token_mut() {
            last.code = Code::END;
        }
    }

    /// The scanner's current place.
    #[inline(always)]
    pub fn mark(&self) -> Mark<M> {
        Mark {
            span: [self.start.to_ne_bytes(), self.end.to_ne_bytes()],
            eof_taken: self.eof_taken,
            error: self.error,
            modes: self.modes.clone(),
        }
    }

    /// Goes to a place recorded in the same text, before or after the current one.
    #[inline(always)]
    pub fn go_to(&mut self, mark: Mark<M>) {
        Range {
            start: self.start,
            end: self.end,
        } = mark.span();
        self.error = mark.error;
        (self.eof_taken, self.modes) = (mark.eof_taken, mark.modes);
    }
}
