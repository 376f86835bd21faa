//! The tables as each path of the scanner reads them.

use super::symbols::Symbol;
use crate::scan::quick;
use crate::tables::{DEAD, DECODE};
use crate::{RuleId, RuleSet, Tables};

/// Where the careful and the quick path go on a symbol. In sound tables that is one state.
pub(super) fn successors(
    tables: &Tables,
    state: usize,
    is_start: bool,
    symbol: &Symbol,
) -> Vec<usize> {
    let mut states = vec![
        tables.next(state, symbol.column),
        quickly(tables, state, is_start, &symbol.bytes),
    ];
    states.dedup();
    states
}

fn quickly(tables: &Tables, state: usize, is_start: bool, mut bytes: &[u8]) -> usize {
    if !is_start && state < tables.shape.first_looping {
        return DEAD;
    }
    let row = (!is_start && state < tables.shape.first_passing).then(|| tables.loop_row(state));
    if let Some(row) = row {
        let passes = |byte: u8| tables.stops(state).is_some_and(|stops| !stops.has(byte));
        let repeats = bytes
            .iter()
            .take_while(|&&byte| row.get(byte.into()) == state || passes(byte));
        bytes = &bytes[repeats.count()..];
    }
    let next = match bytes.first() {
        None => return state,
        Some(&byte) if is_start => tables.opener(state, byte),
        Some(&byte) => row.map_or(tables.next_on_byte(state, byte), |row| row.get(byte.into())),
    };
    match quick::run(tables, bytes, (state, next), 0) {
        (state, at) if at == bytes.len() => state,
        _ => DEAD,
    }
}

/// Whether a verdict makes the scanner do what the winning rule asks.
pub(super) fn means(
    tables: &Tables,
    verdict: Option<usize>,
    rules: &RuleSet,
    winner: Option<RuleId>,
) -> bool {
    let (Some(verdict), Some(winner)) = (verdict, winner) else {
        return verdict.is_none() && winner.is_none();
    };
    let (rule, count) = (&rules.rules[winner.index()], rules.rules.len());
    let done = match tables
        .rule_with_effect(verdict)
        .map(|rule| tables.effect(rule))
    {
        Some(effect) => (effect.skip, effect.mode_change, effect.nested),
        None => (verdict >= count, None, None),
    };
    let nested = rule
        .nested
        .as_ref()
        .map(|ends| [&ends.open[..], &ends.close[..]]);
    verdict % count == winner.index() && done == (rule.skip, rule.mode_change, nested)
}

/// Whether the scanner drops this symbol before a token, without running the automaton.
pub(super) fn drops(tables: &Tables, start: usize, symbol: &Symbol) -> bool {
    tables.shape.blank != DECODE && tables.opener(start, symbol.bytes[0]) == tables.shape.blank
}

/// What may follow a dropped symbol, if anything, so that dropping it was wrong.
pub(super) fn blank_fault<'a>(
    tables: &Tables,
    start: usize,
    symbols: &'a [Symbol],
) -> Option<Option<&'a Symbol>> {
    let (blank, rules) = (tables.shape.blank, tables.shape.rules);
    let is_skip = |state| (rules..2 * rules).contains(&tables.verdicts.get(state));
    if start != tables.shape.only_start || !is_skip(blank) {
        return Some(None);
    }
    // The states from which no match but a skip is in reach.
    let mut harmless = vec![false; tables.shape.states];
    let is_fault = |symbol: &&Symbol| {
        let next = tables.next(blank, symbol.column);
        let mut pending = vec![next];
        while let Some(state) = pending.pop() {
            if !is_skip(state) && tables.verdicts.get(state) != tables.no_match() {
                return true;
            }
            if !std::mem::replace(&mut harmless[state], true) {
                pending.extend(
                    symbols
                        .iter()
                        .map(|symbol| tables.next(state, symbol.column)),
                );
            }
        }
        next != DEAD && next != tables.next(start, symbol.column)
    };
    symbols.iter().find(is_fault).map(Some)
}
