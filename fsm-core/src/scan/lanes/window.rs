//! A stretch of text that has been stepped, and the queue of pieces cut from it.
//!
//! A piece runs from one low state to the next. It is the automaton's whole run from its first
//! byte, so it is the true token for any scanner that is at that byte in the main mode, however
//! the scanner came there. Nothing else about the window needs to be right.

use std::borrow::Cow;
use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::fold::{Fold, code};
use super::step::{self, LANES};
use crate::Tables;
use crate::scan::vector::{self, Vectors};

/// Room for the widest window, and a block of padding.
const STATES: usize = 1 << 13;

/// Room for the pieces of a chunk, between two ends of the queue.
const QUEUE: usize = 1 << 11;

/// How many blocks of 64 bytes are cut into pieces at a time, so that the queue stays in cache.
const BLOCKS: usize = QUEUE / 64 - 1;

/// The bytes of a lane. The two that are used are no multiples of a large power of two, which
/// would put every lane in the same cache sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// For tests, to which every edge should come often.
    Tiny = 8,
    /// While the lanes have yet to prove themselves, and at the end of the text.
    Narrow = 264,
    /// From then on.
    Wide = 1000,
}

impl Stride {
    pub(super) fn window(self) -> usize {
        LANES * self as usize
    }
}

/// Offsets count from the start of the window.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Piece {
    pub(super) span: [u16; 2],
    pub(super) code: u16,
}

const MORE: Piece = Piece {
    span: [0; 2],
    code: code::MORE,
};

pub(super) struct Window {
    /// The pieces that are not skips. The first is always `MORE`, and so is the one after the last,
    /// which starts where the pieces end.
    queue: [Piece; QUEUE],
    /// The offset in the text of its first byte.
    pub(super) base: usize,
    pub(super) length: usize,
    /// The offsets from which the queue was cut, and up to which the states were searched.
    cut: core::ops::Range<usize>,
    /// The index of the last `MORE`.
    last: usize,
    fold: Cow<'static, Fold>,
    states: Box<[u16; STATES]>,
    starts: Box<[u16; QUEUE + 8]>,
    /// The text, where it needs rewriting or padding.
    copy: Vec<u8>,
}

fn zeros<const N: usize>() -> Box<[u16; N]> {
    match vec![0; N].into_boxed_slice().try_into() {
        Ok(array) => array,
        Err(_) => unreachable!(),
    }
}

impl Window {
    pub(super) fn new(fold: Cow<'static, Fold>) -> Self {
        Window {
            queue: [MORE; QUEUE],
            base: 0,
            length: 0,
            cut: 0..0,
            last: 0,
            fold,
            states: zeros(),
            starts: zeros(),
            copy: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn piece(&self, index: usize) -> Piece {
        self.queue[index % QUEUE]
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
        let run = match stride {
            Stride::Tiny => step::run::<{ Stride::Tiny as usize }>,
            Stride::Narrow => step::run::<{ Stride::Narrow as usize }>,
            Stride::Wide => step::run::<{ Stride::Wide as usize }>,
        };
        let mended = run(&self.fold, symbols, &mut self.states[..]);
        self.states[self.length..][..64].fill(u16::MAX);
        mended
    }

    /// Whether a piece that ends inside the window may start at this offset of the text or later.
    pub(super) fn reaches(&self, at: usize) -> bool {
        let searched = self.cut.end >= self.length;
        let end = if searched {
            self.piece(self.last).span[0].into()
        } else {
            self.length
        };
        (self.base..self.base + end).contains(&at)
    }

    /// The index of the first piece from an offset that it [reaches](Self::reaches), if a piece
    /// starts there. The search starts from the index `near`.
    pub(super) fn find(&mut self, at: usize, near: usize, vectors: Vectors) -> Option<usize> {
        let at = at - self.base;
        if self.states[at] >= self.fold.low {
            return None;
        }
        let start = |index: usize| usize::from(self.piece(index).span[0]);
        if self.cut.is_empty() || !(self.cut.start..start(self.last)).contains(&at) {
            self.cut_from(at, vectors);
            return Some(1);
        }
        let mut index = near.clamp(1, self.last);
        while index > 1 && start(index - 1) >= at {
            index -= 1;
        }
        while start(index) < at {
            index += 1;
        }
        Some(index)
    }

    /// Fills the queue with at least one piece or skip, unless the window has no more.
    fn cut_from(&mut self, from: usize, vectors: Vectors) {
        let bits: &[_; 256] = self
            .fold
            .bits
            .first_chunk()
            .expect("an entry for each byte");
        let (mut at, mut count) = (from + 1, 1);
        self.starts[0] = from as u16;
        while count == 1 && at < self.length {
            let mut masks = [0; BLOCKS];
            let masks = &mut masks[..(self.length - at).div_ceil(64).min(BLOCKS)];
            vector::mark_below(&self.states[at..], self.fold.low, masks, vectors);
            for mask in masks {
                for byte in mask.to_le_bytes() {
                    // All eight are written, and those that are not set are written over.
                    let (places, set) = &bits[byte as usize];
                    let starts = &mut self.starts[count % QUEUE..][..8];
                    starts.copy_from_slice(&places.map(|place| place.wrapping_add(at as u16)));
                    (count, at) = (count + set, at + 8);
                }
            }
        }

        let (codes, states) = (self.fold.codes(), &*self.states);
        let mut index = 1;
        for pair in self.starts[..count].windows(2) {
            let code = codes[states[usize::from(pair[1]).wrapping_sub(1) % STATES] as usize];
            self.queue[index % QUEUE] = Piece {
                span: [pair[0], pair[1]],
                code,
            };
            index += usize::from(code != code::SKIP);
        }
        self.queue[index] = Piece {
            span: [self.starts[count - 1]; 2],
            ..MORE
        };
        (self.cut, self.last) = (from..at, index);
    }
}
