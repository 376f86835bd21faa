//! The subset construction, over reachable subsets only.
//!
//! DFA state i is subset i, and state 0 is the empty subset. A subset holds the targets of edges on
//! symbols; its ε-closure is computed when the subset is expanded. Classes that take the same edges
//! share one look-up, so a DFA state costs the classes of its edges plus its distinct target
//! subsets. The number of states can be exponential: see [`Limits`].
//!
//! The NFA of `ab|c` is 0 -ε→ 2 -a→ 4 -b→ 1 and 0 -ε→ 3 -c→ 1. The start subset {0} leads to {4} on
//! `a` and to {1} on `c`, and {4} leads to {1} on `b`. Only {1} accepts.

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
    ///
    /// # Errors
    /// If the construction would exceed `limits`.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let automaton = nfa("(a|b)*abb").determinize(Limits::default())?;
    /// assert!(automaton.accepts("babb") && !automaton.accepts("abba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// The alphabet that distinguishes the sets on the NFA's edges and the sets in `others`.
    pub(crate) fn classes(
        &self,
        others: &[CharSet],
        budget: &mut Budget,
    ) -> Result<Alphabet, LimitError> {
        let sets: Vec<&CharSet> = self.sets.iter().chain(others).collect();
        let ranges: usize = sets.iter().map(|set| set.ranges().len()).sum();
        // Estimating the cost takes as long as building a small alphabet, so only large alphabets
        // are charged to the budget.
        if sets.len().saturating_mul(ranges) > 1 << 20 {
            budget.hold(Alphabet::cost(self.unit(), &sets).saturating_mul(4))?;
        }
        Ok(Alphabet::new(self.unit(), sets))
    }
}
