//! Finds the folded state after every byte of a window, with no branch that depends on the text.
//!
//! One run would wait for each load in turn. So the window is cut into lanes that step together.
//! All but the first start from a guess; afterwards the true run goes on into each lane until it
//! meets the stored one, from where the two are the same.

use super::fold::Fold;
use super::moves::{Moves, Step, columns};
use crate::scan::vector;

pub(super) const LANES: usize = 8;

/// How far back a guess looks for the start of a line.
const LONGEST_LINE: usize = 128;

/// How much text a guess tries where there is none.
const TRIAL: usize = 48;

/// Fills `states` for `LANES * STRIDE` bytes. Returns how many had to be stepped twice.
pub(super) fn run<const STRIDE: usize>(fold: &Fold, text: &[u8], states: &mut [u16]) -> usize {
    match &fold.moves {
        Moves::Rows(rows) => run_on::<STRIDE>(fold, &**rows, text, states),
        Moves::Columns(cells, starts) => {
            run_on::<STRIDE>(fold, &columns(cells, starts), text, states)
        }
    }
}

#[inline(always)]
fn run_on<const STRIDE: usize>(
    fold: &Fold,
    table: &impl Step,
    text: &[u8],
    states: &mut [u16],
) -> usize {
    let (text, states) = (&text[..LANES * STRIDE], &mut states[..LANES * STRIDE]);
    // As a `u16`, a state would be widened anew at each step. The mask spares the bounds check.
    let mut lanes: [usize; LANES] = core::array::from_fn(|lane| {
        core::hint::black_box(usize::from(guess(fold, table, &text[..lane * STRIDE]))) & 0xffff
    });
    let mut at = 0;
    // Two bytes at a time, since the stores are what binds. Every stride is even.
    while at + 1 < STRIDE {
        // Written out, so that each lane's state stays in a register.
        macro_rules! step {
            ($($lane:literal)*) => {$(
                let place = $lane * STRIDE + at;
                let first = table.step(lanes[$lane], text[place]);
                lanes[$lane] = table.step(first, text[place + 1]);
                vector::store_pair(states, place, first as u16, lanes[$lane] as u16);
            )*};
        }
        step!(0 1 2 3 4 5 6 7);
        at += 2;
    }
    (1..LANES)
        .map(|lane| mend(table, text, states, lane * STRIDE))
        .sum()
}

/// The likely state after this text.
#[inline(never)]
fn guess(fold: &Fold, table: &impl Step, before: &[u8]) -> u16 {
    let near = &before[before.len().saturating_sub(LONGEST_LINE)..];
    let step = |state: u16, &byte: &u8| table.step(state.into(), byte) as u16;
    match last_newline(near) {
        Some(newline) => near[newline + 1..].iter().fold(fold.start, step),
        // In one long line, a wrong guess about quotes would never heal. But it shows: what was
        // taken for code has characters that begin no token, so that must be a string.
        None => near[near.len().saturating_sub(TRIAL)..]
            .iter()
            .fold(fold.start, |state, byte| {
                let next = step(state, byte);
                if next == fold.lost { fold.body } else { next }
            }),
    }
}

fn last_newline(text: &[u8]) -> Option<usize> {
    // With no early exit, a block is tested by one vector comparison.
    let lacks = |block: &&[u8]| {
        block
            .iter()
            .fold(true, |none, &byte| none & (byte != b'\n'))
    };
    let passed = 16 * text.rchunks_exact(16).take_while(lacks).count();
    text[..text.len() - passed]
        .iter()
        .rposition(|&byte| byte == b'\n')
}

#[inline(never)]
fn mend(table: &impl Step, text: &[u8], states: &mut [u16], joint: usize) -> usize {
    let (mut state, mut at) = (states[joint - 1], joint);
    let text = &text[..states.len()];
    while at < text.len() {
        state = table.step(state.into(), text[at]) as u16;
        // Mostly this is inside a comment, where no step need wait for the one before.
        loop {
            if core::mem::replace(&mut states[at], state) == state {
                return at - joint;
            }
            at += 1;
            if at >= text.len() || table.step(state.into(), text[at]) != state.into() {
                break;
            }
        }
    }
    at - joint
}
