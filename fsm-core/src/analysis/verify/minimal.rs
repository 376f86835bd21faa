//! Shows that every state of the tables is needed: each is reachable, and some text distinguishes
//! it from every other state and from the dead state.
//!
//! The check is a partition refinement of its own, in which a *colour* is a block. States of
//! different colours are always distinguishable, and each round revisits only the predecessors of
//! states whose colour changed. The tables are minimal if every state ends with its own colour.
//!
//! For `ab`, the outcomes set the accepting state apart, the next round the state after "a", and
//! the last the start state.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use fsm_scan::tables::{DEAD, DECODE, Tables};

use super::symbols::Symbol;
use super::{VerifyError, reading};
use crate::support::limits::Budget;

/// Returns the number of live states.
pub(super) fn check(
    tables: &Tables,
    reached: &HashSet<usize>,
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<usize, VerifyError> {
    let live = DECODE + 1..tables.header.states;
    if reached.contains(&DECODE) || !live.clone().all(|state| reached.contains(&state)) {
        return Err(VerifyError::NotMinimal);
    }
    let columns: BTreeSet<usize> = symbols.iter().map(|symbol| symbol.column).collect();
    let states: Vec<usize> = [DEAD].into_iter().chain(live.clone()).collect();
    let outcomes = |state| {
        let aheads = columns.iter().copied().map(Some).chain([None]);
        let mut lists = Vec::from_iter(aheads.map(|it| reading::candidates(tables, state, it)));
        // Most states have one list for all columns, and so a short key.
        if lists.iter().all(|list| *list == lists[0]) {
            lists.truncate(1);
        }
        lists
    };
    let next = |state, column| tables.next(state, column);
    all_differ(&states, &columns, next, outcomes, budget)?;
    Ok(live.len())
}

/// Checks that for each two of the states, some text leads them to states of different outcomes.
pub(super) fn all_differ<Outcome: Ord>(
    states: &[usize],
    columns: &BTreeSet<usize>,
    next: impl Fn(usize, usize) -> usize + Copy,
    outcome: impl Fn(usize) -> Outcome,
    budget: &mut Budget,
) -> Result<(), VerifyError> {
    let onward = |state| columns.iter().map(move |&column| next(state, column));
    let bound = states.iter().max().map_or(0, |last| last + 1);
    let mut sources = vec![Vec::new(); bound];
    for &state in states {
        for next in onward(state).collect::<BTreeSet<_>>() {
            sources[next].push(state);
        }
    }

    // Colour by outcomes, then by the successors' colours, until no colour splits.
    let mut colouring = Colouring {
        colours: vec![0; bound],
        sizes: vec![states.len()],
    };
    let mut changed = colouring.split(states.iter().copied(), |state, _| outcome(state));
    while !changed.is_empty() {
        let affected = changed.iter().flat_map(|&state| &sources[state]);
        let affected: BTreeSet<usize> = affected.copied().collect();
        budget.work(affected.len() * columns.len())?;
        changed = colouring.split(affected.into_iter(), |state, colours| {
            Vec::from_iter(onward(state).map(|next| colours[next]))
        });
    }
    if colouring.sizes.len() < states.len() {
        return Err(VerifyError::NotMinimal);
    }
    Ok(())
}

/// States of different colours are told apart by some text.
struct Colouring {
    colours: Vec<usize>,
    /// How many states have each colour.
    sizes: Vec<usize>,
}

impl Colouring {
    /// Splits these states by key, from each other and from the rest of their colours. Returns those
    /// that get a new colour. Where a colour has no rest, its largest part keeps it.
    fn split<Key: Ord>(
        &mut self,
        states: impl Iterator<Item = usize>,
        key: impl Fn(usize, &[usize]) -> Key,
    ) -> Vec<usize> {
        let mut parts_of: BTreeMap<usize, BTreeMap<_, Vec<usize>>> = BTreeMap::new();
        for state in states {
            let parts = parts_of.entry(self.colours[state]).or_default();
            parts
                .entry(key(state, &self.colours))
                .or_default()
                .push(state);
        }
        let mut changed = Vec::new();
        for (colour, parts) in parts_of {
            let mut parts: Vec<_> = parts.into_values().collect();
            parts.sort_by_key(Vec::len);
            for part in parts {
                if part.len() < self.sizes[colour] {
                    self.sizes[colour] -= part.len();
                    for &state in &part {
                        self.colours[state] = self.sizes.len();
                    }
                    self.sizes.push(part.len());
                    changed.extend(part);
                }
            }
        }
        changed
    }
}
