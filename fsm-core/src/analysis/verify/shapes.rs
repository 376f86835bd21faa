//! Checks that each shape (a fast path of the scanner) gives the same tokens as the transitions.
//!
//! The members of a set of ranges are found by the scanner's own searches.

use std::collections::HashSet;

use fsm_scan::tables::shapes::{GROUPS, NO_SHAPE, tag};
use fsm_scan::tables::{DEAD, Tables};
use fsm_scan::vector::{BLOCK, Native, Portable, Ranges, Vector};

use super::VerifyError;
use crate::ModeId;
use crate::support::limits::Budget;

pub(super) fn check(tables: &Tables, budget: &mut Budget) -> Result<(), VerifyError> {
    let (header, shapes) = (&tables.header, &tables.shapes);
    for state in (header.first_looping..header.first_passing).filter(|_| !shapes.loops.is_empty()) {
        let bytes = members(&shapes.loop_ranges(state - header.first_looping))?;
        require("loops", loops_on(tables, state, &bytes))?;
    }
    if shapes.tags.is_empty() {
        return Ok(());
    }
    let has_every_byte = (0..256).all(|byte| shapes.groups.get_u32(byte) >> NO_SHAPE & 1 != 0);
    require("groups", has_every_byte)?;
    let [blanks, run, quoted] =
        [shapes.blanks, shapes.run, shapes.quoted].map(|ranges| ranges.map(|it| members(&it)));
    let (blanks, run, quoted) = (blanks.transpose()?, run.transpose()?, quoted.transpose()?);
    let word = shapes.word.map(|ranges| members(&ranges)).transpose()?;

    let mut checked = HashSet::new();
    let per_mode = tables.predecessors.count() * header.contexts;
    for mode in 0..tables.starts.len() / per_mode {
        budget.read(256 * per_mode)?;
        let indices = mode * per_mode..(mode + 1) * per_mode;
        let starts: Vec<usize> = indices.clone().map(|it| tables.starts.get(it)).collect();
        let mut dropped = HashSet::new();
        if blanks.is_some() && shapes.skips_blanks(ModeId::new(mode as u8)) {
            dropped.insert(b' ');
        }
        for (index, &start) in indices.zip(&starts) {
            for byte in 0..=u8::MAX {
                let entry = 256 * shapes.rows.get(index) + usize::from(byte);
                let (tag, rule) = (shapes.tags.get(entry), shapes.rules.get(entry));
                if tag == NO_SHAPE {
                    continue;
                }
                let first = tables.next_on_byte(start, byte);
                require("entries", byte.is_ascii() || !tables.is_utf8())?;
                let bytes: &[u8] = match (tag, &blanks, &quoted, &run, &word) {
                    (tag::BLANKS, Some(blanks), ..) => {
                        dropped.extend(blanks.iter().chain([&byte]));
                        continue;
                    }
                    (tag::QUOTED, _, Some(quoted), ..) => {
                        let closed = tables.next_on_byte(first, byte);
                        let is_token =
                            tables.outcomes.get(closed) == rule && !tables.keywords.is_host(rule);
                        let ends = is_token && !tables.is_unsettled(closed);
                        require("quoted tokens", ends && loops_on(tables, first, quoted))?;
                        continue;
                    }
                    (..tag::RUN, ..) => &[],
                    (tag::RUN..tag::BLANKS, _, _, Some(run), _) if loops_on(tables, first, run) => {
                        run
                    }
                    (tag::WORD.., .., Some(word)) if word.contains(&byte) && word.is_ascii() => {
                        word
                    }
                    _ => return Err(VerifyError::Damaged("entries")),
                };
                if checked.insert((first, tag, rule)) {
                    check_run(tables, first, bytes, tag, rule, budget)?;
                }
            }
        }
        let mut skips = HashSet::new();
        for byte in dropped {
            let state = tables.next_on_byte(starts[0], byte);
            let from_all = starts
                .iter()
                .all(|&it| tables.next_on_byte(it, byte) == state);
            require("blanks", from_all && (byte.is_ascii() || !tables.is_utf8()))?;
            if skips.insert(state) {
                check_blank(tables, state, &starts, budget)?;
            }
        }
    }
    Ok(())
}

