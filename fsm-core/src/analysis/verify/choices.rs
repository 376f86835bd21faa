//! Decides whether the rules and the tables pick the same winner at one position, whatever follows.
//!
//! Each has a list of candidates, of which the first whose look-ahead holds wins. The lists are
//! nearly always the same. They may differ and still be right, as when a keyword is hashed under a
//! host whose look-ahead always holds. Then the product of their look-aheads is searched for a text
//! on which the winners differ. The look-ahead DFA must have been proved first.

use std::cmp::Reverse;

use fsm_scan::tables::Tables;

use super::reading::{self, Candidate};
use super::search::Search;
use super::symbols::Symbol;
use crate::support::limits::Budget;
use crate::{LimitError, RuleId, RuleNfa, RuleSet};

pub(super) struct Choices<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) rules: &'a RuleSet,
    pub(super) nfa: &'a RuleNfa,
    pub(super) symbols: &'a [Symbol],
}

/// A text after a position, and the winners that it gives there.
pub(super) struct Mismatch {
    pub(super) rest: Vec<char>,
    pub(super) expected: Option<RuleId>,
    pub(super) found: Option<RuleId>,
}

impl Choices<'_> {
    /// Compares the rules that match between two symbols with the candidates in the tables.
    pub(super) fn mismatch(
        &self,
        mut matched: Vec<RuleId>,
        found: &[Candidate<usize>],
        [behind, ahead]: [Option<&Symbol>; 2],
        budget: &mut Budget,
    ) -> Result<Option<Mismatch>, LimitError> {
        let (tables, rules) = (self.tables, self.rules);
        matched.sort_by_key(|&id| (Reverse(rules.rules[id.index()].priority), id));
        let mut expected: Vec<Candidate<RuleId>> = Vec::new();
        for rule in matched {
            let look_aheads = self.nfa.look_aheads.as_ref();
            let look_ahead = look_aheads.and_then(|it| it.of_rule[rule.index()]);
            expected.push((look_ahead, Some(rule)));
            if look_ahead.is_none() {
                break;
            }
        }
        if expected.last().is_none_or(|last| last.0.is_some()) {
            expected.push((None, None));
        }
        let means = |outcome, rule| reading::means(tables, outcome, rules, rule);
        let mut pairs = expected.iter().zip(found);
        if pairs.all(|(expected, found)| expected.0 == found.0 && means(found.1, expected.1)) {
            return Ok(None);
        }

        // A node has a state for each candidate that has a look-ahead, and says if a symbol was read.
        let tested = expected.iter().map(|it| it.0);
        let tested = tested.chain(found.iter().map(|it| it.0)).flatten();
        let starts = tested.map(|it| reading::look_ahead_start(tables, it, behind));
        let mut search = Search::default();
        search.start((Vec::from_iter(starts), false), ());
        while let Some((node, (states, has_read))) = search.pop() {
            budget.work(self.symbols.len() * (1 + states.len()))?;
            if has_read || ahead.is_none() {
                let first_holding = |states: &[usize]| {
                    let fails = |&&state: &&usize| !reading::holds_at_end(tables, state);
                    states.iter().take_while(fails).count()
                };
                let (of_rules, of_tables) = states.split_at(expected.len() - 1);
                let rule = expected[first_holding(of_rules)].1;
                let outcome = found[first_holding(of_tables)].1;
                if !means(outcome, rule) {
                    return Ok(Some(Mismatch {
                        rest: search.path(node).1,
                        expected: rule,
                        found: outcome.map(|it| RuleId::new(it % rules.rules.len())),
                    }));
                }
            }
            let onward = match has_read {
                true => self.symbols,
                false => ahead.map_or(&[][..], std::slice::from_ref),
            };
            for symbol in onward {
                let next = |&state: &usize| reading::look_ahead_next(tables, state, symbol.column);
                let next = states.iter().map(next).collect();
                search.add((next, true), node, symbol.value);
            }
        }
        Ok(None)
    }
}
