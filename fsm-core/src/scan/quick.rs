//! The usual way through a token: run until the automaton stops, and only then ask if it accepts.
//!
//! While a state repeats, the next load does not wait for the last, so a run of letters or spaces
//! costs about a cycle a byte. What costs is a mispredicted branch, so each kind of state has
//! branches of its own.

use super::{Program, vector};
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
            (state, at) = (next, repeat(program, text, next, at + 1));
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
fn repeat<P: Program>(program: P, text: &[u8], state: usize, mut at: usize) -> usize {
    let (bits, bit) = program.tables().loop_bits(state);
    if at + 16 <= text.len() {
        let chunk = &text[at..at + 16];
        macro_rules! test {
            ($($index:literal)*) => {$(
                if bits[chunk[$index] as usize] & bit == 0 {
                    return at + $index;
                }
            )*};
        }
        test!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        return long_run(program, text, state, at + 16);
    }
    while at < text.len() && bits[text[at] as usize] & bit != 0 {
        at += 1;
    }
    at
}

/// As [`repeat`]. Vectors lose on a short run, so they wait until it has proven long.
#[inline(never)]
fn long_run<P: Program>(program: P, text: &[u8], state: usize, mut at: usize) -> usize {
    let (bits, bit) = program.tables().loop_bits(state);
    let stops = program.tables().stops(state);
    loop {
        if let Some(stops) = stops {
            at += vector::run_length(&text[at..], stops, program.path().vectors);
        }
        if at >= text.len() || bits[text[at] as usize] & bit == 0 {
            return at;
        }
        at += 1;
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
