//! Union, intersection and difference by the product construction, and complement.
//!
//! A state of the product is the pair of states that one text reaches in the two automata. The
//! operations differ only in how they label a pair. The product reads classes common to both
//! alphabets, so the cost is the reachable pairs times those classes.
//!
//! In the product of `a+` and `aa`, "a" reaches a pair in which only the first automaton accepts,
//! and "aa" a pair in which both do. The intersection accepts at the second pair, and the
//! difference at the first.

use std::collections::HashMap;

use crate::support::limits::Budget;
use crate::{Alphabet, Dfa, Label, LimitError, Limits, StateId};

impl Alphabet {
    /// The coarsest classes that refine those of both alphabets.
    ///
    /// # Panics
    /// If one is of characters and the other of bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// let of = |first, last| Alphabet::new(Unit::Chars, [&CharSet::range(first, last)]);
    /// assert_eq!(of('a', 'm').common(&of('k', 'z')).class_count(), 4); // a-j, k-m, n-z, the rest
    /// ```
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
    /// The texts that both automata accept, with this automaton's labels.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let short = dfa("[a-z]+").intersection(&dfa(".{1,3}"), Limits::default())?;
    /// assert!(short.accepts("abc") && !short.accepts("abcd"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn intersection(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| theirs.and(ours))
    }

    /// The texts that this accepts and the other does not, with this automaton's labels.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let names = dfa("[a-z]+").difference(&dfa("if|else"), Limits::default())?;
    /// assert!(names.accepts("iffy") && !names.accepts("if"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn difference(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| {
            ours.filter(|_| theirs.is_none())
        })
    }

    /// The texts that either accepts. Where both do, the lower label wins.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let either = dfa("[a-z]+").union(&dfa("[0-9]+"), Limits::default())?;
    /// assert!(either.accepts("ab") && either.accepts("12") && !either.accepts("a1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn union(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| {
            ours.into_iter().chain(theirs).min()
        })
    }

    /// The texts of its unit that it does not accept, labelled [`Label::ACCEPT`].
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let other = dfa("a+").complement();
    /// assert!(other.accepts("") && other.accepts("ab") && !other.accepts("aa"));
    /// ```
    pub fn complement(&self) -> Dfa {
        let mut dfa = self.complete();
        for state in dfa.states().skip(1) {
            dfa.set_label(state, dfa.label(state).is_none().then_some(Label::ACCEPT));
        }
        dfa
    }

    /// The product automaton, over the reachable pairs of states. `label` gives the label of a
    /// pair, and must return `None` if both states reject.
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
