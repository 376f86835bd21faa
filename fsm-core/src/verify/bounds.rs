//! Checks that every number in the tables is in range, so that reading them cannot panic.

use crate::tables::{Cells, DEAD, DECODE, LEAF_BITS, MIDDLE_BITS};
use crate::{RuleSet, Tables, Unit};

/// The error names the part at fault.
pub(super) fn check(tables: &Tables, rules: &RuleSet) -> Result<(), &'static str> {
    let shape = &tables.shape;
    let numbers = |cells: Cells| {
        (0..cells.len())
            .map(|index| cells.get(index))
            .collect::<Vec<_>>()
    };
    let below = |cells: Cells, bound: usize| numbers(cells).iter().all(|&number| number < bound);
    let require = |part, holds: bool| if holds { Ok(()) } else { Err(part) };

    let borders = [
        DECODE + 1,
        shape.first_looping,
        shape.first_tracked,
        shape.first_passing,
        shape.end_tracked,
        shape.states,
    ];
    let of_these_rules = shape.rules == rules.rules.len()
        && shape.first_class == usize::from(rules.unit == Unit::Chars);
    let states_exist =
        shape.only_start < shape.states && (DECODE..shape.states).contains(&shape.blank);
    require(
        "shape",
        borders.is_sorted() && of_these_rules && states_exist && shape.contexts > 0,
    )?;
    require(
        "byte columns",
        tables
            .column_of_byte
            .iter()
            .all(|&c| usize::from(c) < shape.columns),
    )?;
    let has_openers = shape.only_start == DEAD || tables.openers.len() == 256;
    require(
        "openers",
        has_openers && below(tables.openers, shape.states),
    )?;
    let drops_spaces =
        || shape.only_start != DEAD && tables.openers.get(b' '.into()) == shape.blank;
    require("shape", shape.blank == DECODE || drops_spaces())?;
    let looping = shape.first_passing - shape.first_looping;
    require(
        "loops",
        tables.loops.len() == looping * 256 && below(tables.loops, shape.states),
    )?;
    require("stops", tables.stops.len() == 5 * looping)?;
    let keywords = &tables.keywords;
    let slots = keywords.rules.len();
    let indexed = slots == 0 || keywords.lengths.len() == 128 && keywords.displacements.len() >= 2;
    let keyed =
        keywords.keys.len() == 16 * slots && keywords.keys.chunks(16).all(|key| key[15] < 16);
    require(
        "keywords",
        indexed && keyed && below(keywords.rules, shape.rules),
    )?;
    let moves_fit = match tables.column_starts.len() {
        0 => tables.moves.len() == shape.columns * shape.states,
        count => count > shape.columns && below(tables.column_starts, tables.moves.len() + 1),
    };
    require("moves", moves_fit && below(tables.moves, shape.states))?;
    let verdict_count = tables.no_match() + 1 + tables.conditionals.len() / shape.contexts;
    require(
        "verdicts",
        tables.verdicts.len() == shape.states && below(tables.verdicts, verdict_count),
    )?;
    let start_count = rules.mode_count() * shape.contexts;
    require(
        "starts",
        tables.starts.len() == start_count && below(tables.starts, shape.states),
    )?;
    let has_contexts = shape.contexts == 1 || tables.contexts.len() == shape.columns;
    require(
        "contexts",
        has_contexts && below(tables.contexts, shape.contexts),
    )?;
    let [top, middles, leaves] = tables.trie;
    let levels_fit =
        below(top, middles.len() >> MIDDLE_BITS) && below(middles, leaves.len() >> LEAF_BITS);
    let has_trie = !tables.is_utf8() || top.len() > 0;
    require(
        "trie",
        has_trie && levels_fit && below(leaves, shape.columns),
    )?;
    let effects = numbers(tables.effects);
    let delimited =
        |effect: &[usize]| effect[2..].is_sorted() && effect[4] <= tables.delimiters.len();
    let whole = effects.is_empty() || effects.len() == 5 * shape.rules;
    require("effects", whole && effects.chunks(5).all(delimited))
}
