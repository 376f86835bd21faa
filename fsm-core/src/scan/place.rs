//! Where a scanner is, and the ways to move it other than by scanning.

use core::ops::Range;

use super::failures::Failures;
use super::lanes::Lanes;
use super::{Bits, Modes, ScanError, Scanner};
use crate::{ModeChange, ModeId};

/// How far a scanner goes before it tries the lanes: from the start, and from a clone,
/// after which another may well come soon.
const CALM: usize = 256;
const CALM_AFTER_A_CLONE: usize = 8 << 10;

/// A place that a scanner was at.
#[derive(Clone, Debug)]
pub struct Mark<M> {
    span: Range<usize>,
    eof_taken: bool,
    error: Option<ScanError>,
    modes: M,
    cursor: usize,
}

impl<M> Mark<M> {
    /// The bytes of the token there.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl<M: Modes, B: Bits> Clone for Scanner<M, B> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Scanner {
            modes: self.modes.clone(),
            failures: self.failures.clone(),
            lanes: self.lanes.lend(self.end.wrapping_add(CALM_AFTER_A_CLONE)),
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
            eof_taken: false,
            error: None,
            error_start: 0,
            modes: M::MAIN,
            failures: Failures::NONE,
            lanes: Lanes::from(span.end.wrapping_add(CALM)),
        }
    }

    /// At the same place in the same text, for other tables. Their [`Cache`](super::Cache) tells
    /// them apart, so at most one of the two programs may be without one.
    #[inline(always)]
    pub fn morph<N: Modes, C: Bits>(mut self) -> Scanner<N, C> {
        let mut scanner = Scanner::at(self.span(), self.partial);
        self.lanes.leave();
        scanner.lanes = self.lanes;
        scanner
    }

    /// Tries the lanes at the next token, with no wait.
    pub fn hasten(&mut self) {
        self.lanes = Lanes::from(0);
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

    /// Makes the current token end later, at a boundary of the text.
    #[inline(always)]
    pub fn extend_to(&mut self, end: usize) {
        self.lanes.pass_to(end);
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
        self.lanes.leave();
        // It could no longer be told from the mode what went wrong.
        self.error = None;
        Ok(())
    }

    /// Why the current item is no token, if it is not.
    #[inline]
    pub fn error(&self) -> Option<ScanError> {
        self.error.filter(|_| self.error_start == self.start)
    }

    /// Goes on from an offset in the same mode, in a text that may have changed.
    #[inline]
    pub fn restart(&mut self, at: usize, partial: bool) {
        let modes = self.modes.clone();
        *self = Self::at(at..at, partial);
        self.modes = modes;
    }

    /// The place that it is at.
    #[inline(always)]
    pub fn mark(&self) -> Mark<M> {
        Mark {
            span: self.span(),
            eof_taken: self.eof_taken,
            error: self.error(),
            modes: self.modes.clone(),
            cursor: self.lanes.cursor(),
        }
    }

    /// Returns to an earlier place.
    #[inline(always)]
    pub fn rewind(&mut self, mark: Mark<M>) {
        self.lanes.leave();
        (self.start, self.end) = (mark.span.start, mark.span.end);
        (self.error, self.error_start) = (mark.error, mark.span.start);
        (self.eof_taken, self.modes) = (mark.eof_taken, mark.modes);
    }

    /// Undoes a [`rewind`](Self::rewind) since which nothing was scanned.
    #[inline(always)]
    pub fn resume(&mut self, mark: Mark<M>) {
        let cursor = mark.cursor;
        self.rewind(mark);
        self.lanes.resume(cursor);
    }
}
