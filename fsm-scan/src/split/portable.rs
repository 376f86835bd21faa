//! Splits a chunk with no vector instructions, a boundary at a time.

use super::{Boundaries, CHUNK, Chunk, Output, PADDING, Split, flag};

/// The vector instructions of a target that has none.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "other targets have their own")]
pub enum Native {}

#[allow(dead_code, reason = "other targets have their own")]
impl Native {
    #[inline]
    pub fn detect() -> Option<Self> {
        None
    }

    #[inline]
    pub fn prefetch(self, _: &[u8]) {}

    #[inline]
    pub(super) fn split(self, _: &Chunk, _: &mut Boundaries, _: Output) -> Split {
        match self {}
    }
}

#[inline]
pub(super) fn split(chunk: &Chunk, output: Output) -> Split {
    let length = (chunk.states.len() - PADDING).min(CHUNK);
    let (mut count, mut last_boundary, mut flags) = (0, chunk.last_boundary, 0);
    for first in (0..length).step_by(64) {
        let states = &chunk.states[first..length.min(first + 64) + 2];
        let is_boundary = |(index, three): (usize, &[u16])| {
            u64::from(three[1] & flag::BEGINS | (three[2] & flag::BEGAN) >> 1) << index
        };
        let mut mask = states
            .windows(3)
            .enumerate()
            .map(is_boundary)
            .fold(0, |all, bit| all | bit);
        while mask != 0 {
            let index = mask.trailing_zeros() as usize;
            let (state, boundary) = (states[index], chunk.first_offset + (first + index) as u32);
            (output.starts[count], output.ends[count]) = (last_boundary, boundary);
            output.states[count] = state;
            count += usize::from(state & flag::SKIP == 0);
            (last_boundary, flags, mask) = (boundary, flags | state, mask & (mask - 1));
        }
    }
    Split {
        count,
        last_boundary,
        needs_rescan: flags & flag::RESCAN != 0,
    }
}
