//! Proves that the look-ahead DFA of the tables agrees with its NFA, and is minimal.
//!
//! The proof walks the product of the two, from the start of each look-ahead after each symbol. In
//! every pair, both must give the same result if the text ends there.

use std::collections::{BTreeSet, HashSet};

use fsm_scan::tables::Tables;
use fsm_scan::tables::look_aheads::{FAILS, FIRST_OPEN, HOLDS};

use super::search::Search;
use super::simulate::Simulation;
use super::symbols::Symbol;
use super::{VerifyError, minimal, reading};
use crate::support::limits::Budget;
use crate::{Example, RuleId, RuleNfa};

pub(super) fn check(
    tables: &Tables,
    nfa: &RuleNfa,
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<(), VerifyError> {
    let Some(look_aheads) = &nfa.look_aheads else {
        return Ok(());
    };
    let simulation = Simulation::new(&look_aheads.nfa, symbols);
    let mut search = Search::default();
    for (index, threads) in look_aheads.nfa.starts.iter().enumerate() {
        budget.work(symbols.len())?;
        for behind in [None].into_iter().chain(symbols.iter().map(Some)) {
            let state = reading::look_ahead_start(tables, index, behind);
            let pair = (threads.clone(), simulation.as_behind(behind), state);
            search.start(pair, (index, behind.map(|symbol| symbol.value)));
        }
    }
    let mut reached = HashSet::new();
    while let Some((node, (threads, behind, state))) = search.pop() {
        budget.hold(128 + 8 * threads.len())?;
        budget.work(symbols.len() * (4 + threads.len()))?;
        reached.insert(state);
        let holds = !simulation.step(&threads, behind, None).0.is_empty();
        if holds != reading::holds_at_end(tables, state) {
            let ((index, behind), text) = search.path(node);
            let rule = look_aheads.of_rule.iter().position(|&it| it == Some(index));
            return Err(VerifyError::LookAheadDiffers {
                rule: RuleId::new(rule.expect("each look-ahead comes from a rule")),
                behind,
                text: Example::new(nfa.graph.unit(), text),
                holds,
            });
        }
        for symbol in symbols {
            let pair = (
                simulation.step(&threads, behind, Some(symbol)).1,
                simulation.as_behind(Some(symbol)),
                reading::look_ahead_next(tables, state, symbol.column),
            );
            search.add(pair, node, symbol.value);
        }
    }

    let open = FIRST_OPEN..FIRST_OPEN + tables.look_aheads.at_end.len();
    if !open.clone().all(|state| reached.contains(&state)) {
        return Err(VerifyError::NotMinimal);
    }
    let columns: BTreeSet<usize> = symbols.iter().map(|symbol| symbol.column).collect();
    minimal::all_differ(
        &Vec::from_iter([FAILS, HOLDS].into_iter().chain(open)),
        &columns,
        |state, column| reading::look_ahead_next(tables, state, column),
        |state| reading::holds_at_end(tables, state),
        budget,
    )
}
