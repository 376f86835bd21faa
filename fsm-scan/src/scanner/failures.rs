//! Keeps scanning linear: remembers the runs that are known to fail.
//!
//! A run that failed from some state at some offset will fail from there again. So the states of
//! the failed runs are stepped beside the current one, which stops where it meets any of them.
//! Each pair of state and offset then fails at most once, and the memory is a bit for each tracked
//! state, whatever the length of the text.
//!
//! The same set holds what is known of [look-aheads](super::look_ahead). A *member* is the index of
//! a tracked state, or a higher number that stands for a state of a look-ahead and its result.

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
    pub(super) at: usize,
}

impl<B: Bits> Failures<B> {
    pub(super) const NONE: Self = Failures {
        states: B::EMPTY,
        at: 0,
    };

    #[inline(always)]
    pub(super) fn is_active(&self, tables: &Tables) -> bool {
        let header = &tables.header;
        self.at != 0 && (header.first_tracked < header.end_tracked || tables.looks_ahead())
    }

    /// Advances the states over the text up to the offset `to`, unless they are there or past it.
    #[inline(always)]
    pub(super) fn advance(&mut self, program: impl Program, text: &[u8], to: usize) {
        if self.is_active(program.tables()) {
            self.step(program, text, to);
        }
    }

    #[inline(never)]
    fn step<P: Program>(&mut self, program: P, text: &[u8], to: usize) {
        let tables = program.tables();
        while self.at != 0 && self.at < to {
            let (at, (column, after)) = (self.at, walk::symbol(program, text, self.at));
            core::mem::replace(self, Self::NONE).for_each(tables, |member| {
                program.note(Event::Steps(1));
                let state = tables.header.first_tracked + member;
                if const { P::LOOKS_AHEAD } && tables.looks_ahead() {
                    self.step_look_aheads(tables, text, member, at..after, column);
                    if state >= tables.header.end_tracked {
                        return;
                    }
                }
                self.add(tables, tables.next(state, column), after);
            });
        }
    }

    #[inline(always)]
    pub(super) fn for_each(mut self, tables: &Tables, mut visit: impl FnMut(usize)) {
        let words = self.states.words(tables.failure_words());
        let is_list = words.len() < tables.failure_words();
        for (place, word) in words.iter_mut().enumerate() {
            while *word != 0 {
                let member;
                (member, *word) = match is_list {
                    true => ((*word & LISTED_MASK) as usize - 1, *word >> LISTED),
                    false => (
                        64 * place + word.trailing_zeros() as usize,
                        *word & (*word - 1),
                    ),
                };
                visit(member);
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
        let tables = program.tables();
        self.at == at && member_of(tables, state).is_some_and(|member| self.has(tables, member))
    }

    #[inline(always)]
    pub(super) fn has(&mut self, tables: &Tables, member: usize) -> bool {
        matches!(self.slot(tables, member), Some((_, 0)))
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
        if let Some(member) = member_of(tables, state) {
            self.add_member(tables, member, at);
        }
    }

    #[inline(always)]
    pub(super) fn add_member(&mut self, tables: &Tables, member: usize, at: usize) {
        if let Some((word, missing)) = self.slot(tables, member) {
            *word |= missing;
            self.at = at;
        }
    }

    /// The word for a member, and the bits that it lacks to hold it. `None` if it cannot be held.
    #[inline(always)]
    fn slot(&mut self, tables: &Tables, index: usize) -> Option<(&mut u64, u64)> {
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

/// The member that stands for a state, if the state is tracked.
#[inline(always)]
pub(super) fn member_of(tables: &Tables, state: usize) -> Option<usize> {
    let header = &tables.header;
    (header.first_tracked <= state && state < header.end_tracked)
        .then(|| state - header.first_tracked)
}
