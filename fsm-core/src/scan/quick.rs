//! The usual way through a token: run until the automaton stops, and only then ask if it accepts.
//!
//! While a state repeats, the next load does not wait for the last, so a run of letters or spaces
//! costs about a cycle a byte. What costs is a mispredicted branch, so each kind of state has
//! branches of its own.

use super::Program;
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
            (state, at) = (next, repeat(tables, text, next, at + 1));
            look_ahead!();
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

/// Where a looping state first fails to lead to itself.
#[inline(always)]
fn repeat(tables: &Tables, text: &[u8], state: usize, mut at: usize) -> usize {
    let (bits, bit) = tables.loop_bits(state);
    while at + 4 <= text.len() {
        let chunk = &text[at..at + 4];
        if bits[chunk[0] as usize] & bit == 0 {
            return at;
        } else if bits[chunk[1] as usize] & bit == 0 {
            return at + 1;
        } else if bits[chunk[2] as usize] & bit == 0 {
            return at + 2;
        } else if bits[chunk[3] as usize] & bit == 0 {
            return at + 3;
        }
        at += 4;
    }
    while at < text.len() && bits[text[at] as usize] & bit != 0 {
        at += 1;
    }
    at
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
