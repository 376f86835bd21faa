//! Picks the winning rule of each state, and minimizes what is left.
//!
//! The winner is the matching rule of the highest priority. Only labels change, so the cost is one
//! pass over the distinct sets of matching rules and one copy of the table. A state whose winner
//! depends on the text that follows gets a *conditional* label, numbered after the rules.
//!
//! After "if", both `if` (priority 4) and `[a-z]+` (priority 2) match, and the state is labelled
//! with the rule `if`.

use std::collections::HashMap;

use super::look_aheads::LookAheads;
use crate::determinize::contexts::Contexts;
use crate::support::sort::sort_by_key;
use crate::{ClassId, Dfa, Label, MatchDfa, Predecessors, Rule, RuleId, RuleSet, StateId};
#[cfg(feature = "compile")]
use crate::{LimitError, Limits, Minimizer};

/// A DFA that knows, for each text, the rule that wins it.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let tokens = thompson(&rules)?.determinize()?.pick_winners(&rules).minimize();
/// let winner = |text: &str| tokens.dfa().label(tokens.dfa().run(text.chars()));
/// assert_eq!(winner("if"), Some(Label::new(0)));
/// assert_eq!(winner("in"), Some(Label::new(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TokenDfa {
    pub(crate) dfa: Dfa,
    pub(crate) rule_count: usize,
    /// For each conditional label, counted from `rule_count`, the candidates for each context of the
    /// next symbol. The winner is the first whose look-ahead holds, and all but the last have one.
    pub(crate) conditionals: Vec<Vec<Vec<RuleId>>>,
    pub(crate) contexts: Contexts,
    pub(crate) look_aheads: Option<LookAheads>,
    pub(crate) predecessors: Predecessors,
    /// For each rule, the class of its token, unless it leaves the token before as it was.
    pub(crate) class_of_rule: Vec<Option<usize>>,
    /// As in the NFA.
    pub(crate) openers: Vec<u8>,
}

impl MatchDfa {
    /// Keeps the rule of the highest priority in each state; of rules that tie, the first.
    ///
    /// # Panics
    /// If `rules` lacks a rule that matches in this automaton.
    pub fn pick_winners(&self, rules: &RuleSet) -> TokenDfa {
        let rule_count = rules.rules.len();
        let mut conditionals = Vec::new();
        let mut known = HashMap::new();
        let mut label = |by_context: &Vec<Vec<RuleId>>| {
            let winners: Vec<_> = by_context.iter().map(|m| candidates(rules, m)).collect();
            let first = winners[0].first();
            let depends = first.is_some_and(|rule| rules.rules[rule.index()].sees_ahead());
            if !depends && winners.iter().all(|winner| *winner == winners[0]) {
                return first.map(|rule| Label::new(rule.index()));
            }
            Some(*known.entry(winners).or_insert_with_key(|winners| {
                conditionals.push(winners.clone());
                Label::new(rule_count + conditionals.len() - 1)
            }))
        };
        let labels: Vec<Option<Label>> = self.matches.iter().map(&mut label).collect();
        let class = |rule: &Rule| {
            let token = rule.token.filter(|_| !rule.skip)?;
            Some(self.predecessors.class_of(Some(token)))
        };
        TokenDfa {
            dfa: self.dfa.map_labels(|label| labels[label.index()]),
            rule_count,
            conditionals,
            contexts: self.contexts.clone(),
            look_aheads: self.look_aheads.clone(),
            predecessors: self.predecessors.clone(),
            class_of_rule: rules.rules.iter().map(class).collect(),
            openers: self.openers.clone(),
        }
    }
}

/// The rules by priority, up to the first that has no look-ahead.
fn candidates(rules: &RuleSet, matched: &[RuleId]) -> Vec<RuleId> {
    let is_last = |rule: &RuleId| rules.rules[rule.index()].look_ahead.is_always();
    if matched.iter().all(is_last) {
        return rules.leaders(matched).take(1).collect();
    }
    let mut sorted = matched.to_vec();
    sort_by_key(&mut sorted, |rule| !rules.rules[rule.index()].priority);
    sorted.truncate(
        sorted
            .iter()
            .position(is_last)
            .map_or(usize::MAX, |at| at + 1),
    );
    sorted
}

