//! The three arrays of a token buffer, and the ways to add to them.

use alloc::vec::Vec;

use fsm_scan::split::{Output, ROOM};

/// Where tokens start and end. Past the last token, both arrays have room that is already
/// initialised, so that vectors can be stored into it with no unsafe code.
#[derive(Default)]
pub(super) struct Offsets {
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<u32>,
}

impl Offsets {
    /// Makes both arrays at least this long.
    #[inline(always)]
    pub(super) fn reserve(&mut self, length: usize) {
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

impl<Item> Arrays<Item> {
    #[inline(always)]
    pub(super) fn push(&mut self, item: Item, span: crate::Span) {
        let index = self.items.len();
        self.offsets.reserve(index + 1);
        (self.offsets.starts[index], self.offsets.ends[index]) =
            (span.start as u32, span.end as u32);
        self.items.push(item);
    }
}
