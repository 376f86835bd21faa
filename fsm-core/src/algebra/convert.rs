//! Makes an [`Nfa`] of a pattern or of a [`Dfa`].

use crate::support::sort::sort_by;
use crate::{CharSet, CompileError, Dfa, Limits, Nfa, Pattern, RuleSet, StateId, Unit, thompson};

impl Nfa {
    /// An automaton, not minimized, of the texts that a pattern matches from end to end.
    ///
    /// It is Thompson's automaton, unless the pattern has an assertion or a lazy repeat. Plain
    /// edges cannot express those, so such a pattern is determinized first.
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
