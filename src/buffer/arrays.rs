//! The three arrays of a token buffer, and the ways to add to them.

use alloc::vec::Vec;
use core::ops::Range;

use fsm_scan::split::{Output, ROOM};

/// Where tokens start and end. Past the last token, both arrays have room that is already
/// initialised, so that vectors can be stored into it with no unsafe code.
#[derive(Default)]
pub(super) struct Offsets {
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<u32>,
}

/// Where lexemes start and end, and the state in which each ends. The slices are of one length.
#[derive(Clone, Copy)]
pub(super) struct Lexemes<'a> {
    pub(super) starts: &'a [u32],
    pub(super) ends: &'a [u32],
    pub(super) states: &'a [u16],
}

impl Lexemes<'_> {
    #[inline(always)]
    pub(super) fn part(self, indices: Range<usize>) -> Self {
        Lexemes {
            starts: &self.starts[indices.clone()],
            ends: &self.ends[indices.clone()],
            states: &self.states[indices],
        }
    }
}

impl Offsets {
    /// The lexemes from this index, which end in these states.
    #[inline(always)]
    pub(super) fn lexemes<'a>(&'a self, index: usize, states: &'a [u16]) -> Lexemes<'a> {
        Lexemes {
            starts: &self.starts[index..][..states.len()],
            ends: &self.ends[index..][..states.len()],
            states,
        }
    }

    /// Puts the offsets of these lexemes at this index.
    #[inline(always)]
    pub(super) fn write(&mut self, index: usize, lexemes: Lexemes) {
        let count = lexemes.states.len();
        self.reserve(index + count);
        self.starts[index..][..count].copy_from_slice(lexemes.starts);
        self.ends[index..][..count].copy_from_slice(lexemes.ends);
    }

    /// Makes both arrays at least this long.
    #[inline(always)]
    fn reserve(&mut self, length: usize) {
        if self.starts.len() < length {
            self.grow(length);
        }
    }

    #[cold]
    #[inline]
    fn grow(&mut self, length: usize) {
        // A little at a time, so that the zeros are still in the cache when they are overwritten.
        let length = length + length.clamp(32, 1024);
        self.starts.resize(length, 0);
        self.ends.resize(length, 0);
    }

    /// Room for at least one start and end, from this index.
    #[inline(always)]
    pub(super) fn room(&mut self, index: usize) -> impl Iterator<Item = (&mut u32, &mut u32)> {
        self.reserve(index + 1);
        self.starts[index..].iter_mut().zip(&mut self.ends[index..])
    }

    /// Room for the lexemes of a chunk, from this index.
    #[inline]
    pub(super) fn output<'a>(&'a mut self, index: usize, states: &'a mut [u16]) -> Output<'a> {
        self.reserve(index + ROOM);
        let room = "the arrays have room for a chunk";
        Output {
            starts: self.starts[index..].first_chunk_mut().expect(room),
            ends: self.ends[index..].first_chunk_mut().expect(room),
            states: states.first_chunk_mut().expect(room),
        }
    }
}

pub(super) struct Arrays<Item> {
    pub(super) items: Vec<Item>,
    pub(super) offsets: Offsets,
}
