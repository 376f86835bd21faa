//! Keeps scanning linear: remembers the runs that are known to fail.
//!
//! A run that failed from some state at some offset will fail from there again. So the states of
//! the failed runs are stepped beside the current one, which stops where it meets any of them.
//! Each pair of state and offset then fails at most once, and the memory is a bit for each tracked
//! state, whatever the length of the text.

use super::Program;
use crate::Tables;

/// Room for a bit for each tracked state. States past its room are not tracked.
pub trait Bits: Clone {
    /// No bit set.
    const EMPTY: Self;

    /// Its words, which it may first grow to this many.
    fn words(&mut self, wanted: usize) -> &mut [u64];
}

impl<const WORDS: usize> Bits for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];

    #[inline(always)]
    fn words(&mut self, _: usize) -> &mut [u64] {
        self
    }
}

/// Bits for tables whose size is not known at compile time.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub enum AnyBits {
    /// What nearly every lexer needs.
    One([u64; 1]),
    /// Any number.
    Many(alloc::boxed::Box<[u64]>),
}

/// Bits for tables whose size is not known at compile time: 256 of them.
#[cfg(not(feature = "alloc"))]
pub type AnyBits = [u64; 4];

#[cfg(feature = "alloc")]
impl Bits for AnyBits {
    const EMPTY: Self = AnyBits::One([0]);

    #[inline(always)]
    fn words(&mut self, wanted: usize) -> &mut [u64] {
        if wanted > 1 && matches!(self, AnyBits::One(_)) {
            *self = AnyBits::Many(alloc::vec![0; wanted].into());
        }
        match self {
            AnyBits::One(word) => word,
            AnyBits::Many(words) => words,
        }
    }
}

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
    pub(super) fn is_active(&self) -> bool {
        size_of::<B>() != 0 && self.at != 0
    }

    /// Steps the states on to `to`, unless they are there or past it.
    #[inline(always)]
    pub(super) fn advance(&mut self, program: impl Program, text: &[u8], to: usize) {
        if self.is_active() {
            self.step(program, text, to);
        }
    }

    #[inline(never)]
    fn step(&mut self, program: impl Program, text: &[u8], to: usize) {
        let tables = program.tables();
        while self.is_active() && self.at < to {
            let (column, after) = tables.symbol(text, self.at);
            let mut before = core::mem::replace(self, Self::NONE);
            for (index, word) in before.states.words(0).iter_mut().enumerate() {
                while *word != 0 {
                    super::count_steps(1);
                    let bit = 64 * index + word.trailing_zeros() as usize;
                    *word &= *word - 1;
                    self.set(
                        tables,
                        tables.next(tables.shape.first_tracked + bit, column),
                        after,
                    );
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
        self.at == at
            && self
                .bit(program.tables(), state)
                .is_some_and(|(word, bit)| *word & bit != 0)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, program: impl Program, text: &[u8], state: usize, at: usize) {
        self.advance(program, text, at);
        if self.at <= at {
            self.set(program.tables(), state, at);
        }
    }

    #[inline(always)]
    fn set(&mut self, tables: &Tables, state: usize, at: usize) {
        if let Some((word, bit)) = self.bit(tables, state) {
            *word |= bit;
            self.at = at;
        }
    }

    #[inline(always)]
    fn bit(&mut self, tables: &Tables, state: usize) -> Option<(&mut u64, u64)> {
        if state < tables.shape.first_tracked || state >= tables.shape.end_tracked {
            return None;
        }
        let index = state - tables.shape.first_tracked;
        let word = self
            .states
            .words(tables.failure_words())
            .get_mut(index / 64)?;
        Some((word, 1 << (index % 64)))
    }
}
