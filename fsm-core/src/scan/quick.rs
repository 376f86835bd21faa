//! The usual way through a token: run until the automaton stops, and only then ask if it accepts.
//!
//! While a state repeats, the next load does not wait for the last, so a run of letters or spaces
//! costs about a cycle a byte.

use super::Program;
use crate::Tables;
use crate::tables::{DEAD, DECODE};

/// The last live state on the text from `at`, and the offset at which it was reached.
#[inline(always)]
pub(super) fn run<P: Program>(
    program: P,
    text: &[u8],
    mut state: usize,
    mut at: usize,
) -> (usize, usize) {
    let tables = program.tables();
    while at < text.len() {
        let next = tables.next(state, tables.column_of_byte[text[at] as usize] as usize);
        if next > DECODE {
            (state, at) = (next, at + 1);
        } else if next == DEAD {
            break;
        } else {
            let before = at;
            (state, at) = decode(program, text, state, at);
            if at == before {
                break;
            }
        }
        if state >= tables.shape.first_looping {
            at = repeat(tables, text, state, at);
        } else if state < tables.shape.first_open {
            break;
        }
    }
    (state, at)
}

/// Where the state first fails to lead to itself.
#[inline(always)]
fn repeat(tables: &Tables, text: &[u8], state: usize, mut at: usize) -> usize {
    let mut row = tables.moves;
    let first = state * tables.shape.columns * row.width;
    // A length of 256 cells lets the loop go without a bounds check.
    row.bytes = &row.bytes[first..first + 256 * row.width];
    while at < text.len() && row.get(tables.column_of_byte[text[at] as usize] as usize) == state {
        at += 1;
    }
    at
}

/// As [`run`], for as long as the characters are not ASCII.
#[inline(never)]
fn decode<P: Program>(program: P, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
    let tables = program.tables();
    while at < text.len() && text[at] >= 0x80 {
        let (column, after) = tables.symbol(text, at);
        match tables.next(state, column) {
            DEAD => break,
            next => (state, at) = (next, after),
        }
    }
    (state, at)
}
