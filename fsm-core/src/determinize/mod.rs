//! The subset construction, over reachable subsets only.
//!
//! A subset holds the states that edges on symbols lead to; ε-transitions are followed when it is
//! expanded. Classes that take the same edges share one look-up, so a state costs its edges'
//! classes plus the subsets that differ. The number of states can be exponential: see [`Limits`].

mod closure;
pub(crate) mod contexts;
pub(crate) mod matches;
mod subsets;
mod transitions;

pub(crate) use closure::Closure;
pub(crate) use subsets::Subsets;
pub(crate) use transitions::Transitions;

use crate::support::limits::Budget;
use crate::{Alphabet, CharSet, Dfa, LimitError, Limits, Nfa, StateId};

impl Nfa {
    /// The deterministic automaton of the same language. Where a text reaches several labels,
    /// it gets the lowest.
    pub fn determinize(&self, limits: Limits) -> Result<Dfa, LimitError> {
        let mut budget = Budget::new("the DFA", limits);
        let alphabet = self.classes(&[], &mut budget)?;
        let mut transitions = Transitions::new(self, &alphabet);
        let mut closure = Closure::new(self);
        let mut subsets = Subsets::new(alphabet.class_count());
        let mut dfa = Dfa::new(alphabet);

        let intern = |subsets: &mut Subsets, budget: &mut Budget, states: &mut Vec<StateId>| {
            states.sort_unstable();
            states.dedup();
            subsets.intern(states, 0, budget)
        };
        let start = intern(&mut subsets, &mut budget, &mut self.starts().to_vec())?;
        while dfa.state_count() < subsets.len() {
            let (states, _) = subsets.get(StateId::new(dfa.state_count()));
            budget.work(closure.follow(states, |_| true))?;
            let label = closure
                .accepting
                .iter()
                .filter_map(|&s| self.label(s))
                .min();
            budget.work(transitions.group(&closure.edges))?;
            let state = dfa.add_state(label);
            let classes = dfa.alphabet().classes();
            transitions.fill(dfa.row_mut(state), classes, |targets| {
                intern(&mut subsets, &mut budget, targets)
            })?;
        }
        dfa.set_starts(vec![start]);
        Ok(dfa)
    }

    /// The classes that its edges and the `others` tell apart, if the budget allows.
    pub(crate) fn classes(
        &self,
        others: &[CharSet],
        budget: &mut Budget,
    ) -> Result<Alphabet, LimitError> {
        let sets: Vec<&CharSet> = self.sets.iter().chain(others).collect();
        let ranges: usize = sets.iter().map(|set| set.ranges().len()).sum();
        // Measuring costs as much as a small alphabet does, so only large ones are measured.
        if sets.len().saturating_mul(ranges) > 1 << 20 {
            budget.hold(Alphabet::cost(self.unit(), &sets).saturating_mul(4))?;
        }
        Ok(Alphabet::new(self.unit(), sets))
    }
}
