//! A triangular table with a mark for each pair of states that are known to differ.

use super::kind;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError, StateId};

pub(super) struct Marks<'a> {
    dfa: &'a Dfa,
    /// The marks, indexed by [`place`]. A state is paired with itself too, and that pair is never
    /// marked.
    pub(super) marked: Vec<bool>,
}

/// Where a pair is in the table, whichever state comes first.
pub(super) fn place(p: StateId, q: StateId) -> usize {
    let (low, high) = (p.0.min(q.0) as usize, p.0.max(q.0) as usize);
    high * (high + 1) / 2 + low
}

/// How many places an automaton's table has.
pub(super) fn size(dfa: &Dfa) -> usize {
    let doubled = dfa.state_count().checked_mul(dfa.state_count() + 1);
    doubled.map_or(usize::MAX, |doubled| doubled / 2)
}

/// Each pair of distinct states. The last states come first, since marks propagate backwards along
/// transitions.
pub(super) fn pairs(dfa: &Dfa) -> impl Iterator<Item = (StateId, StateId)> + use<> {
    let below = |p: StateId| (0..p.0).rev().map(move |q| (p, StateId(q)));
    dfa.states().rev().flat_map(below)
}

/// The place of the pair that each class leads a pair to.
pub(super) fn successors(dfa: &Dfa, p: StateId, q: StateId) -> impl Iterator<Item = usize> {
    dfa.row(p)
        .iter()
        .zip(dfa.row(q))
        .map(|(&p, &q)| place(p, q))
}

impl<'a> Marks<'a> {
    /// Marks the pairs that the initial partition separates.
    pub(super) fn by_label(dfa: &'a Dfa, budget: &mut Budget) -> Result<Self, LimitError> {
        budget.hold(size(dfa))?;
        budget.read(size(dfa))?;
        let mut marked = vec![false; size(dfa)];
        for (p, q) in pairs(dfa) {
            marked[place(p, q)] = kind(dfa, p) != kind(dfa, q);
        }
        Ok(Marks { dfa, marked })
    }

    /// Whether some class leads the pair to a marked pair.
    pub(super) fn leads_to_mark(
        &self,
        p: StateId,
        q: StateId,
        budget: &mut Budget,
    ) -> Result<bool, LimitError> {
        let found = successors(self.dfa, p, q).position(|next| self.marked[next]);
        budget.read(4 + found.unwrap_or(self.dfa.row(p).len()))?;
        Ok(found.is_some())
    }

    /// Once all marks are made, a state's block is the first state that it does not differ from.
    pub(super) fn into_blocks(self) -> Vec<u32> {
        let first_equal = |p| {
            self.dfa
                .states()
                .find(|&q| !self.marked[place(p, q)])
                .unwrap_or(p)
                .0
        };
        self.dfa.states().map(first_equal).collect()
    }
}
