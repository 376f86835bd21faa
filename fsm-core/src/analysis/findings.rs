//! Finds the faults of a rule set, as data: empty matches, ties and rules that never win.
//!
//! Each state of the subset DFA lists every rule that matches there. One breadth-first walk per
//! mode visits the states by distance from the start, so the first state that shows a fault gives a
//! shortest example. The cost per mode is linear in the transitions, plus one pass over each
//! distinct list.
//!
//! The walk starts from the start state after each class of token. So rules tie only where both
//! apply, and a rule is unreachable only if it wins after no token.
//!
//! With `[ab]` and `[bc]` at one priority, the state after "b" lists both rules: they tie on "b".

use std::collections::{BTreeSet, HashSet};

use crate::dfa::graph::Paths;
use crate::{Example, MatchDfa, ModeId, RuleId, RuleSet, StateId, TokenId};

/// A fault in a rule set.
///
/// ```
/// # use fsm_core::*;
/// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("[ab]"), rule("[bc]")]);
/// let findings = thompson(&rules)?.determinize()?.findings(&rules);
/// let [Finding::Tie { text, .. }] = &findings[..] else { panic!("expected one tie") };
/// assert_eq!(text.symbols(), ['b']);
/// assert!(findings[0].is_error());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The rule matches the empty text, so lexing would not advance.
    MatchesEmpty {
        /// The rule.
        rule: RuleId,
    },
    /// No text matches the rule.
    MatchesNothing {
        /// The rule.
        rule: RuleId,
    },
    /// Two rules match one text, and no rule of a higher priority does.
    #[non_exhaustive]
    Tie {
        /// The earlier rule.
        first: RuleId,
        /// The later rule.
        second: RuleId,
        /// The first mode in which they tie.
        mode: ModeId,
        /// A token after which they tie on `text`, if they do not where no token came before.
        #[doc(hidden)]
        after: Option<TokenId>,
        /// A shortest text on which they tie.
        text: Example,
    },
    /// Every text of the rule goes to a rule of a higher priority.
    #[non_exhaustive]
    Unreachable {
        /// The rule.
        rule: RuleId,
        /// The modes in which it never wins.
        modes: Vec<ModeId>,
        /// The rules that win its texts there.
        hidden_by: Vec<RuleId>,
        /// A shortest text of the rule.
        text: Example,
    },
}

impl Finding {
    /// Whether the finding leaves the lexer's meaning undefined. If not, it is a warning.
    pub fn is_error(&self) -> bool {
        !matches!(self, Finding::Unreachable { .. })
    }
}

/// What the walk of one mode has found about one rule.
#[derive(Clone, Default)]
struct Record {
    shortest: Option<StateId>,
    wins: bool,
    loses_to: BTreeSet<RuleId>,
}

impl MatchDfa {
    /// The faults of `rules`, from which this automaton must have been built. [`Finding`] has an
    /// example.
    ///
    /// # Panics
    ///
    /// May panic if the automaton was built from other rules.
    pub fn findings(&self, rules: &RuleSet) -> Vec<Finding> {
        let count = rules.rules.len();
        let starts = self.dfa.starts().iter();
        let mut empty = BTreeSet::new();
        empty.extend(
            starts
                .flat_map(|&start| self.by_context(start))
                .flatten()
                .copied(),
        );
        let mut findings: Vec<_> = empty
            .iter()
            .map(|&rule| Finding::MatchesEmpty { rule })
            .collect();
        let mut matches_something = vec![false; count];
        let mut unreachable = vec![None; count];
        let mut tied = HashSet::new();

        for mode in (0..rules.mode_count()).map(|mode| ModeId::new(mode as u8)) {
            let paths = Paths::new(&self.dfa, self.starts(mode));
            let mut records = vec![Record::default(); count];
            let mut seen = HashSet::new();
            for &state in paths
                .order
                .iter()
                .filter(|&&s| seen.insert(self.dfa.label(s)))
            {
                let label = self.dfa.label(state);
                for matched in label.map_or(&[][..], |label| &self.cases()[label.index()]) {
                    let leaders: Vec<RuleId> = rules.leaders(matched).collect();
                    debug_assert!(leaders.is_sorted(), "the binary search needs rule order");
                    for rule in matched {
                        let record = &mut records[rule.index()];
                        record.shortest.get_or_insert(state);
                        match leaders.binary_search(rule) {
                            Ok(_) => record.wins = true,
                            Err(_) => record.loses_to.extend(leaders.first()),
                        }
                    }
                    // A rule that matches the empty text must be rewritten anyway.
                    let sound: Vec<_> =
                        leaders.into_iter().filter(|r| !empty.contains(r)).collect();
                    for (first, second) in ties(rules, &sound).filter(|&pair| tied.insert(pair)) {
                        let text = paths.text_to(state);
                        findings.push(Finding::Tie {
                            first,
                            second,
                            mode,
                            after: self.token_before(mode, &text, state),
                            text,
                        });
                    }
                }
            }
            for (index, record) in records.into_iter().enumerate() {
                let Some(state) = record.shortest else {
                    continue;
                };
                matches_something[index] = true;
                if !record.wins {
                    let (modes, hidden_by, _) = unreachable[index]
                        .get_or_insert_with(|| (Vec::new(), BTreeSet::new(), paths.text_to(state)));
                    modes.push(mode);
                    hidden_by.extend(record.loses_to);
                }
            }
        }

        for (index, hidden) in unreachable.into_iter().enumerate() {
            let rule = RuleId::new(index);
            if !matches_something[index] {
                findings.push(Finding::MatchesNothing { rule });
            }
            findings.extend(hidden.map(|(modes, hidden_by, text)| Finding::Unreachable {
                rule,
                modes,
                hidden_by: hidden_by.into_iter().collect(),
                text,
            }));
        }
        findings
    }

    /// A token after which this text leads to this state, if one is needed.
    fn token_before(&self, mode: ModeId, text: &Example, state: StateId) -> Option<TokenId> {
        let step = |from, &symbol| self.dfa.next(from, self.dfa.alphabet().class_of(symbol));
        let leads_there = |&start: &StateId| text.symbols().iter().fold(start, step) == state;
        let index = self.starts(mode).iter().position(leads_there)?;
        self.predecessors.samples()[index / self.contexts.count()]
    }
}

/// Pairs each rule of the highest priority with the first earlier one that is not its synonym.
/// Reporting all pairs would be quadratic, and would show no further fault.
fn ties(rules: &RuleSet, leaders: &[RuleId]) -> impl Iterator<Item = (RuleId, RuleId)> {
    let synonym = |rule: RuleId| rules.rules[rule.index()].synonym;
    let differ = move |a: RuleId, b: RuleId| synonym(a).is_none() || synonym(a) != synonym(b);
    leaders
        .iter()
        .enumerate()
        .filter_map(move |(index, &second)| {
            let first = leaders[..index]
                .iter()
                .find(|&&first| differ(first, second))?;
            Some((*first, second))
        })
}
