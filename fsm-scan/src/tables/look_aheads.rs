//! The look-aheads that need more than one character.
//!
//! Where the winner depends on them, a cell of the conditionals is 3n + 1 + i, for n rules. The
//! *choice* at index i lists pairs of a look-ahead, counted from 1, and the outcome if it holds. Its
//! last pair is [`UNCONDITIONAL`] and the outcome if none holds.
//!
//! One DFA tests all the look-aheads. It reads the text after a match, by the columns of the lexer's
//! own automaton. The states [`FAILS`] and [`HOLDS`] are never left, and have no rows.

use super::{Cells, Tables};

pub const FAILS: usize = 0;
pub const HOLDS: usize = 1;
/// The first state that has a row.
pub const FIRST_OPEN: usize = 2;

/// Stands in a choice where the look-ahead would.
pub const UNCONDITIONAL: usize = 0;

#[derive(Clone, Copy, Debug)]
pub struct LookAheads<'a> {
    pub choices: Cells<'a>,
    /// For each look-ahead, the start state after each context.
    pub starts: Cells<'a>,
    /// Row by row.
    pub transitions: Cells<'a>,
    /// For each row, whether the look-ahead [`FAILS`] or [`HOLDS`] if the text ends there.
    pub at_end: Cells<'a>,
}

impl Tables<'_> {
    /// Whether some winner depends on a look-ahead.
    #[inline(always)]
    pub const fn looks_ahead(&self) -> bool {
        !self.look_aheads.choices.is_empty()
    }

    /// The index of the choice that decides the outcome of a state before this column, if one does.
    #[inline(always)]
    pub fn choice(&self, state: usize, ahead: Option<usize>) -> Option<usize> {
        self.outcome(state, ahead).checked_sub(self.no_match() + 1)
    }

    /// The pair of a choice at this index: its look-ahead, unless it is the last, and its outcome.
    #[inline(always)]
    pub fn candidate(&self, index: usize) -> (Option<usize>, usize) {
        let choices = &self.look_aheads.choices;
        (choices.get(index).checked_sub(1), choices.get(index + 1))
    }

    /// The outcomes that a state may have before this column, in the order in which they are tried.
    #[inline]
    pub fn possible_outcomes(
        &self,
        state: usize,
        ahead: Option<usize>,
    ) -> impl Iterator<Item = usize> {
        let (mut choice, mut certain) = (self.choice(state, ahead), self.accepted(state, ahead));
        core::iter::from_fn(move || {
            let Some(index) = choice else {
                return certain.take();
            };
            let (look_ahead, outcome) = self.candidate(index);
            choice = look_ahead.map(|_| index + 2);
            (outcome < self.no_match()).then_some(outcome)
        })
    }

    /// The state in which a look-ahead starts at this offset.
    #[inline(always)]
    pub fn look_ahead_start(&self, look_ahead: usize, text: &[u8], at: usize) -> usize {
        self.look_aheads
            .starts
            .get(self.start_index(look_ahead, text, at))
    }

    /// Only for a state that has a row.
    #[inline(always)]
    pub fn look_ahead_next(&self, state: usize, column: usize) -> usize {
        let row = (state - FIRST_OPEN) * self.header.columns;
        self.look_aheads.transitions.get(row + column)
    }
}
