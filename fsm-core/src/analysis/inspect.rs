//! Computes the language that each rule matches, wins, or loses to another rule.
//!
//! A language is the part of the subset DFA that a backward walk from the chosen accepting states
//! reaches. The cost follows the size of that part, so a keyword costs its own length and not the
//! size of the lexer. A text belongs to the language if it is matched in some mode, after some
//! token and between some two texts.
//!
//! With the rules `if` and `[a-z]+`, the second matches "if" but wins only the other words.

use std::collections::HashMap;

use crate::dfa::graph::Incoming;
use crate::support::sort::distinct;
use crate::{BackUp, Compiled, Dfa, Label, LimitError, RuleId, RuleSet, StateId};

/// Answers questions about the rules of a compiled lexer.
///
/// ```
/// # use fsm_core::*;
/// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let compiled = compile(&rules)?;
/// let inspector = compiled.inspect(&rules);
/// let (keyword, word) = (RuleId::new(0), RuleId::new(1));
///
/// // The keyword takes "if" away from the rule for words.
/// assert!(inspector.matched(&[word])?.accepts("if"));
/// assert!(!inspector.won(&[word])?.accepts("if"));
/// assert_eq!(inspector.takers(&[word]), [keyword]);
/// assert!(inspector.lost(&[word], keyword)?.accepts("if"));
/// assert!(!inspector.overlap(keyword, word)?.accepts("iffy"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Inspector<'a> {
    rules: &'a RuleSet,
    compiled: &'a Compiled,
    incoming: Incoming,
    states_of_label: Vec<Vec<StateId>>,
    /// For each rule, every label and look-ahead context in which the rule matches.
    rule_matches: Vec<Vec<RuleMatch<'a>>>,
    back_ups: Vec<BackUp>,
}

/// The rules that match at one label in one look-ahead context, and the winner among them.
#[derive(Clone, Copy)]
struct RuleMatch<'a> {
    label: usize,
    matched: &'a [RuleId],
    winner: RuleId,
}

impl Compiled {
    /// Prepares for questions about `rules`, which must be those that were compiled.
    ///
    /// [`Inspector`] has an example.
    ///
    /// # Panics
    ///
    /// May panic if `rules` are not the rules that were compiled.
    pub fn inspect<'a>(&'a self, rules: &'a RuleSet) -> Inspector<'a> {
        let dfa = self.matches.dfa();
        let mut states_of_label = vec![Vec::new(); self.matches.matches.len()];
        for state in dfa.states() {
            if let Some(label) = dfa.label(state) {
                states_of_label[label.index()].push(state);
            }
        }
        let mut rule_matches = vec![Vec::new(); rules.rules.len()];
        for (label, cases) in self.matches.cases().iter().enumerate() {
            for matched in cases {
                let Some(winner) = rules.leaders(matched).next() else {
                    continue;
                };
                for rule in matched {
                    rule_matches[rule.index()].push(RuleMatch {
                        label,
                        matched,
                        winner,
                    });
                }
            }
        }
        Inspector {
            rules,
            compiled: self,
            incoming: Incoming::new(dfa),
            states_of_label,
            rule_matches,
            back_ups: self.minimal_tokens().back_ups(),
        }
    }
}

impl Inspector<'_> {
    /// The minimal automaton of the texts that any of these rules matches, won or not.
    ///
    /// # Errors
    ///
    /// Fails if merging several start states into one exceeds the limits of the rule set.
    ///
    /// # Panics
    ///
    /// Panics if a rule id is out of range for the rule set.
    pub fn matched(&self, rules: &[RuleId]) -> Result<Dfa, LimitError> {
        self.language(rules, |_| true)
    }

    /// The minimal automaton of the texts that these rules win.
    ///
    /// # Errors
    ///
    /// Fails if merging several start states into one exceeds the limits of the rule set.
    ///
    /// # Panics
    ///
    /// Panics if a rule id is out of range for the rule set.
    pub fn won(&self, rules: &[RuleId]) -> Result<Dfa, LimitError> {
        self.language(rules, |found| rules.contains(&found.winner))
    }

    /// The minimal automaton of the texts that these rules match, and `taker` wins.
    ///
    /// # Errors
    ///
    /// Fails if merging several start states into one exceeds the limits of the rule set.
    ///
    /// # Panics
    ///
    /// Panics if `taker` is out of range for the rule set.
    pub fn lost(&self, rules: &[RuleId], taker: RuleId) -> Result<Dfa, LimitError> {
        let ours = |found: &RuleMatch| rules.iter().any(|rule| found.matched.contains(rule));
        self.language(&[taker], |found| found.winner == taker && ours(found))
    }

    /// The minimal automaton of the texts that both rules match.
    ///
    /// # Errors
    ///
    /// Fails if merging several start states into one exceeds the limits of the rule set.
    ///
    /// # Panics
    ///
    /// Panics if `one` is out of range for the rule set.
    pub fn overlap(&self, one: RuleId, other: RuleId) -> Result<Dfa, LimitError> {
        self.language(&[one], |found| found.matched.contains(&other))
    }

    /// The other rules that win some text of these rules, in order.
    ///
    /// # Panics
    ///
    /// Panics if a rule id is out of range for the rule set.
    pub fn takers(&self, rules: &[RuleId]) -> Vec<RuleId> {
        let winners = distinct(self.rule_matches(rules).map(|found| found.winner).collect());
        winners
            .into_iter()
            .filter(|winner| !rules.contains(winner))
            .collect()
    }

    /// How far the scanner may back up to a match of this rule.
    ///
    /// # Panics
    ///
    /// Panics if a rule id is out of range for the rule set.
    pub fn back_up(&self, rule: RuleId) -> BackUp {
        self.back_ups[rule.index()]
    }

    fn rule_matches(&self, rules: &[RuleId]) -> impl Iterator<Item = &RuleMatch<'_>> {
        rules
            .iter()
            .flat_map(|rule| &self.rule_matches[rule.index()])
    }

    fn language(
        &self,
        rules: &[RuleId],
        counts: impl Fn(&RuleMatch) -> bool,
    ) -> Result<Dfa, LimitError> {
        let whole = self.compiled.matches.dfa();
        let labels: Vec<_> = self
            .rule_matches(rules)
            .filter(|c| counts(c))
            .map(|c| c.label)
            .collect();
        let mut part = Dfa::new(whole.alphabet().clone());
        let mut copies = HashMap::new();
        let mut pending = Vec::new();
        for &state in distinct(labels)
            .iter()
            .flat_map(|&label| &self.states_of_label[label])
        {
            copies.insert(state, part.add_state(Some(Label::ACCEPT)));
            pending.push(state);
        }
        while let Some(state) = pending.pop() {
            let to = copies[&state];
            for &(class, from) in self.incoming.of(state) {
                let copy = *copies.entry(from).or_insert_with(|| {
                    pending.push(from);
                    part.add_state(None)
                });
                part.set_next(copy, class, to);
            }
        }
        let starts: Vec<_> = whole
            .starts()
            .iter()
            .filter_map(|s| copies.get(s).copied())
            .collect();
        if !starts.is_empty() {
            part.set_starts(distinct(starts));
        }
        if part.starts().len() > 1 {
            part = part.minimize().to_nfa().determinize(self.rules.limits)?;
        }
        Ok(part.minimize().merge_classes())
    }
}
