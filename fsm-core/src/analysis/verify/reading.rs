//! The tables as the scanner reads them.

use fsm_scan::scanner::walk;
use fsm_scan::tables::{DEAD, Tables};

use super::symbols::Symbol;
use crate::{RuleId, RuleSet};

/// The successors of a state on a symbol, looked up both by the symbol's column and by its bytes.
/// In sound tables both give the same state.
pub(super) fn successors(tables: &Tables, state: usize, symbol: &Symbol) -> Vec<usize> {
    let by_bytes = match walk::run(tables, &symbol.bytes, state, 0) {
        (state, at) if at == symbol.bytes.len() => state,
        _ => DEAD,
    };
    let mut states = vec![tables.next(state, symbol.column), by_bytes];
    states.dedup();
    states
}

/// Whether an outcome makes the scanner do what the winning rule asks.
pub(super) fn means(
    tables: &Tables,
    outcome: Option<usize>,
    rules: &RuleSet,
    winner: Option<RuleId>,
) -> bool {
    let (Some(outcome), Some(winner)) = (outcome, winner) else {
        return outcome.is_none() && winner.is_none();
    };
    let (rule, count) = (&rules.rules[winner.index()], rules.rules.len());
    let done = match tables
        .rule_with_effect(outcome)
        .map(|rule| tables.effect(rule))
    {
        Some(effect) => (effect.skip, effect.mode_change, effect.nested),
        None => (outcome >= count, None, None),
    };
    let nested = rule
        .nested
        .as_ref()
        .map(|ends| [&ends.open[..], &ends.close[..]]);
    outcome % count == winner.index() && done == (rule.skip, rule.mode_change, nested)
}
