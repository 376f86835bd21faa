//! Union, intersection, difference and complement. Two automata run side by side over common
//! classes, so the cost is the reachable pairs of states times those classes.

use std::collections::HashMap;

use crate::support::limits::Budget;
use crate::{Alphabet, Dfa, Label, LimitError, Limits, StateId};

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

    /// The texts that either accepts. Where both do, the lower label wins.
    pub fn union(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| {
            ours.into_iter().chain(theirs).min()
        })
    }

    /// The texts of its unit that it does not accept, labelled [`Label::ACCEPT`].
    pub fn complement(&self) -> Dfa {
        let mut dfa = self.complete();
        for state in dfa.states().skip(1) {
            dfa.set_label(state, dfa.label(state).is_none().then_some(Label::ACCEPT));
        }
        dfa
    }

    /// Runs both at once, over the reachable pairs of states. `label` must reject what both do.
    pub(crate) fn product(
        &self,
        other: &Dfa,
        limits: Limits,
        label: impl Fn(Option<Label>, Option<Label>) -> Option<Label>,
    ) -> Result<Dfa, LimitError> {
        debug_assert!(
            label(None, None).is_none(),
            "the pair of dead states rejects"
        );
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
}
