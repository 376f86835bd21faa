//! A stretch of text that has been stepped, and the queue of pieces cut from it.
//!
//! A piece runs from one low state to the next. It is the automaton's whole run from its first
//! byte, so it is the true token for any scanner that is at that byte in the main mode, however
//! the scanner came there. Nothing else about the window needs to be right.

use std::borrow::Cow;
use std::boxed::Box;
use std::vec::Vec;

use super::filled;
use super::fold::Fold;
use super::queue::{CHUNK, Queue, STATES};
use super::step::{self, Stride};
use crate::Tables;
use crate::scan::vector::{self, Vectors};

pub(super) struct Window {
    /// The offset in the text of its first byte.
    pub(super) base: usize,
    pub(super) length: usize,
    /// Where its last whole piece ends, or its length until that is known.
    reach: usize,
    /// The part that the queue covers, and the index of the `MORE` at its end.
    cut: core::ops::Range<usize>,
    last: usize,
    fold: Cow<'static, Fold>,
    states: Box<[u16; STATES]>,
    /// The text, where it needs rewriting or padding.
    copy: Vec<u8>,
}

impl Window {
    pub(super) fn new(fold: Cow<'static, Fold>) -> Self {
        Window {
            base: 0,
            length: 0,
            reach: 0,
            cut: 0..0,
            last: 0,
            fold,
            states: filled(0),
            copy: Vec::new(),
        }
    }

    /// Steps the text from `base`. Returns how many bytes had to be stepped twice.
    pub(super) fn load(
        &mut self,
        tables: &Tables,
        text: &[u8],
        base: usize,
        stride: Stride,
    ) -> usize {
        let (rest, width) = (&text[base..], stride.window());
        (self.base, self.length, self.cut) = (base, rest.len().min(width), 0..0);
        self.reach = self.length;
        let mut symbols = &rest[..self.length];
        let must_rewrite = self.fold.symbols.must_rewrite(symbols);
        if must_rewrite || self.length < width {
            self.copy.clear();
            self.copy.extend_from_slice(symbols);
            self.copy.resize(width, b'\n');
            if must_rewrite {
                self.fold.symbols.rewrite(tables, rest, &mut self.copy);
            }
            symbols = &self.copy;
        }
        let mended = step::run(&self.fold, stride, symbols, &mut self.states[..]);
        self.states[self.length..][..64].fill(u16::MAX);
        mended
    }

    /// Forgets its pieces, to go on with other tables.
    pub(super) fn refold(&mut self, fold: Cow<'static, Fold>) {
        (self.fold, self.reach) = (fold, 0);
    }

    /// Whether a piece that ends inside the window may start at this offset of the text or later.
    #[inline(always)]
    pub(super) fn reaches(&self, at: usize) -> bool {
        at.wrapping_sub(self.base) < self.reach.min(self.length)
    }

    /// The index of the first piece from an offset that it [reaches](Self::reaches), if a piece
    /// starts there. The search starts from the index `near`.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        queue: &mut Queue,
        text: &[u8],
        at: usize,
        near: usize,
        vectors: Vectors,
    ) -> Option<usize> {
        let at = at - self.base;
        if self.states[at % STATES] >= self.fold.low {
            return None;
        }
        if !self.cut.contains(&at) {
            self.cut_from(queue, text, at, vectors);
            return Some(1);
        }
        let mut index = near.min(self.last).max(1);
        while index > 1 && queue.start(index - 1) >= at {
            index -= 1;
        }
        while queue.start(index) < at {
            index += 1;
        }
        Some(index)
    }

    /// Fills the queue with at least one piece or skip, unless the window has no more.
    #[inline(never)]
    fn cut_from(&mut self, queue: &mut Queue, text: &[u8], from: usize, vectors: Vectors) {
        let mut searched = from + 1;
        self.cut = from..from;
        while self.cut.is_empty() && self.reach > from {
            let chunk = searched..self.length.min(searched + CHUNK);
            // The next window's lanes start at eight places, too far apart for the processor to foresee.
            let later = self.base + self.length;
            vector::prefetch(
                text.get(later + chunk.start..later + chunk.end)
                    .unwrap_or_default(),
            );
            searched = chunk.end;
            self.last = queue.cut(&self.fold, &self.states, from, chunk, vectors);
            self.cut.end = queue.start(self.last);
            if searched >= self.length {
                self.reach = self.cut.end;
            }
        }
    }
}
