//! The usual way through a token: run until the automaton stops, and only then ask if it accepts.
//!
//! While a state repeats, the next load does not wait for the last, so a run of letters or spaces
//! costs about a cycle a byte. What costs is a mispredicted branch, so each kind of state has
//! branches of its own.

use super::{Program, vector};
use crate::Tables;
use crate::tables::{DEAD, DECODE};

/// The last live state on the text from `at`, and the offset at which it was reached. `next` is
/// where `state` goes on the byte at `at`.
#[inline(always)]
pub(crate) fn run<P: Program>(
    program: P,
    text: &[u8],
    (mut state, mut next): (usize, usize),
    mut at: usize,
) -> (usize, usize) {
    let tables = program.tables();
    macro_rules! look_ahead {
        () => {
            if at >= text.len() {
                return (state, at);
            }
            next = tables.next_on_byte(state, text[at]);
        };
    }
    loop {
        while next >= tables.shape.first_passing {
            (state, at) = (next, at + 1);
            look_ahead!();
        }
        if next >= tables.shape.first_looping {
            state = next;
            (next, at) = repeat(program, text, state, at + 1);
            if next == DEAD {
                return (state, at);
            }
        } else if next > DECODE {
            return (next, at + 1);
        } else if next == DEAD {
            return (state, at);
        } else {
            (state, at) = decode(program, text, state, at);
            look_ahead!();
            if next == DECODE {
                return (state, at);
            }
        }
    }
}

/// Where a looping state first goes elsewhere, and the offset of that byte. At the end, it is dead.
#[inline(always)]
fn repeat<P: Program>(program: P, text: &[u8], state: usize, mut at: usize) -> (usize, usize) {
    let row = program.tables().loop_row(state);
    if at + 16 <= text.len() {
        let chunk = &text[at..at + 16];
        macro_rules! test {
            ($($index:literal)*) => {$(
                let next = row.get(chunk[$index] as usize);
                if next != state {
                    return (next, at + $index);
                }
            )*};
        }
        test!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        return long_run(program, text, state, at + 16);
    }
    while at < text.len() {
        let next = row.get(text[at] as usize);
        if next != state {
            return (next, at);
        }
        at += 1;
    }
    (DEAD, at)
}

/// As [`repeat`]. Vectors lose on a short run, so they wait until it has proven long.
#[inline(never)]
fn long_run<P: Program>(program: P, text: &[u8], state: usize, mut at: usize) -> (usize, usize) {
    let row = program.tables().loop_row(state);
    let stops = program.tables().stops(state);
    loop {
        if let Some(stops) = stops {
            at += vector::run_length(&text[at..], stops, program.path().vectors);
        }
        let next = text.get(at).map_or(DEAD, |&byte| row.get(byte as usize));
        if next != state {
            return (next, at);
        }
        at += 1;
    }
}

/// The offset of the first byte after `at` that is not [blank](crate::tables::Shape), and where
/// `first` goes on it.
#[inline(always)]
pub(super) fn after_blanks(
    tables: &Tables,
    text: &[u8],
    first: usize,
    mut at: usize,
) -> Option<(usize, usize)> {
    loop {
        at += 1;
        let next = tables.opener(first, *text.get(at)?);
        if next != tables.shape.blank {
            return Some((at, next));
        }
        // Two blanks are mostly the start of an indentation.
        if let Some(&bytes) = text[at + 1..].first_chunk() {
            let others = u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b' '; 8]);
            at += others.trailing_zeros() as usize / 8;
        }
    }
}

/// Goes on for as long as the characters are not ASCII, and lead to live states.
#[inline(never)]
fn decode<P: Program>(program: P, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
    let tables = program.tables();
    while at < text.len() && text[at] >= 0x80 {
        let (column, after) = tables.symbol(text, at);
        let next = tables.next(state, column);
        // As a branch and not a copy, so that a repeat does not wait for the load.
        if next != state {
            if next == DEAD {
                break;
            }
            state = next;
        }
        at = after;
    }
    (state, at)
}
