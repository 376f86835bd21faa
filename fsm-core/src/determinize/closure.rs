//! The ε-closure of a set of NFA states: all that they reach by ε-transitions.
//!
//! The search is depth first and takes edges in the order in which they were added, so its results
//! come in order of preference. It expands each state at most once, so its cost is linear in the
//! states and edges that it reaches.
//!
//! With 0 -ε→ 2, 0 -ε→ 3, 2 -a→ 4 and 3 -c→ 1, the closure of {0} is {0, 2, 3}. The result lists
//! the edge on `a` and then the edge on `c`.

use crate::nfa::SetId;
use crate::{Nfa, StateId};

/// What a subset reaches by ε-transitions. Its buffers are used again for each subset.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    /// The edges on symbols, the most preferred first.
    pub(crate) edges: Vec<(SetId, StateId)>,
    pub(crate) accepting: Vec<StateId>,
    /// For each state, the last `round` that visited it. Each call of `follow` is one round.
    visited: Vec<u32>,
    round: u32,
    stack: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Closure {
            nfa,
            edges: Vec::new(),
            accepting: Vec::new(),
            visited: vec![0; nfa.state_count()],
            round: 0,
            stack: Vec::new(),
        }
    }

    /// Computes the closure of `states`, entering only the states for which `admit` is true.
    /// Returns the steps to charge to the budget.
    pub(crate) fn follow(
        &mut self,
        states: &[StateId],
        mut admit: impl FnMut(StateId) -> bool,
    ) -> usize {
        self.edges.clear();
        self.accepting.clear();
        self.round += 1;
        self.stack.extend(states.iter().rev());
        let mut steps = 0;
        while let Some(id) = self.stack.pop() {
            steps += 1;
            let visited = &mut self.visited[id.index()];
            if std::mem::replace(visited, self.round) == self.round || !admit(id) {
                continue;
            }
            let state = &self.nfa.states[id.index()];
            if state.label.is_some() {
                self.accepting.push(id);
            }
            for edge in state.edges.iter().rev() {
                match edge.on {
                    Some(set) => self.edges.push((set, edge.to)),
                    None => self.stack.push(edge.to),
                }
            }
        }
        // A step here costs about four of those that the other loops count.
        4 * (steps + self.edges.len())
    }
}
