//! Union, concatenation, star and reversal. Each copies its operands once and joins them by
//! ε-transitions, so the cost is linear.
//!
//! The concatenation of `a` and `b` adds one state, with ε-transitions from the end of `a` to it,
//! and from it to the start of `b`.

use crate::{Dfa, Label, Nfa, StateId};

impl Dfa {
    /// The texts that it accepts, each read backwards.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert!(dfa("ab+").reverse().determinize(Limits::default())?.accepts("bba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reverse(&self) -> Nfa {
        self.to_nfa().reverse()
    }
}

impl Nfa {
    /// The texts that it accepts, each read backwards. The accepting states become the start
    /// states, as a set, and every label becomes [`Label::ACCEPT`].
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert!(nfa("ab+").reverse().determinize(Limits::default())?.accepts("bba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// The texts that either automaton accepts, with their labels.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let either = nfa("a").union(&nfa("b")).determinize(Limits::default())?;
    /// assert!(either.accepts("a") && either.accepts("b"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn union(&self, other: &Nfa) -> Nfa {
        let mut nfa = self.clone();
        for start in nfa.append(other) {
            nfa.add_start(start);
        }
        nfa
    }

    /// A text of this automaton and then one of the other, with the other's labels.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let length = nfa("[0-9]+").concatenation(&nfa("px|em"));
    /// assert!(length.determinize(Limits::default())?.accepts("12px"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn concatenation(&self, other: &Nfa) -> Nfa {
        let mut nfa = self.clone();
        let joint = nfa.add_state();
        for state in self.states().filter(|&state| self.label(state).is_some()) {
            nfa.set_label(state, None);
            nfa.add_empty(state, joint);
        }
        for start in nfa.append(other) {
            nfa.add_empty(joint, start);
        }
        nfa
    }

    /// Any number of its texts in a row, none included, labelled [`Label::ACCEPT`].
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let repeated = nfa("ab").star().determinize(Limits::default())?;
    /// assert!(repeated.accepts("") && repeated.accepts("abab"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn star(&self) -> Nfa {
        let mut nfa = Nfa::new(self.unit());
        // The start is a new state, since an old start state may be entered again in the middle of
        // a text, and must not accept there.
        let hub = nfa.add_state();
        for start in nfa.append(self) {
            nfa.add_empty(hub, start);
        }
        for state in nfa.states() {
            if nfa.label(state).is_some() {
                nfa.set_label(state, None);
                nfa.add_empty(state, hub);
            }
        }
        nfa.add_start(hub);
        nfa.set_label(hub, Some(Label::ACCEPT));
        nfa
    }

    /// Copies in the states of another automaton, and returns the copies of its starts.
    fn append(&mut self, other: &Nfa) -> Vec<StateId> {
        assert_eq!(
            self.unit(),
            other.unit(),
            "the automata read different units"
        );
        self.copy_states(other, |_| true)
    }

    /// Copies in the states to `keep` and the edges among them, and returns the copied starts.
    pub(super) fn copy_states(
        &mut self,
        other: &Nfa,
        keep: impl Fn(StateId) -> bool,
    ) -> Vec<StateId> {
        let copies: Vec<_> = other
            .states()
            .map(|state| keep(state).then(|| self.add_state()))
            .collect();
        let mut sets = vec![None; other.sets.len()];
        for (state, &copy) in other.states.iter().zip(&copies) {
            let Some(from) = copy else { continue };
            self.set_label(from, state.label);
            for edge in &state.edges {
                let Some(to) = copies[edge.to.index()] else {
                    continue;
                };
                let on = edge.on.map(|set| {
                    let index = set.0 as usize;
                    *sets[index].get_or_insert_with(|| self.intern(&other.sets[index]))
                });
                self.link(from, on, to);
            }
        }
        other
            .starts()
            .iter()
            .filter_map(|start| copies[start.index()])
            .collect()
    }
}
