//! Decides whether a match can be the longest, by finding a text after it that gives no longer one.
//!
//! `[ab]+` followed by `ab` matches "a" in "aab". If another rule is `[ab]+`, that match is never a
//! token, so its groups and its change of mode do not count. The search is breadth first, through
//! the cases in which neither lexer has a winner.

use std::collections::{HashMap, HashSet};

use super::obligations::{Obligations, Pending};
use super::side::NamedLexer;
use super::symbols::{Symbol, step};
use crate::support::limits::Budget;
use crate::{LimitError, StateId};

/// Both states, the open look-aheads, and the representative of the last symbol.
type Position = ([StateId; 2], Pending, Option<char>);

pub(super) struct Continuations<'a> {
    sides: [&'a NamedLexer<'a>; 2],
    symbols: &'a [Symbol],
    known: HashMap<Position, Option<Vec<char>>>,
}

impl<'a> Continuations<'a> {
    pub(super) fn new(sides: [&'a NamedLexer<'a>; 2], symbols: &'a [Symbol]) -> Self {
        let known = HashMap::new();
        Continuations {
            sides,
            symbols,
            known,
        }
    }

    /// A shortest text that begins with `ahead`, meets the obligations that are `pending` after
    /// that symbol, and leads from these states to no match.
    pub(super) fn find(
        &mut self,
        (states, pending): ([StateId; 2], Pending),
        ahead: Option<&Symbol>,
        obligations: &mut Obligations,
        budget: &mut Budget,
    ) -> Result<Option<Vec<char>>, LimitError> {
        let Some(symbol) = ahead else {
            return Ok(Some(Vec::new()));
        };
        let first = (step(self.sides, states, symbol), pending, symbol.context);
        if !self.known.contains_key(&first) {
            let text = self.search(first, obligations, budget)?;
            budget.hold(64 + 4 * text.as_ref().map_or(0, Vec::len))?;
            self.known.insert(first, text);
        }
        let rest = self.known[&first].as_ref();
        Ok(rest.map(|rest| [&[symbol.sample], &rest[..]].concat()))
    }

    fn search(
        &self,
        first: Position,
        obligations: &mut Obligations,
        budget: &mut Budget,
    ) -> Result<Option<Vec<char>>, LimitError> {
        let mut seen = HashSet::from([first]);
        // Each position with its parent, and the symbol between them.
        let mut nodes = vec![(first, 0, '\0')];
        let mut index = 0;
        while let Some(&((states, pending, last), ..)) = nodes.get(index) {
            for ahead in [None].into_iter().chain(self.symbols.iter().map(Some)) {
                budget.work(1)?;
                let cases = obligations.cases(pending, states, (last, ahead), budget)?;
                let Some(&(_, pending)) = cases.iter().find(|case| case.0 == [None; 2]) else {
                    continue;
                };
                let Some(symbol) = ahead else {
                    return Ok(Some(path(&nodes, index)));
                };
                let next = (step(self.sides, states, symbol), pending, symbol.context);
                if self.known.get(&next) != Some(&None) && seen.insert(next) {
                    budget.work(64)?;
                    nodes.push((next, index, symbol.sample));
                }
            }
            index += 1;
        }
        Ok(None)
    }
}

fn path(nodes: &[(Position, usize, char)], mut index: usize) -> Vec<char> {
    let mut symbols = Vec::new();
    while index > 0 {
        symbols.push(nodes[index].2);
        index = nodes[index].1;
    }
    symbols.reverse();
    symbols
}
