//! Operations on languages. Automata over different classes are first put over common ones.

use std::collections::HashMap;

use crate::limits::Budget;
use crate::{Alphabet, CharSet, Dfa, Label, LimitError, Limits, Nfa, StateId};

impl Alphabet {
    /// The coarsest classes that refine those of both alphabets.
    ///
    /// # Panics
    /// If one is of characters and the other of bytes.
    pub fn common(&self, other: &Alphabet) -> Alphabet {
        assert_eq!(
            self.unit(),
            other.unit(),
            "the automata read different units"
        );
        let sets = [self, other].map(|side| side.classes().map(move |class| side.members(class)));
        Alphabet::new(self.unit(), sets.into_iter().flatten())
    }
}

impl Dfa {
    /// The texts that both accept, with this automaton's labels.
    ///
    /// # Panics
    /// Like every operation on two automata, if one reads characters and the other bytes.
    pub fn intersection(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| theirs.and(ours))
    }

    /// The texts that this accepts and the other does not, with this automaton's labels.
    pub fn difference(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| {
            ours.filter(|_| theirs.is_none())
        })
    }

    /// Runs both at once, over the reachable pairs of states. `label` must reject what both do.
    pub(crate) fn product(
        &self,
        other: &Dfa,
        limits: Limits,
        label: impl Fn(Option<Label>, Option<Label>) -> Option<Label>,
    ) -> Result<Dfa, LimitError> {
        let mut budget = Budget::new("the product of the automata", limits);
        let alphabet = self.alphabet().common(other.alphabet());
        let old_classes = |class| {
            let member = alphabet.members(class).ranges()[0].0;
            [self, other].map(|side| side.alphabet().class_of(member))
        };
        let classes: Vec<_> = alphabet.classes().map(old_classes).collect();
        let mut pairs = vec![[StateId::DEAD; 2]];
        let mut ids = HashMap::from([(pairs[0], StateId::DEAD)]);
        let mut id = |pair, pairs: &mut Vec<_>| {
            *ids.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                StateId::new(pairs.len() - 1)
            })
        };
        let start = id([self.start(), other.start()], &mut pairs);
        let mut dfa = Dfa::new(alphabet);
        while let Some(&[ours, theirs]) = pairs.get(dfa.state_count()) {
            budget.hold(48 + classes.len() * size_of::<StateId>())?;
            let state = dfa.add_state(label(self.label(ours), other.label(theirs)));
            for (cell, &[a, b]) in dfa.row_mut(state).iter_mut().zip(&classes) {
                *cell = id([self.next(ours, a), other.next(theirs, b)], &mut pairs);
            }
        }
        dfa.set_starts(vec![start]);
        Ok(dfa)
    }

    /// The same automaton as an [`Nfa`], with all its start states and one edge for each pair of
    /// states that a class joins. The dead state is left out, so each number is one lower.
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::new(self.alphabet().unit());
        let lower = |state: StateId| StateId(state.0 - 1);
        for state in self.states().skip(1) {
            let added = nfa.add_state();
            nfa.set_label(added, self.label(state));
        }
        for state in self.states().skip(1) {
            for (set, to) in self.edges(state) {
                nfa.add_edge(lower(state), &set, lower(to));
            }
        }
        for &start in self
            .starts()
            .iter()
            .filter(|&&start| start != StateId::DEAD)
        {
            nfa.add_start(lower(start));
        }
        nfa
    }

    /// The states other than the dead one that a state leads to, each with the symbols that do.
    pub fn edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        let mut moves: Vec<_> = self
            .row(state)
            .iter()
            .zip(self.alphabet().classes())
            .collect();
        moves.retain(|(to, _)| **to != StateId::DEAD);
        moves.sort();
        let edge = |run: &[(&StateId, _)]| {
            let members = run.iter().map(|&(_, class)| self.alphabet().members(class));
            let ranges = members.flat_map(|set| set.ranges().iter().copied());
            (CharSet::from_ranges(ranges), *run[0].0)
        };
        moves.chunk_by(|a, b| a.0 == b.0).map(edge).collect()
    }

    /// The texts that it accepts, each read backwards.
    pub fn reverse(&self) -> Nfa {
        self.to_nfa().reverse()
    }
}

impl Nfa {
    /// The texts that it accepts, each read backwards. The accepting states become the start
    /// states, as a set, and every label becomes [`Label::ACCEPT`].
    pub fn reverse(&self) -> Nfa {
        let mut reversed = Nfa::new(self.unit());
        for _ in self.states() {
            reversed.add_state();
        }
        let sets: Vec<_> = self.sets.iter().map(|set| reversed.intern(set)).collect();
        for state in self.states() {
            for edge in &self.states[state.index()].edges {
                reversed.link(edge.to, edge.on.map(|set| sets[set.0 as usize]), state);
            }
            if self.label(state).is_some() {
                reversed.add_start(state);
            }
        }
        for &start in self.starts() {
            reversed.set_label(start, Some(Label::ACCEPT));
        }
        reversed
    }
}
