//! Finds the folded state after every byte of a window, with no branch that depends on the text.
//!
//! One run would wait for each load in turn. So the window is cut into lanes that step together.
//! All but the first start from a guess; afterwards the true run goes on into each lane until it
//! meets the stored one, from where the two are the same.

use super::fold::Fold;
use super::moves::{Moves, Step, columns};
use crate::scan::vector;

const LANES: usize = 8;

/// How far back a guess looks for the start of a line.
const LONGEST_LINE: usize = 128;

/// How much text a guess tries where there is none.
const TRIAL: usize = 48;

/// The bytes of a lane. Those that are used are no multiples of a large power of two, which
/// would put every lane in the same cache sets. All are even.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stride {
    /// For tests, to which every edge should come often.
    Tiny = 8,
    /// While the lanes have yet to prove themselves, and at the end of the text.
    Narrow = 264,
    /// Near the end.
    Medium = 776,
    /// Otherwise.
    Wide = 2024,
}

impl Stride {
    pub(super) fn window(self) -> usize {
        LANES * self as usize
    }
}

/// Fills `states` for a window of the text. Returns how many had to be stepped twice.
pub(super) fn run(fold: &Fold, stride: Stride, text: &[u8], states: &mut [u16]) -> usize {
    let (text, states) = (&text[..stride.window()], &mut states[..stride.window()]);
    match &fold.moves {
        Moves::Rows(rows) => run_on(fold, &**rows, stride, text, states),
        Moves::Columns(cells, starts) => {
            run_on(fold, &columns(cells, starts), stride, text, states)
        }
    }
}

#[inline(always)]
fn run_on<T: Step>(
    fold: &Fold,
    table: &T,
    stride: Stride,
    text: &[u8],
    states: &mut [u16],
) -> usize {
    let joints = (0..text.len()).step_by(stride as usize);
    let mut guesses = [0; LANES];
    for (state, joint) in guesses.iter_mut().zip(joints.clone()) {
        *state = guess(fold, table, &text[..joint]).into();
    }
    let step_lanes = match stride {
        Stride::Tiny => step_lanes::<T, { Stride::Tiny as usize }>,
        Stride::Narrow => step_lanes::<T, { Stride::Narrow as usize }>,
        Stride::Medium => step_lanes::<T, { Stride::Medium as usize }>,
        Stride::Wide => step_lanes::<T, { Stride::Wide as usize }>,
    };
    step_lanes(table, &guesses, text, states);
    let mut mended = 0;
    for joint in joints.skip(1) {
        mended += mend(table, text, states, joint);
    }
    mended
}

/// With the stride a constant, one register serves for the places of all lanes.
#[inline(never)]
fn step_lanes<T: Step, const STRIDE: usize>(
    table: &T,
    guesses: &[usize; LANES],
    text: &[u8],
    states: &mut [u16],
) {
    assert!(text.len() == LANES * STRIDE && states.len() == LANES * STRIDE);
    // As a `u16`, a state would be widened anew at each step. The mask spares the bounds check.
    let mut lanes = guesses.map(|state| state & 0xffff);
    let mut at = 0;
    // Two bytes at a time, since the stores are what binds.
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
