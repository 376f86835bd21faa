//! Makes an [`Nfa`] of a pattern or of a [`Dfa`].

use crate::support::sort::sort_by;
use crate::{CharSet, CompileError, Dfa, Limits, Nfa, Pattern, RuleSet, StateId, Unit, thompson};

impl Nfa {
    /// An automaton, not minimized, of the texts that a pattern matches from end to end.
    ///
    /// It is Thompson's automaton, unless the pattern has an assertion or a lazy repeat. Plain
    /// edges cannot express those, so such a pattern is determinized first.
    ///
    /// # Errors
    /// If the pattern does not suit `unit`, or an automaton would exceed `limits`.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// let pattern = Pattern::regex("ab|c", Syntax::default())?;
    /// assert_eq!(Nfa::from_pattern(&pattern, Unit::Chars, Limits::default())?.state_count(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_pattern(
        pattern: &Pattern,
        unit: Unit,
        limits: Limits,
    ) -> Result<Nfa, CompileError> {
        if pattern.has_assertion() || pattern.is_lazy() {
            return Ok(Dfa::unminimized(pattern, unit, limits)?.trim().to_nfa());
        }
        let rules = RuleSet::of_pattern(pattern, unit, limits);
        Ok(thompson(&rules)?.graph)
    }
}

impl Dfa {
    /// The same automaton as an [`Nfa`], with all its start states and one edge for each pair of
    /// states that a class joins. The dead state is left out, so each number is one lower.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let repeated = dfa("ab").to_nfa().star();
    /// assert!(repeated.determinize(Limits::default())?.accepts("abab"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// The successors of a state, other than the dead state, each with the symbols that lead to it.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let number = dfa("[0-9]+");
    /// assert_eq!(number.edges(number.start())[0].0, CharSet::range('0', '9'));
    /// ```
    pub fn edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        let mut transitions: Vec<_> = self
            .row(state)
            .iter()
            .zip(self.alphabet().classes())
            .collect();
        transitions.retain(|(to, _)| **to != StateId::DEAD);
        sort_by(&mut transitions, Ord::cmp);
        let edge = |run: &[(&StateId, _)]| {
            let members = run.iter().map(|&(_, class)| self.alphabet().members(class));
            let ranges = members.flat_map(|set| set.ranges().iter().copied());
            (CharSet::from_ranges(ranges), *run[0].0)
        };
        transitions.chunk_by(|a, b| a.0 == b.0).map(edge).collect()
    }
}
