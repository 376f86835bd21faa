//! Finds the rules whose patterns match at an offset, and whose conditions reject that match.
//!
//! The lexer's DFA has no trace of such a match. So each rule with a condition gets a DFA of its
//! own, in which its pattern, each `and` and each `except` are separate rules with no conditions.
//! A rejected match may be longer than the token, so the runs are memoized.
//!
//! With the rule `[0-9]+` and `not_followed_by = "\."`, the token at the start of "12." is "1",
//! and "12" is rejected by the look-ahead.

use std::collections::HashMap;

use super::runs::{Acceptance, Runs};
use super::{Start, behind, symbol};
use crate::{MatchDfa, ModeId, Rule, RuleId, RuleSet, StateId, thompson};

/// The longest match of a rule's pattern, where that is no match of the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The rule.
    pub rule: RuleId,
    /// Where the match ends. It may be past the end of the token.
    pub end: usize,
    /// The first condition that fails, in the order of [`Condition`].
    pub condition: Condition,
}

/// What a rule asks for, besides a match of its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// `mode`.
    Mode,
    /// `after` and `not_after`.
    After,
    /// `except`.
    Except,
    /// `and`.
    And,
    /// `followed_by` and `not_followed_by`.
    LookAhead,
}

/// The rules of one lexer without their conditions, for use on one text.
#[derive(Debug)]
pub(super) struct Unconditional<'a> {
    rules: &'a RuleSet,
    automata: Vec<Automaton>,
    /// For each first symbol met so far, the indexes of the automata that can read it.
    by_first_symbol: HashMap<char, Vec<usize>>,
}

#[derive(Debug)]
struct Automaton {
    rule: RuleId,
    /// Its rules are those of [`Rule::patterns`], in that order.
    matches: MatchDfa,
    runs: Runs,
}

impl<'a> Unconditional<'a> {
    /// Leaves out a rule whose own DFA would exceed the limits.
    pub(super) fn new(rules: &'a RuleSet) -> Self {
        let modes = rules.mode_count();
        let has_condition = |rule: &Rule| {
            rule.modes.len() < modes
                || !rule.after.is_always()
                || rule.patterns().count() > 1
                || rule.followed_by.is_some()
                || rule.not_followed_by.is_some()
                || !rule.look_ahead.is_always()
        };
        let automaton = |(index, rule): (usize, &Rule)| {
            let patterns = rule.patterns().cloned().map(Rule::new);
            let mut apart = RuleSet::new(rules.unit, patterns.collect());
            apart.limits = rules.limits;
            Some(Automaton {
                rule: RuleId::new(index),
                matches: thompson(&apart).ok()?.determinize().ok()?,
                runs: Runs::default(),
            })
        };
        let conditional = (rules.rules.iter().enumerate()).filter(|(_, rule)| has_condition(rule));
        Unconditional {
            rules,
            automata: conditional.filter_map(automaton).collect(),
            by_first_symbol: HashMap::new(),
        }
    }

    /// The rejected matches at `at`, longest first. `end_of` gives the end of a rule's longest match
    /// that passes its conditions.
    pub(super) fn rejections(
        &mut self,
        text: &[u8],
        at: usize,
        start: Start,
        end_of: impl Fn(RuleId) -> Option<usize>,
    ) -> Vec<Rejection> {
        let (rules, automata) = (self.rules, &mut self.automata);
        let Some((first, _)) = symbol(rules.unit, text, at) else {
            return Vec::new();
        };
        let indexes = self.by_first_symbol.entry(first).or_insert_with(|| {
            let all = 0..automata.len();
            all.filter(|&it| automata[it].can_start_with(first))
                .collect()
        });
        let behind = behind(rules, text, at);
        let mut rejections = Vec::new();
        for &index in &*indexes {
            let automaton = &mut automata[index];
            let rule = automaton.rule;
            let longest = automaton.longest(text, at, behind);
            let Some((end, state)) = longest.filter(|it| it.0 > end_of(rule).unwrap_or(at)) else {
                continue;
            };
            let ahead = symbol(rules.unit, text, end).map(|(c, _)| c);
            let matched = automaton.matches.rules(state, ahead);
            let condition = first_failure(&rules.rules[rule.index()], start, matched);
            rejections.push(Rejection {
                rule,
                end,
                condition,
            });
        }
        rejections.sort_by_key(|it| std::cmp::Reverse(it.end));
        rejections
    }
}

impl Automaton {
    fn can_start_with(&self, symbol: char) -> bool {
        let dfa = self.matches.dfa();
        let class = dfa.alphabet().class_of(symbol);
        (dfa.starts().iter()).any(|&start| dfa.next(start, class) != StateId::DEAD)
    }

    /// The longest match of the rule's own pattern.
    fn longest(
        &mut self,
        text: &[u8],
        at: usize,
        behind: Option<char>,
    ) -> Option<(usize, StateId)> {
        let matches = &self.matches;
        let accepts = |state, ahead| match matches.rules(state, ahead).first() {
            Some(pattern) if pattern.index() == 0 => Acceptance::Yes,
            _ => Acceptance::No,
        };
        let first = (at, matches.start(ModeId::MAIN, behind));
        self.runs.longest(matches.dfa(), text, first, accepts)
    }
}

/// Why a rule does not match a text, given which of its patterns do.
fn first_failure(rule: &Rule, start: Start, matched: &[RuleId]) -> Condition {
    if !rule.modes.contains(&start.mode) {
        Condition::Mode
    } else if !rule.after.allows(start.last) {
        Condition::After
    } else if matched.iter().any(|it| it.index() > rule.and.len()) {
        Condition::Except
    } else if matched.len() <= rule.and.len() {
        Condition::And
    } else {
        Condition::LookAhead
    }
}
