//! Walks the product of a plain simulation of the NFA and the tables as the scanner reads them.
//!
//! In every reachable pair both must pick the same rule. The walk starts under every start
//! condition and after every symbol, and costs one simulation step for each pair and symbol.

use std::collections::HashSet;

use super::choices::{Choices, Mismatch};
use super::keywords::{Dictionary, Prefix};
use super::search::Search;
use super::simulate::{Simulation, Threads};
use super::{VerifyError, reading};
use crate::support::limits::Budget;
use crate::{Example, ModeId, TokenId};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    threads: Threads,
    behind: Option<char>,
    state: usize,
    /// The text so far, while it could become a hashed keyword.
    prefix: Option<Prefix>,
}

/// Returns the number of pairs, and the states of the tables that they have. `predecessors` has a
/// token of each class.
pub(super) fn walk(
    choices: &Choices,
    predecessors: &[Option<TokenId>],
    budget: &mut Budget,
) -> Result<(usize, HashSet<usize>), VerifyError> {
    let Choices {
        tables,
        rules,
        nfa,
        symbols,
    } = *choices;
    let simulation = Simulation::new(nfa, symbols);
    let sides = || [None].into_iter().chain(symbols.iter().map(Some));
    let keywords = Dictionary::new(&tables.keywords);

    let mut search = Search::default();
    for mode in (0..rules.mode_count()).map(|mode| ModeId::new(mode as u8)) {
        for (class, &after) in predecessors.iter().enumerate() {
            let threads = simulation.start(rules, mode, after);
            budget.read(rules.rules.len() + symbols.len() * (1 + threads.len()))?;
            let condition = mode.index() * predecessors.len() + class;
            for behind in sides() {
                let text = behind.map_or(&[][..], |symbol| &symbol.bytes);
                let pair = Pair {
                    threads: threads.clone(),
                    behind: simulation.as_behind(behind),
                    state: tables.start(condition, text, text.len()),
                    prefix: Some(Prefix::default()),
                };
                search.start(pair, (mode, after, behind.map(|symbol| symbol.value)));
            }
        }
    }

    let (mut count, mut reached) = (0, HashSet::new());
    while let Some((node, pair)) = search.pop() {
        budget.hold(128 + 8 * pair.threads.len())?;
        budget.work(symbols.len() * (4 + pair.threads.len()))?;
        count += 1;
        reached.insert(pair.state);
        let behind = symbols.iter().find(|it| Some(it.value) == pair.behind);
        for ahead in sides() {
            let (matched, threads) = simulation.step(&pair.threads, pair.behind, ahead);
            let mut found = reading::candidates(tables, pair.state, ahead.map(|it| it.column));
            for (_, outcome) in &mut found {
                *outcome = outcome.and_then(|it| keywords.look_up(pair.prefix.as_ref(), it));
            }
            if let Some(mismatch) = choices.mismatch(matched, &found, [behind, ahead], budget)? {
                let Mismatch {
                    rest,
                    expected,
                    found,
                } = mismatch;
                let ((mode, after, behind), text) = search.path(node);
                return Err(VerifyError::Differs {
                    mode,
                    after,
                    behind,
                    text: Example::new(rules.unit, text),
                    ahead: ahead.map(|symbol| symbol.value),
                    rest: Example::new(rules.unit, rest),
                    expected,
                    found,
                });
            }
            let Some(symbol) = ahead else { continue };
            for state in reading::successors(tables, pair.state, symbol) {
                let next = Pair {
                    threads: threads.clone(),
                    behind: simulation.as_behind(ahead),
                    state,
                    prefix: (pair.prefix.as_ref()).and_then(|it| keywords.then(it, symbol)),
                };
                search.add(next, node, symbol.value);
            }
        }
    }
    Ok((count, reached))
}
