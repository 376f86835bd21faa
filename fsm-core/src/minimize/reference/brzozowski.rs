//! Brzozowski's method: reverse and determinize, twice.
//!
//! Reversing and determinizing a DFA whose states are all reachable leaves no two states
//! equivalent: if only one of two subsets holds some state, the text that reaches that state
//! distinguishes them. The first pass makes such a DFA of the reversed language, and the second
//! reverses it again. Both passes can be exponential.
//!
//! The first pass has a start state for each label, as if each text ended with a symbol for its
//! label. The second has one for each original start state. Each start is a set of states, since a
//! new state with ε-transitions to them would not merge with its equivalents.
//!
//! In the worked case of [`crate::minimize`], the first pass gives {4, 5} -c→ {2, 3} -a,b→ {1}. The
//! second reverses that chain, which leaves three live states.

use super::Minimizer;
use super::backward::{Backward, contains, final_sets};
use crate::support::limits::Budget;
use crate::{Dfa, Label, LimitError, Limits, Nfa, StateId};

pub(super) fn of_dfa(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, LimitError> {
    let finals = final_sets(dfa.states().map(|state| dfa.label(state)));
    reverse_twice(
        &Backward::of_dfa(dfa),
        &finals,
        dfa.starts().chunks(1),
        budget,
    )
}

pub(super) fn of_nfa(nfa: &Nfa, limits: Limits) -> Result<Dfa, LimitError> {
    let alphabet = nfa.classes(&[], &mut Budget::new(Minimizer::Brzozowski.title(), limits))?;
    let budget = &mut Budget::new(Minimizer::Brzozowski.title(), limits);
    let finals = final_sets(nfa.states().map(|state| nfa.label(state)));
    let backward = Backward::of_nfa(nfa, alphabet, budget)?;
    let dfa = reverse_twice(&backward, &finals, [nfa.starts()], budget)?;
    if finals.0.len() > 1 {
        // States that differ only in labels that a lower label overrides are not merged yet.
        return of_dfa(&dfa, budget);
    }
    Ok(dfa)
}

/// `labels` is in ascending order, and `finals` holds the accepting states of each label.
fn reverse_twice<'a>(
    automaton: &Backward,
    (labels, finals): &(Vec<Label>, Vec<Vec<StateId>>),
    starts: impl IntoIterator<Item = &'a [StateId]>,
    budget: &mut Budget,
) -> Result<Dfa, LimitError> {
    let once = automaton.determinize(finals, budget)?;

    // Read backwards, a text is accepted where its subset holds a start state.
    let mut ends = Vec::new();
    for start in starts {
        budget.read(once.subsets.len().saturating_mul(start.len()))?;
        let accepts = |state: &StateId| {
            start
                .iter()
                .any(|&s| contains(&once.subsets[state.index()], s))
        };
        let end: Vec<_> = once.dfa.states().filter(accepts).collect();
        budget.hold(size_of_val(&end[..]))?;
        ends.push(end);
    }
    let mut twice = Backward::of_dfa(&once.dfa).determinize(&ends, budget)?;

    for state in twice.dfa.states().skip(1) {
        budget.read(labels.len())?;
        let subset = &twice.subsets[state.index()];
        let lowest = once
            .starts
            .iter()
            .position(|&start| contains(subset, start));
        twice
            .dfa
            .set_label(state, lowest.map(|index| labels[index]));
    }
    twice.dfa.set_starts(twice.starts);
    Ok(twice.dfa.trim())
}
