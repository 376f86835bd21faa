//! Runs the NFA of a rule set one symbol at a time, in the plainest way.

use std::collections::{BTreeSet, HashMap};

use super::symbols::{Symbol, tested_sets, with_look_aheads};
use crate::nfa::rule_nfa::Role;
use crate::{ModeId, RuleId, RuleNfa, RuleSet, StateId, TokenId};

/// The states that the last symbol led to: pattern by pattern, and in a lazy one by preference.
pub(super) type Threads = Vec<StateId>;

pub(super) struct Simulation<'a> {
    nfa: &'a RuleNfa,
    /// For each symbol, the first symbol that all assertions treat the same. It is empty if there
    /// are no assertions.
    alike: HashMap<char, char>,
}

impl<'a> Simulation<'a> {
    pub(super) fn new(nfa: &'a RuleNfa, symbols: &[Symbol]) -> Self {
        let sets = tested_sets(nfa);
        let has_tests = with_look_aheads(nfa).any(|it| !it.tests.is_empty());
        let mut firsts = HashMap::new();
        let alike = symbols.iter().map(|&Symbol { value, .. }| {
            let memberships: Vec<bool> = sets.iter().map(|set| set.contains(value)).collect();
            (value, *firsts.entry(memberships).or_insert(value))
        });
        let alike = alike.filter(|_| has_tests).collect();
        Simulation { nfa, alike }
    }

    /// The threads of the rules that apply in this mode, after this token.
    pub(super) fn start(&self, rules: &RuleSet, mode: ModeId, after: Option<TokenId>) -> Threads {
        let parts = self.nfa.parts.iter().filter(|part| {
            let rule = &rules.rules[part.rule.index()];
            rule.modes.contains(&mode) && rule.after.allows(after)
        });
        parts.map(|part| part.start).collect()
    }

    /// As much of the symbol before a position as can matter.
    pub(super) fn as_behind(&self, symbol: Option<&Symbol>) -> Option<char> {
        self.alike.get(&symbol?.value).copied()
    }

    /// The rules that match at this position, look-aheads aside, and the threads after the symbol ahead.
    pub(super) fn step(
        &self,
        threads: &[StateId],
        behind: Option<char>,
        ahead: Option<&Symbol>,
    ) -> (Vec<RuleId>, Threads) {
        let ahead = ahead.map(|symbol| symbol.value);
        let (mut matched, mut next) = (Vec::new(), Vec::new());
        for of_rule in threads.chunk_by(|&a, &b| self.nfa.rule_of(a) == self.nfa.rule_of(b)) {
            let id = self.nfa.rule_of(of_rule[0]);
            let (mut own, mut ands, mut excepted, mut goes_on) = (false, 0, false, false);
            let mut required = 0;
            for of_part in
                of_rule.chunk_by(|&a, &b| self.nfa.part(a).start == self.nfa.part(b).start)
            {
                let (ends, onward) = self.step_part(of_part, behind, ahead);
                match self.nfa.part(of_part[0]).role {
                    Role::Main { and_count } => {
                        (own, goes_on, required) = (ends, !onward.is_empty(), and_count)
                    }
                    Role::And => ands += usize::from(ends),
                    Role::Except => excepted |= ends,
                }
                next.extend(onward.into_iter().filter(|_| goes_on));
            }
            if own && !excepted && ands == required {
                matched.push(id);
            }
        }
        (matched, next)
    }

    /// Whether one pattern ends here, and its threads after the symbol ahead.
    fn step_part(
        &self,
        threads: &[StateId],
        behind: Option<char>,
        ahead: Option<char>,
    ) -> (bool, Threads) {
        let graph = &self.nfa.graph;
        let lazy = self.nfa.part(threads[0]).lazy;
        let (mut ends, mut next) = (false, Vec::new());
        let (mut visited, mut reached) = (BTreeSet::new(), BTreeSet::new());
        let mut stack: Threads = threads.iter().rev().copied().collect();
        while let Some(state) = stack.pop().filter(|_| !(ends && lazy)) {
            if !visited.insert(state)
                || self
                    .nfa
                    .test(state)
                    .is_some_and(|test| !test.holds(behind, ahead))
            {
                continue;
            }
            ends |= graph.label(state).is_some();
            let mark = stack.len();
            for (on, to) in graph.edges(state) {
                match on {
                    None => stack.push(to),
                    Some(set) if ahead.is_some_and(|c| set.contains(c)) && reached.insert(to) => {
                        next.push(to)
                    }
                    Some(_) => {}
                }
            }
            stack[mark..].reverse();
        }
        (
            ends,
            if lazy {
                next
            } else {
                reached.into_iter().collect()
            },
        )
    }
}
