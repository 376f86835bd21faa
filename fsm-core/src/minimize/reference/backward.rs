//! The subset construction on a reversed automaton, for the methods `brzozowski` and `split`.
//!
//! From a set of accepting states, a text read backwards leads to the states that accept that text.
//! These subsets are large in a lexer, so they are sets of bits. There can be 2ⁿ of them.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::LOOK_UP;
use crate::dfa::graph::Incoming;
use crate::support::limits::Budget;
use crate::{Alphabet, ClassId, Dfa, Label, LimitError, Nfa, StateId};

/// An automaton's transitions, listed under the states that they lead to.
pub(super) struct Backward {
    alphabet: Alphabet,
    transitions: Vec<Vec<(ClassId, StateId)>>,
    epsilon_sources: Vec<Vec<StateId>>,
    has_epsilon: bool,
}

/// A reversed automaton, determinized.
pub(super) struct Reversed {
    /// The transitions alone, with neither labels nor start states.
    pub(super) dfa: Dfa,
    /// The state of each seed, which is a subset that the construction started from.
    pub(super) starts: Vec<StateId>,
    /// The subset of each state.
    pub(super) subsets: Vec<Rc<[u64]>>,
}

/// The states that carry each label.
pub(super) fn final_sets(
    labels: impl Iterator<Item = Option<Label>>,
) -> (Vec<Label>, Vec<Vec<StateId>>) {
    let mut sets = BTreeMap::<_, Vec<_>>::new();
    for (state, label) in labels.enumerate() {
        if let Some(label) = label {
            sets.entry(label).or_default().push(StateId::new(state));
        }
    }
    sets.into_iter().unzip()
}

impl Backward {
    pub(super) fn of_dfa(dfa: &Dfa) -> Self {
        let incoming = Incoming::new(dfa);
        Backward {
            alphabet: dfa.alphabet().clone(),
            transitions: dfa
                .states()
                .map(|state| incoming.of(state).to_vec())
                .collect(),
            epsilon_sources: Vec::new(),
            has_epsilon: false,
        }
    }

    pub(super) fn of_nfa(
        nfa: &Nfa,
        alphabet: Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        let mut transitions = vec![Vec::new(); nfa.state_count()];
        let mut epsilon_sources = vec![Vec::new(); nfa.state_count()];
        let classes: Vec<_> = nfa
            .sets
            .iter()
            .map(|set| alphabet.classes_in(set))
            .collect();
        for from in nfa.states() {
            for edge in &nfa.states[from.index()].edges {
                let Some(set) = edge.on else {
                    epsilon_sources[edge.to.index()].push(from);
                    continue;
                };
                let classes = &classes[set.0 as usize];
                budget.hold(classes.len() * size_of::<(ClassId, StateId)>())?;
                transitions[edge.to.index()].extend(classes.iter().map(|&class| (class, from)));
            }
        }
        let has_epsilon = epsilon_sources.iter().any(|sources| !sources.is_empty());
        Ok(Backward {
            alphabet,
            transitions,
            epsilon_sources,
            has_epsilon,
        })
    }

    /// Builds the subsets that are reached from the seeds, each of which is a start of its own.
    pub(super) fn determinize(
        &self,
        seeds: &[Vec<StateId>],
        budget: &mut Budget,
    ) -> Result<Reversed, LimitError> {
        let words = self.transitions.len() / 64 + 1;
        let width = self.alphabet.class_count();
        let mut subsets: Vec<Rc<[u64]>> = vec![vec![0; words].into()];
        let mut ids = HashMap::new();
        let mut intern = |set: &mut [u64], subsets: &mut Vec<Rc<[u64]>>, budget: &mut Budget| {
            budget.read(1 + words / 4)?;
            if set.iter().all(|&word| word == 0) {
                return Ok(StateId::DEAD);
            }
            self.close(set, budget)?;
            budget.read(LOOK_UP + words)?;
            if let Some(&id) = ids.get(&*set) {
                return Ok(id);
            }
            budget.hold(64 + size_of_val(set) + width * size_of::<StateId>())?;
            let (id, set) = (StateId::new(subsets.len()), Rc::<[u64]>::from(&*set));
            subsets.push(set.clone());
            ids.insert(set, id);
            Ok::<_, LimitError>(id)
        };

        let mut starts = Vec::new();
        for seed in seeds {
            let mut set = vec![0; words];
            seed.iter().for_each(|&state| insert(&mut set, state));
            starts.push(intern(&mut set, &mut subsets, budget)?);
        }
        let mut dfa = Dfa::new(self.alphabet.clone());
        budget.hold(width.saturating_mul(words * size_of::<u64>()))?;
        let mut by_class = vec![0; width * words];
        while let Some(subset) = subsets.get(dfa.state_count()) {
            by_class.fill(0);
            for member in members(subset) {
                let transitions = &self.transitions[member.index()];
                budget.read(2 + transitions.len())?;
                for &(class, from) in transitions {
                    insert(&mut by_class[class.index() * words..], from);
                }
            }
            let state = dfa.add_state(None);
            for (cell, set) in dfa
                .row_mut(state)
                .iter_mut()
                .zip(by_class.chunks_mut(words))
            {
                *cell = intern(set, &mut subsets, budget)?;
            }
        }
        Ok(Reversed {
            dfa,
            starts,
            subsets,
        })
    }

    /// Adds the states that reach the set by ε-transitions.
    fn close(&self, set: &mut [u64], budget: &mut Budget) -> Result<(), LimitError> {
        if !self.has_epsilon {
            return Ok(());
        }
        let mut open: Vec<StateId> = members(set).collect();
        while let Some(state) = open.pop() {
            let sources = &self.epsilon_sources[state.index()];
            budget.read(3 + sources.len())?;
            for &from in sources {
                if !contains(set, from) {
                    insert(set, from);
                    open.push(from);
                }
            }
        }
        Ok(())
    }
}

fn insert(set: &mut [u64], state: StateId) {
    set[state.index() / 64] |= 1 << (state.0 % 64);
}

pub(super) fn contains(set: &[u64], state: StateId) -> bool {
    set[state.index() / 64] >> (state.0 % 64) & 1 == 1
}

pub(super) fn members(set: &[u64]) -> impl Iterator<Item = StateId> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros())?;
            rest &= rest - 1;
            Some(StateId::new(index * 64 + bit as usize))
        })
    })
}
