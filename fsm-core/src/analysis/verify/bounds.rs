//! Checks that every number in the tables is in range, so that reading them cannot panic.

use fsm_scan::tables::keywords::{CASELESS, Case, Layout};
use fsm_scan::tables::{Cells, DEAD, DECODE, LEAF_BITS, MIDDLE_BITS, Tables};

use crate::{RuleSet, Unit};

/// The error names the part at fault.
pub(super) fn check(tables: &Tables, rules: &RuleSet) -> Result<(), &'static str> {
    let header = &tables.header;
    let numbers = |cells: Cells| {
        (0..cells.len())
            .map(|index| cells.get(index))
            .collect::<Vec<_>>()
    };
    let below = |cells: Cells, bound: usize| numbers(cells).iter().all(|&number| number < bound);
    let require = |part, holds: bool| if holds { Ok(()) } else { Err(part) };

    let borders = [
        DECODE + 1,
        header.first_looping,
        header.first_tracked,
        header.first_passing,
        header.end_tracked,
        header.states,
    ];
    let of_these_rules = header.rules == rules.rules.len()
        && header.bom == rules.bom
        && header.first_class == usize::from(rules.unit == Unit::Chars);
    let states_exist = header.only_start < header.states;
    require(
        "header",
        borders.is_sorted() && of_these_rules && states_exist && header.contexts > 0,
    )?;
    require(
        "byte columns",
        tables
            .column_of_byte
            .iter()
            .all(|&c| usize::from(c) < header.columns),
    )?;
    let keywords = &tables.keywords;
    let count = keywords.rules.len();
    let indexed = match keywords.layout {
        Layout::Direct => keywords.index.len().is_power_of_two() && below(keywords.index, count),
        _ => keywords.index.len() >= 2,
    };
    let is_key = |key: &[u8]| {
        let is_letter =
            |byte: &u8| keywords.case != Case::Exact && (byte & !CASELESS).is_ascii_lowercase();
        key[15] < 16 && key.iter().all(|byte| byte.is_ascii() || is_letter(byte))
    };
    let keyed = keywords.keys.len() == 16 * count && keywords.keys.chunks(16).all(is_key);
    let named = keywords.host < header.rules && below(keywords.rules, header.rules);
    require("keywords", keyed && (count == 0 || indexed && named))?;
    let transitions_fit = match tables.column_starts.len() {
        0 => tables.transitions.len() == header.columns * header.states,
        count => {
            count > header.columns && below(tables.column_starts, tables.transitions.len() + 1)
        }
    };
    require(
        "transitions",
        transitions_fit && below(tables.transitions, header.states),
    )?;
    let outcome_count = tables.no_match() + 1 + tables.conditionals.len() / header.contexts;
    require(
        "outcomes",
        tables.outcomes.len() == header.states && below(tables.outcomes, outcome_count),
    )?;
    let start_count = rules.mode_count() * header.contexts;
    require(
        "starts",
        tables.starts.len() == start_count && below(tables.starts, header.states),
    )?;
    let shapes = &tables.shapes;
    let has_rows = shapes.rows.len() == start_count && below(shapes.rows, shapes.tags.len() / 256);
    let has_loops = shapes.loops.len() == 8 * (header.first_passing - header.first_looping);
    let has_entries = shapes.rules.len() == shapes.tags.len() && below(shapes.rules, header.rules);
    let whole = has_rows && has_entries && shapes.groups.len() == 256;
    require("shapes", whole || shapes.tags.is_empty())?;
    require("loops", has_loops || shapes.loops.is_empty())?;
    let starts_alike = numbers(tables.starts)
        .iter()
        .all(|&start| start == header.only_start);
    require("starts", starts_alike || header.only_start == DEAD)?;
    let has_contexts = header.contexts == 1 || tables.contexts.len() == header.columns;
    require(
        "contexts",
        has_contexts && below(tables.contexts, header.contexts),
    )?;
    let [top, middles, leaves] = tables.trie;
    let levels_fit =
        below(top, middles.len() >> MIDDLE_BITS) && below(middles, leaves.len() >> LEAF_BITS);
    let has_trie = !tables.is_utf8() || !top.is_empty();
    require(
        "trie",
        has_trie && levels_fit && below(leaves, header.columns),
    )?;
    let effects = numbers(tables.effects);
    let delimited =
        |effect: &[usize]| effect[2..].is_sorted() && effect[4] <= tables.delimiters.len();
    let whole = effects.is_empty() || effects.len() == 5 * header.rules;
    require("effects", whole && effects.chunks(5).all(delimited))
}
