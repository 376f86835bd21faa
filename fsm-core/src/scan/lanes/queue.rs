//! The pieces that are ready to be taken, and how they are cut from the states of a window.
//!
//! There are two passes, neither with a branch that depends on the text. The first lists the low
//! states, which are the borders. The second pairs the borders, and drops the skips.

use std::boxed::Box;

use super::fold::{Fold, code};
use super::{Found, filled};
use crate::scan::vector::{self, Pair, Vectors};

/// Room for the widest window, and a block of padding.
pub(super) const STATES: usize = 1 << 14;

/// Room for the pieces of a chunk, between the two ends of the queue.
const ROOM: usize = 1 << 11;

/// How many states are cut at a time, so that the queue stays in cache. Whole blocks of 64.
pub(super) const CHUNK: usize = ROOM - 64;

/// Offsets count from the start of the window.
pub(super) struct Queue {
    /// The spans of the pieces, then their codes, then room for the borders. The first piece is
    /// always `MORE`, and so is the one after the last, which starts where the pieces end.
    rows: Box<[Pair; 3 * ROOM]>,
}

impl Queue {
    pub(super) fn new() -> Self {
        let mut rows: Box<[Pair; 3 * ROOM]> = filled([0; 2]);
        rows[ROOM][0] = code::MORE;
        Queue { rows }
    }

    #[inline(always)]
    pub(super) fn found(&self, index: usize, base: usize) -> Found {
        found(
            &self.rows[index % ROOM],
            &self.rows[ROOM + index % ROOM],
            base,
        )
    }

    /// The pieces from an index on. Past the next `MORE` they mean nothing.
    #[inline(always)]
    pub(super) fn all_from(&self, index: usize, base: usize) -> impl Iterator<Item = Found> {
        let (spans, codes) = self.rows[..2 * ROOM].split_at(ROOM);
        let pieces = spans[index % ROOM..].iter().zip(&codes[index % ROOM..]);
        pieces.map(move |(span, code)| found(span, code, base))
    }

    #[inline(always)]
    pub(super) fn start(&self, index: usize) -> usize {
        self.found(index, 0).1
    }

    /// Cuts the pieces that end in a chunk of the states. The first of them starts at `from`.
    /// Returns the index of the last `MORE`.
    pub(super) fn cut(
        &mut self,
        fold: &Fold,
        states: &[u16; STATES],
        from: usize,
        chunk: core::ops::Range<usize>,
        vectors: Vectors,
    ) -> usize {
        let (spans, rest) = self.rows.split_at_mut(ROOM);
        let (codes, borders) = rest.split_at_mut(ROOM);
        let blocks = &states[chunk.start - 1..][..1 + chunk.len().next_multiple_of(64)];
        borders[0] = [0, from as u16];
        let (count, last) = match vector::Wide::detect(vectors) {
            Some(wide) => {
                let count =
                    1 + wide.borders(blocks, chunk.start as u16, fold.low, &mut borders[1..]);
                let kept = wide.pieces(
                    borders,
                    count,
                    &fold.skips,
                    [&mut spans[1..], &mut codes[1..]],
                );
                let code_of = &*fold.codes;
                for [code, _] in &mut codes[1..=kept] {
                    *code = code_of[usize::from(*code)];
                }
                (count, kept + 1)
            }
            None => {
                let count = list_borders(fold, &blocks[1..], chunk.start as u16, borders, vectors);
                (count, pair(fold, states, &borders[..count], spans, codes))
            }
        };
        spans[last] = [borders[count - 1][1]; 2];
        codes[last][0] = code::MORE;
        last
    }
}

#[inline(always)]
fn found(span: &Pair, code: &Pair, base: usize) -> Found {
    (
        code[0] as u32,
        base + span[0] as usize,
        base + span[1] as usize,
    )
}

/// Adds the offsets of the low states to the one border that is there. Returns how many there are.
fn list_borders(
    fold: &Fold,
    states: &[u16],
    at: u16,
    borders: &mut [Pair],
    vectors: Vectors,
) -> usize {
    let mut masks = [0; CHUNK / 64];
    let masks = &mut masks[..states.len() / 64];
    vector::mark_below(states, fold.low, masks, vectors);
    let (mut at, mut count) = (at, 1);
    for mask in masks {
        let mut place = count;
        count += mask.count_ones() as usize;
        while place < count {
            // Eight at a time, so that the loop is easy to predict. Spare ones are written over.
            for border in &mut borders[place..place + 8] {
                border[1] = at + (*mask | 1 << 63).trailing_zeros() as u16;
                *mask &= mask.wrapping_sub(1);
            }
            place += 8;
        }
        at += 64;
    }
    count
}

/// Returns the index after the last piece.
fn pair(
    fold: &Fold,
    states: &[u16; STATES],
    borders: &[Pair],
    spans: &mut [Pair],
    codes: &mut [Pair],
) -> usize {
    let (spans, codes) = (&mut spans[..ROOM], &mut codes[..ROOM]);
    let (code_of, mut index, mut start) = (&*fold.codes, 1, borders[0][1]);
    for &[_, end] in &borders[1..] {
        let code = code_of[states[usize::from(end).wrapping_sub(1) % STATES] as usize];
        (spans[index % ROOM], codes[index % ROOM][0]) = ([start, end], code);
        (start, index) = (end, index + usize::from(code != code::SKIP));
    }
    index
}
