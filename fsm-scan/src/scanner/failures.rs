//! Keeps scanning linear: remembers the runs that are known to fail.
//!
//! A run that failed from some state at some offset will fail from there again. So the states of
//! the failed runs are stepped beside the current one, which stops where it meets any of them.
//! Each pair of state and offset then fails at most once, and the memory is a bit for each tracked
//! state, whatever the length of the text.

use super::{Event, Program, walk};
use crate::tables::Tables;

/// Room for a set of tracked states.
///
/// Where it has a bit for each, it holds any set. Where it is smaller, it lists the states, four
/// to a word, and a state that finds no room is forgotten.
pub trait Bits: Clone {
    /// The empty set.
    const EMPTY: Self;

    /// The words of the set. A growable set first grows to this many.
    fn words(&mut self, wanted: usize) -> &mut [u64];
}

impl<const WORDS: usize> Bits for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];

    #[inline(always)]
    fn words(&mut self, _: usize) -> &mut [u64] {
        self
    }
}

/// For a type that must serve any tables with no allocator: any set of 256 states, or any 16 of more.
pub type FixedBits = [u64; 4];

/// The bits of a state in a list. It is stored as its index plus one, so that 0 is a free place.
const LISTED: u32 = 16;
const LISTED_MASK: u64 = (1 << LISTED) - 1;

/// The states from which nothing is accepted, at one offset or after it.
#[derive(Clone, Debug)]
pub(super) struct Failures<B> {
    states: B,
    /// That offset, or 0 when there are no states: no run fails before it has read a symbol.
    at: usize,
}

impl<B: Bits> Failures<B> {
    pub(super) const NONE: Self = Failures {
        states: B::EMPTY,
        at: 0,
    };

    #[inline(always)]
    pub(super) fn is_active(&self, tables: &Tables) -> bool {
        tables.header.first_tracked < tables.header.end_tracked && self.at != 0
    }

    /// Advances the states over the text up to the offset `to`, unless they are there or past it.
    #[inline(always)]
    pub(super) fn advance(&mut self, program: impl Program, text: &[u8], to: usize) {
        if self.is_active(program.tables()) {
            self.step(program, text, to);
        }
    }

    #[inline(never)]
    fn step(&mut self, program: impl Program, text: &[u8], to: usize) {
        let tables = program.tables();
        while self.at != 0 && self.at < to {
            let (column, after) = walk::symbol(program, text, self.at);
            let mut before = core::mem::replace(self, Self::NONE);
            let words = before.states.words(tables.failure_words());
            let is_list = words.len() < tables.failure_words();
            for (place, word) in words.iter_mut().enumerate() {
                while *word != 0 {
                    program.note(Event::Steps(1));
                    let index;
                    (index, *word) = match is_list {
                        true => ((*word & LISTED_MASK) as usize - 1, *word >> LISTED),
                        false => (
                            64 * place + word.trailing_zeros() as usize,
                            *word & (*word - 1),
                        ),
                    };
                    let next = tables.next(tables.header.first_tracked + index, column);
                    self.add(tables, next, after);
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn includes(
        &mut self,
        program: impl Program,
        text: &[u8],
        state: usize,
        at: usize,
    ) -> bool {
        self.advance(program, text, at);
        self.at == at && matches!(self.slot(program.tables(), state), Some((_, 0)))
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, program: impl Program, text: &[u8], state: usize, at: usize) {
        self.advance(program, text, at);
        if self.at <= at {
            self.add(program.tables(), state, at);
        }
    }

    #[inline(always)]
    fn add(&mut self, tables: &Tables, state: usize, at: usize) {
        if let Some((word, missing)) = self.slot(tables, state) {
            *word |= missing;
            self.at = at;
        }
    }

    /// The word for a state, and the bits that it lacks to hold it. `None` if it cannot be held.
    #[inline(always)]
    fn slot(&mut self, tables: &Tables, state: usize) -> Option<(&mut u64, u64)> {
        if state < tables.header.first_tracked || state >= tables.header.end_tracked {
            return None;
        }
        let index = state - tables.header.first_tracked;
        let words = self.states.words(tables.failure_words());
        if words.len() >= tables.failure_words() {
            let missing = !words[index / 64] & 1 << (index % 64);
            return Some((&mut words[index / 64], missing));
        }
        let listed = u64::from(u16::try_from(index + 1).ok()?);
        for word in words {
            for shift in [0, 1, 2, 3].map(|place| place * LISTED) {
                match *word >> shift & LISTED_MASK {
                    0 => return Some((word, listed << shift)),
                    found if found == listed => return Some((word, 0)),
                    _ => {}
                }
            }
        }
        None
    }
}
