//! The tables as the scanner reads them.

use fsm_scan::scanner::walk;
use fsm_scan::tables::look_aheads::{FIRST_OPEN, HOLDS};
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

/// A look-ahead, and what wins if it holds. In a list of candidates, exactly the last has no
/// look-ahead.
pub(super) type Candidate<Winner> = (Option<usize>, Option<Winner>);

/// The outcomes of a state before a column, in the order in which they are tried.
pub(super) fn candidates(
    tables: &Tables,
    state: usize,
    ahead: Option<usize>,
) -> Vec<Candidate<usize>> {
    let Some(mut index) = tables.choice(state, ahead) else {
        return vec![(None, tables.accepted(state, ahead))];
    };
    let mut candidates = Vec::new();
    loop {
        let (look_ahead, outcome) = tables.candidate(index);
        candidates.push((look_ahead, (outcome < tables.no_match()).then_some(outcome)));
        if look_ahead.is_none() {
            return candidates;
        }
        index += 2;
    }
}

pub(super) fn look_ahead_start(
    tables: &Tables,
    look_ahead: usize,
    behind: Option<&Symbol>,
) -> usize {
    let text = behind.map_or(&[][..], |symbol| &symbol.bytes);
    tables.look_ahead_start(look_ahead, text, text.len())
}

pub(super) fn look_ahead_next(tables: &Tables, state: usize, column: usize) -> usize {
    match state {
        ..FIRST_OPEN => state,
        _ => tables.look_ahead_next(state, column),
    }
}

/// Whether a look-ahead holds if the text ends in this state.
pub(super) fn holds_at_end(tables: &Tables, state: usize) -> bool {
    let row = state.checked_sub(FIRST_OPEN);
    row.map_or(state, |row| tables.look_aheads.at_end.get(row)) == HOLDS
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
        None if rule.closer.is_some() => return false,
        None => (outcome >= count, None, None),
    };
    let nested = rule
        .nested
        .as_ref()
        .map(|ends| [&ends.open[..], &ends.close[..]]);
    outcome % count == winner.index() && done == (rule.skip, rule.mode_change, nested)
}