impl RuleSet {
    /// Those of the rules that have the highest priority among them.
    pub(crate) fn leaders(&self, rules: &[RuleId]) -> impl Iterator<Item = RuleId> {
        let priority = |rule: &RuleId| self.rules[rule.index()].priority;
        let top = rules.iter().map(priority).max();
        rules
            .iter()
            .copied()
            .filter(move |rule| Some(priority(rule)) == top)
    }
}

impl TokenDfa {
    /// Its states and transitions. A label below the number of rules is the index of the winning
    /// rule; a higher one marks a state whose winner depends on the text that follows. There is a
    /// start state for each mode, each kind of token before that rules tell apart, and each kind of
    /// preceding symbol that assertions tell apart.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The minimal automaton, with the classes that it no longer tells apart merged.
    pub fn minimize(&self) -> TokenDfa {
        self.with_minimal(&self.dfa.minimize())
    }

    /// What [`TokenDfa::minimize`] gives, by any method.
    ///
    /// # Errors
    /// If a method other than Hopcroft's would exceed `limits`.
    #[cfg(feature = "compile")]
    pub fn minimize_with(&self, method: Minimizer, limits: Limits) -> Result<TokenDfa, LimitError> {
        Ok(self.with_minimal(&self.dfa.minimize_with(method, limits)?))
    }

    pub(crate) fn with_minimal(&self, minimal: &Dfa) -> TokenDfa {
        let alphabet = minimal.alphabet();
        let contexts = self.contexts.of_classes(alphabet);
        let merged = self.look_aheads.as_ref().map(|it| it.dfa.merge_classes());
        // The look-aheads read the same classes, so those that they tell apart stay apart.
        let dfa = minimal.merge_classes_within(|class: ClassId| {
            let symbol = alphabet.members(class).ranges()[0].0;
            let ahead = merged.as_ref().map(|it| it.alphabet().class_of(symbol));
            ahead.map_or(0, ClassId::index) * self.contexts.count() + contexts[class.index()]
        });
        let look_aheads = self.look_aheads.as_ref().map(|it| LookAheads {
            dfa: it.dfa.over(dfa.alphabet().clone()),
            of_rule: it.of_rule.clone(),
        });
        TokenDfa {
            dfa,
            rule_count: self.rule_count,
            conditionals: self.conditionals.clone(),
            contexts: self.contexts.clone(),
            look_aheads,
            predecessors: self.predecessors.clone(),
            class_of_rule: self.class_of_rule.clone(),
            openers: self.openers.clone(),
        }
    }

    /// Whether a run that stops in this state may have no match there.
    pub(crate) fn may_fail(&self, state: StateId) -> bool {
        (0..self.contexts.count()).any(|context| self.fallback(state, context).is_none())
    }

    /// The rules that may win in a state before a symbol of this context, by priority. The winner is
    /// the first whose look-ahead holds.
    pub(crate) fn candidates(
        &self,
        state: StateId,
        context: usize,
    ) -> impl Iterator<Item = RuleId> {
        let label = self.dfa.label(state);
        let row = label.and_then(|label| label.index().checked_sub(self.rule_count));
        let listed = row.map_or(&[][..], |row| &self.conditionals[row][context]);
        let certain = label.and_then(|label| self.certain(label));
        listed.iter().copied().chain(certain)
    }

    /// The rule that wins in a state before a symbol of this context, if no look-ahead holds.
    pub(crate) fn fallback(&self, state: StateId, context: usize) -> Option<RuleId> {
        let last = self.candidates(state, context).last();
        last.filter(|&rule| self.look_ahead_of(rule).is_none())
    }

    /// The index of a rule's look-ahead, if it has one that needs more than one character.
    pub(crate) fn look_ahead_of(&self, rule: RuleId) -> Option<usize> {
        self.look_aheads.as_ref()?.of_rule[rule.index()]
    }

    /// The rule that a label names, unless the winner depends on the text that follows.
    pub(crate) fn certain(&self, label: Label) -> Option<RuleId> {
        (label.index() < self.rule_count).then_some(RuleId::new(label.index()))
    }
}
