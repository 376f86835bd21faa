//! Picks the winning rule of each state, and minimizes what is left.
//!
//! The winner is the matching rule of the highest priority. Only labels change, so the cost is one
//! pass over the distinct sets of matching rules and one copy of the table. A state whose winner
//! depends on the next symbol gets a *conditional* label, numbered after the rules.
//!
//! After "if", both `if` (priority 4) and `[a-z]+` (priority 2) match, and the state is labelled
//! with the rule `if`.

use std::collections::HashMap;

use crate::determinize::contexts::Contexts;
use crate::{Dfa, Label, MatchDfa, RuleId, RuleSet, StateId};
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
    /// For each conditional label, counted from `rule_count`, the winner for each context of the
    /// next symbol.
    pub(crate) conditionals: Vec<Vec<Option<RuleId>>>,
    pub(crate) contexts: Contexts,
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
            let winners: Vec<_> = by_context.iter().map(|m| rules.leaders(m).next()).collect();
            if winners.iter().all(|winner| *winner == winners[0]) {
                return winners[0].map(|rule| Label::new(rule.index()));
            }
            Some(*known.entry(winners).or_insert_with_key(|winners| {
                conditionals.push(winners.clone());
                Label::new(rule_count + conditionals.len() - 1)
            }))
        };
        let labels: Vec<Option<Label>> = self.matches.iter().map(&mut label).collect();
        TokenDfa {
            dfa: self.dfa.map_labels(|label| labels[label.index()]),
            rule_count,
            conditionals,
            contexts: self.contexts.clone(),
        }
    }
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
    /// rule; a higher one marks a state whose winner depends on the next symbol. There is a start
    /// state for each mode and each kind of preceding symbol that assertions tell apart.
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
        let contexts = self.contexts.of_classes(minimal.alphabet());
        TokenDfa {
            dfa: minimal.merge_classes_within(|class| contexts[class.index()]),
            rule_count: self.rule_count,
            conditionals: self.conditionals.clone(),
            contexts: self.contexts.clone(),
        }
    }

    /// Whether a run that stops in this state may have no match there.
    pub(crate) fn may_fail(&self, state: StateId) -> bool {
        self.dfa
            .label(state)
            .and_then(|label| self.certain(label))
            .is_none()
    }

    /// The rule that wins in a state, before a symbol of this context.
    pub(crate) fn winner(&self, state: StateId, context: usize) -> Option<RuleId> {
        let label = self.dfa.label(state)?;
        self.certain(label)
            .or_else(|| self.conditionals[label.index() - self.rule_count][context])
    }

    /// The rule that a label names, unless the winner depends on the next symbol.
    pub(crate) fn certain(&self, label: Label) -> Option<RuleId> {
        (label.index() < self.rule_count).then_some(RuleId::new(label.index()))
    }
}
