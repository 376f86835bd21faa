//! The textbook way through a token: test each state, and remember the last that accepted. It is
//! used when a run without those tests has stopped in a state that does not accept.

use super::failures::{Bits, Failures};
use super::look_ahead::{self, Undecided};
use super::{Event, Program, walk};
use crate::tables::DEAD;

/// A failed run shorter than this is not remembered. Repeating it adds only a constant to each token.
pub(super) const LONG_BACK_UP: usize = 32;

/// How a run ended.
pub struct Run {
    /// The outcome of the longest match, and its end.
    pub longest: Option<(usize, usize)>,
    /// The last live state, and the offset at which it was reached.
    pub state: usize,
    pub reached: usize,
}

/// Runs from `start`, and notes in `failures` what later runs need not try again.
#[inline(always)]
pub(super) fn run<B: Bits>(
    program: impl Program,
    text: &[u8],
    mut state: usize,
    start: usize,
    failures: &mut Failures<B>,
) -> Run {
    let tables = program.tables();
    failures.advance(program, text, start);
    let mut beside = failures.is_active(tables).then(|| failures.clone());
    let mut longest = None;
    let mut after_longest = (DEAD, start);
    let mut at = start;
    loop {
        program.note(Event::Steps(1));
        let symbol = (at < text.len()).then(|| walk::symbol(program, text, at));
        let next = symbol.map_or((DEAD, at), |(column, after)| {
            (tables.next(state, column), after)
        });
        match tables.accepted(state, symbol.map(|(column, _)| column)) {
            Some(outcome) if at > start => (longest, after_longest) = (Some((outcome, at)), next),
            _ => {}
        }
        if next.0 == DEAD {
            break;
        }
        (state, at) = next;
        // With no match so far the run must go on, to find where the error ends.
        if let (Some(beside), Some(_)) = (&mut beside, longest) {
            if beside.includes(program, text, state, at) {
                break;
            }
        }
    }
    if at > after_longest.1 + LONG_BACK_UP {
        failures.insert(program, text, after_longest.0, after_longest.1);
    }
    Run {
        longest,
        state,
        reached: at,
    }
}

/// Runs from a start state, with nothing known of earlier runs. `B` holds what the run itself learns
/// of look-aheads.
///
/// # Errors
/// If the text is `partial`, and too short to decide a look-ahead that matters.
pub fn run_alone<B: Bits, P: Program>(
    program: P,
    text: &[u8],
    state: usize,
    start: usize,
    partial: bool,
) -> Result<Run, Undecided> {
    if const { P::LOOKS_AHEAD } && program.tables().looks_ahead() {
        let mut failures = Failures::<B>::NONE;
        return look_ahead::run(program, text, state, start, partial, &mut failures);
    }
    let mut failures = Failures::<[u64; 0]>::NONE;
    Ok(run(program, text, state, start, &mut failures))
}