fn loops_on(tables: &Tables, state: usize, bytes: &[u8]) -> bool {
    bytes
        .iter()
        .all(|&byte| tables.next_on_byte(state, byte) == state)
}

fn require(part: &'static str, holds: bool) -> Result<(), VerifyError> {
    holds.then_some(()).ok_or(VerifyError::Damaged(part))
}

fn members(ranges: &[Ranges]) -> Result<Vec<u8>, VerifyError> {
    for Ranges(numbers) in ranges {
        for (&first, &more) in numbers[..4].iter().zip(&numbers[4..]) {
            let past_ascii = (0..=more).filter(|&step| !first.wrapping_add(step).is_ascii());
            require("ranges", past_ascii.count() % 0x80 == 0)?;
        }
    }
    let mut members = Vec::new();
    for byte in 0..=u8::MAX {
        let length = Native::run_length(&[byte; BLOCK], 0, ranges);
        require(
            "ranges",
            length == Portable::run_length(&[byte; BLOCK], 0, ranges),
        )?;
        members.extend((length > 0).then_some(byte));
    }
    Ok(members)
}

/// From the state after the first byte, each text of these bytes that fits in a block is a match of
/// the rule, or of one of its keywords if it is a word, and ends at each byte outside its group.
fn check_run(
    tables: &Tables,
    first: usize,
    bytes: &[u8],
    tag: usize,
    rule: usize,
    budget: &mut Budget,
) -> Result<(), VerifyError> {
    let (shapes, keywords) = (&tables.shapes, &tables.keywords);
    let is_looked_up = tag >= tag::WORD && !keywords.rules.is_empty();
    require("entries", is_looked_up == keywords.is_host(rule))?;
    let matches = |state, ahead| {
        tables.accepted(state, ahead).is_some_and(|outcome| {
            outcome == rule
                || is_looked_up && keywords.list().any(|(_, keyword)| keyword == outcome)
        })
    };
    let ends = |byte: &u8| shapes.groups.get_u32(usize::from(*byte)) >> (tag % GROUPS) & 1 == 0;
    let ending: Vec<u8> = (0..=u8::MAX)
        .filter(|byte| ends(byte) && !bytes.contains(byte))
        .collect();
    let (mut level, mut seen) = (vec![first], HashSet::from([first]));
    for _ in 1..BLOCK {
        budget.work(256 * level.len())?;
        for &state in &level {
            let is_certain = tables.outcomes.get(state) < tables.no_match();
            let ends_at = |&byte: &u8| {
                let column = usize::from(tables.column_of_byte[usize::from(byte)]);
                let has_context = column >= tables.header.first_class;
                tables.next(state, column) == DEAD
                    && (is_certain || has_context && matches(state, Some(column)))
            };
            require(
                "entries",
                matches(state, None) && ending.iter().all(ends_at),
            )?;
        }
        let onward = |&state: &usize| {
            bytes
                .iter()
                .map(move |&byte| tables.next_on_byte(state, byte))
        };
        level = level
            .iter()
            .flat_map(onward)
            .filter(|&next| seen.insert(next))
            .collect();
    }
    Ok(())
}

/// A byte that leads to this state can be dropped: the match is a skip, which continues only where
/// a new token would, and never becomes a match of another kind.
fn check_blank(
    tables: &Tables,
    blank: usize,
    starts: &[usize],
    budget: &mut Budget,
) -> Result<(), VerifyError> {
    let header = &tables.header;
    let columns = header.first_class..header.columns;
    let is_skip = |state| (header.rules..2 * header.rules).contains(&tables.outcomes.get(state));
    let goes_as_starts = |column| {
        let next = tables.next(blank, column);
        next == DEAD
            || starts
                .iter()
                .all(|&start| tables.next(start, column) == next)
    };
    require(
        "blanks",
        is_skip(blank) && columns.clone().all(goes_as_starts),
    )?;
    let (mut pending, mut seen) = (vec![blank], HashSet::from([blank]));
    while let Some(state) = pending.pop() {
        budget.work(columns.len())?;
        require(
            "blanks",
            is_skip(state) || tables.outcomes.get(state) == tables.no_match(),
        )?;
        let onward = columns.clone().map(|column| tables.next(state, column));
        pending.extend(onward.filter(|&next| seen.insert(next)));
    }
    Ok(())
}
