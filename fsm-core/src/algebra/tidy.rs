//! Changes of shape that keep the label of every text: removal of ε-transitions, trimming and
//! completion. The first can square the number of edges; the others are linear.
//!
//! With 0 -ε→ 1 -a→ 2, removing ε-transitions gives 0 -a→ 2 and 1 -a→ 2. Trimming then drops state
//! 1, which the start state 0 no longer reaches.

use crate::determinize::Closure;
use crate::support::limits::Budget;
use crate::support::sort::sort_by_key;
use crate::{CharSet, Dfa, LimitError, Limits, Nfa, StateId};

/// The bytes charged for an edge, the same on every host.
const EDGE_BYTES: usize = 12;

impl Nfa {
    /// The same states with no ε-transitions: each takes over the edges and the lowest label of
    /// the states that its ε-transitions reached. [`Nfa::trim`] drops those no longer needed.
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
    /// let direct = nfa("ab|c").remove_epsilon_transitions(Limits::default())?;
    /// assert!(direct.states().all(|state| direct.edges(state).all(|(on, _)| on.is_some())));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn remove_epsilon_transitions(&self, limits: Limits) -> Result<Nfa, LimitError> {
        let mut budget = Budget::new("the NFA without ε-transitions", limits);
        let mut closure = Closure::new(self);
        let mut nfa = self.clone();
        for state in self.states() {
            budget.work(closure.follow(&[state], |_| true))?;
            sort_by_key(&mut closure.edges, |&(set, to)| (set.0, to));
            closure.edges.dedup();
            budget.hold(closure.edges.len() * EDGE_BYTES)?;
            nfa.states[state.index()].edges.clear();
            for &(set, to) in &closure.edges {
                nfa.link(state, Some(set), to);
            }
            let labels = closure.accepting.iter().filter_map(|&end| self.label(end));
            nfa.set_label(state, labels.min());
        }
        Ok(nfa)
    }

    /// Another name for [`Nfa::remove_epsilon_transitions`].
    ///
    /// # Errors
    /// If the construction would exceed `limits`.
    pub fn remove_empty_moves(&self, limits: Limits) -> Result<Nfa, LimitError> {
        self.remove_epsilon_transitions(limits)
    }

    /// Drops the states that are never reached or never lead to acceptance. The rest keep their
    /// order.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let direct = nfa("ab|c").remove_epsilon_transitions(Limits::default())?;
    /// assert_eq!((direct.state_count(), direct.trim().state_count()), (5, 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trim(&self) -> Nfa {
        let (reached, live) = (self.reached(), self.reverse().reached());
        let mut nfa = Nfa::new(self.unit());
        for start in nfa.copy_states(self, |state| reached[state.index()] && live[state.index()]) {
            nfa.add_start(start);
        }
        nfa
    }

    /// For each state, whether some text leads there.
    fn reached(&self) -> Vec<bool> {
        let last = self.unit().last();
        let readable = |set: &CharSet| set.ranges().first().is_some_and(|range| range.0 <= last);
        let mut reached = vec![false; self.state_count()];
        let mut pending = self.starts().to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state.index()], true) {
                let open = self
                    .edges(state)
                    .filter(|(set, _)| set.is_none_or(readable));
                pending.extend(open.map(|(_, to)| to));
            }
        }
        reached
    }

    /// An equivalent NFA that has a start state, and in which every state has an edge on every
    /// symbol. The added edges lead to one new state that never accepts, which is added only if it
    /// is needed.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let partial = nfa("a");
    /// assert_eq!(partial.complete().state_count(), partial.state_count() + 1);
    /// ```
    pub fn complete(&self) -> Nfa {
        let gap = |state| {
            let sets = self.edges(state).filter_map(|(set, _)| set);
            let read = CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied());
            (state, CharSet::all(self.unit()).difference(&read))
        };
        let gaps: Vec<_> = self
            .states()
            .map(gap)
            .filter(|(_, set)| !set.is_empty())
            .collect();
        let mut nfa = self.clone();
        if gaps.is_empty() && !self.starts().is_empty() {
            return nfa;
        }
        let sink = nfa.add_state();
        nfa.add_edge(sink, &CharSet::all(self.unit()), sink);
        for (state, set) in gaps {
            nfa.add_edge(state, &set, sink);
        }
        if self.starts().is_empty() {
            nfa.add_start(sink);
        }
        nfa
    }
}

impl Dfa {
    /// The same automaton with no transition into [`StateId::DEAD`]. Those transitions lead instead
    /// to one new state that never accepts, which is added only if it is needed. Unlike the dead
    /// state it can be changed, and [`Dfa::to_nfa`] keeps it.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert_eq!(dfa("a").run(['b']), StateId::DEAD);
    /// assert_ne!(dfa("a").complete().run(['b']), StateId::DEAD);
    /// ```
    pub fn complete(&self) -> Dfa {
        let mut dfa = self.clone();
        let mut targets = self
            .states()
            .skip(1)
            .flat_map(|state| self.row(state))
            .chain(self.starts());
        if targets.all(|&to| to != StateId::DEAD) {
            return dfa;
        }
        let sink = dfa.add_state(None);
        let redirect = |to| if to == StateId::DEAD { sink } else { to };
        for state in dfa.states().skip(1) {
            for cell in dfa.row_mut(state) {
                *cell = redirect(*cell);
            }
        }
        dfa.set_starts(self.starts().iter().copied().map(redirect).collect());
        dfa
    }
}
