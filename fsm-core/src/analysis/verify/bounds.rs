//! Checks that every number in the tables is in range, so that reading them cannot panic.

use fsm_scan::tables::closers::MAX_GROUPS;
use fsm_scan::tables::keywords::{CASELESS, Case, Layout};
use fsm_scan::tables::look_aheads::{FIRST_OPEN, UNCONDITIONAL};
use fsm_scan::tables::{Cells, DEAD, DECODE, LEAF_BITS, MIDDLE_BITS, Tables};

use crate::{RuleNfa, RuleSet, Unit};

/// The error names the part at fault.
type Checked = Result<(), &'static str>;

fn numbers(cells: Cells) -> Vec<usize> {
    (0..cells.len()).map(|index| cells.get(index)).collect()
}

fn below(cells: Cells, bound: usize) -> bool {
    (0..cells.len()).all(|index| cells.get(index) < bound)
}

fn require(part: &'static str, holds: bool) -> Checked {
    if holds { Ok(()) } else { Err(part) }
}

pub(super) fn check(tables: &Tables, rules: &RuleSet, nfa: &RuleNfa) -> Checked {
    automaton(tables, rules)?;
    let look_ahead_count = nfa.look_aheads.as_ref().map_or(0, |it| it.nfa.starts.len());
    look_aheads(tables, look_ahead_count)?;
    closers(tables)
}

fn automaton(tables: &Tables, rules: &RuleSet) -> Checked {
    let header = &tables.header;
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
    let classes = &tables.predecessors;
    let has_classes = classes.0.len() == 2 + header.rules && classes.count() > 1;
    require(
        "classes of the token before",
        has_classes || classes.0.is_empty(),
    )?;
    let start_count =
        (rules.mode_count().saturating_mul(classes.count())).saturating_mul(header.contexts);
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

fn look_aheads(tables: &Tables, count: usize) -> Checked {
    let (header, stored) = (&tables.header, &tables.look_aheads);
    let (rows, choices) = (stored.at_end.len(), numbers(stored.choices));
    let is_whole = stored.starts.len() == count * header.contexts
        && stored.transitions.len() == rows * header.columns;
    let states_exist = below(stored.starts, FIRST_OPEN + rows)
        && below(stored.transitions, FIRST_OPEN + rows)
        && below(stored.at_end, FIRST_OPEN);
    require("look-aheads", is_whole && states_exist)?;

    let is_candidate = |pair: &[usize]| match *pair {
        [UNCONDITIONAL, outcome] => outcome <= tables.no_match(),
        [look_ahead, outcome] => look_ahead <= count && outcome < tables.no_match(),
        _ => false,
    };
    let ends = (choices.chunks(2).next_back()).is_none_or(|last| last[0] == UNCONDITIONAL);
    require("choices", ends && choices.chunks(2).all(is_candidate))?;
    let is_outcome_or_choice = |cell: usize| {
        let index = cell.checked_sub(tables.no_match() + 1);
        index.is_none_or(|index| index % 2 == 0 && index < choices.len())
    };
    let mut cells = numbers(tables.conditionals).into_iter();
    require("conditionals", cells.all(is_outcome_or_choice))
}

fn closers(tables: &Tables) -> Checked {
    let (records, texts) = (numbers(tables.closers.records), tables.closers.texts);
    if records.is_empty() {
        return Ok(());
    }
    let is_record = |bounds: &[usize]| match records.get(bounds[0]..bounds[1]) {
        Some([]) => true,
        Some([_, first, rest @ ..]) if rest.len() % 2 == 1 && rest.len() / 2 <= MAX_GROUPS => {
            let offsets = [first].into_iter().chain(rest.iter().step_by(2));
            offsets.chain([&texts.len()]).is_sorted()
        }
        _ => false,
    };
    let starts = records.get(..=tables.header.rules);
    require(
        "closers",
        starts.is_some_and(|it| it.windows(2).all(is_record)),
    )
}
