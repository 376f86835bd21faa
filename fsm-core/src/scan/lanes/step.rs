//! Finds the folded state after every byte of a window, with no branch that depends on the text.
//!
//! One run would wait for each load in turn. So the window is cut into lanes that step together.
//! All but the first start from a guess; afterwards the true run goes on into each lane until it
//! meets the stored one, from where the two are the same.

use super::fold::{Column, Fold};

pub(super) const LANES: usize = 8;

/// How far back a guess looks for the start of a line.
const LONGEST_LINE: usize = 128;

/// How much text a guess tries where there is none.
const TRIAL: usize = 48;

type Columns<'a> = [&'a Column; 256];

/// Fills `states` for `LANES * STRIDE` bytes. Returns how many had to be stepped twice.
pub(super) fn run<const STRIDE: usize>(fold: &Fold, text: &[u8], states: &mut [u16]) -> usize {
    let columns = fold.columns();
    let (text, states) = (&text[..LANES * STRIDE], &mut states[..LANES * STRIDE]);
    // As a `u16`, a state would be widened anew at each step. The mask spares the bounds check.
    let mut lanes: [usize; LANES] = core::array::from_fn(|lane| {
        core::hint::black_box(usize::from(guess(fold, &columns, &text[..lane * STRIDE]))) & 0xffff
    });
    let mut at = 0;
    while at < STRIDE {
        // Written out, so that each lane's state stays in a register.
        macro_rules! step {
            ($($lane:literal)*) => {$(
                lanes[$lane] = columns[text[$lane * STRIDE + at] as usize][lanes[$lane]] as usize;
                states[$lane * STRIDE + at] = lanes[$lane] as u16;
            )*};
        }
        step!(0 1 2 3 4 5 6 7);
        at += 1;
    }
    (1..LANES)
        .map(|lane| mend(&columns, text, states, lane * STRIDE))
        .sum()
}

/// The likely state after this text.
#[inline(never)]
fn guess(fold: &Fold, columns: &Columns, before: &[u8]) -> u16 {
    let near = &before[before.len().saturating_sub(LONGEST_LINE)..];
    let step = |state: u16, &byte: &u8| columns[byte as usize][state as usize];
    match near.iter().rposition(|&byte| byte == b'\n') {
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

#[inline(never)]
fn mend(columns: &Columns, text: &[u8], states: &mut [u16], joint: usize) -> usize {
    let mut state = states[joint - 1];
    let mut mended = 0;
    for (stored, &byte) in states[joint..].iter_mut().zip(&text[joint..]) {
        state = columns[byte as usize][state as usize];
        if core::mem::replace(stored, state) == state {
            break;
        }
        mended += 1;
    }
    mended
}
