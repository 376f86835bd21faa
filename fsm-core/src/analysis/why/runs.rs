//! Runs of one DFA from many offsets of one text, in time linear in the text.
//!
//! Two runs that are in the same state at the same offset go on alike. So a run's result is
//! memoized wherever it crosses a multiple of [`STRIDE`], and a later run that crosses there in the
//! same state stops. Each pair of state and stride is read once, and each run reads at most two
//! strides besides.

use std::collections::HashMap;

use super::symbol;
use crate::{Dfa, StateId};

/// The bytes between the offsets at which results are memoized.
const STRIDE: usize = 64;

/// Whether a run has a match where it stands.
pub(super) enum Acceptance {
    No,
    Yes,
    /// Yes, and the run need not look for a longer one.
    Final,
}

/// The end of a match, and the state there.
type Match = (usize, StateId);

/// What is known of the runs so far. All must have the same DFA, text and test of acceptance.
#[derive(Debug, Default)]
pub(super) struct Runs {
    longest_from: HashMap<(usize, StateId), Option<Match>>,
}

impl Runs {
    /// The longest match of a run that is in `state` at `at`. `accepts` is given a state and the
    /// next symbol.
    pub(super) fn longest(
        &mut self,
        dfa: &Dfa,
        text: &[u8],
        (mut at, mut state): Match,
        accepts: impl Fn(StateId, Option<char>) -> Acceptance,
    ) -> Option<Match> {
        let (mut longest, mut crossings) = (None, Vec::new());
        while state != StateId::DEAD {
            let ahead = symbol(dfa.alphabet().unit(), text, at);
            match accepts(state, ahead.map(|(c, _)| c)) {
                Acceptance::No => {}
                Acceptance::Yes => longest = Some((at, state)),
                Acceptance::Final => {
                    longest = Some((at, state));
                    break;
                }
            }
            let Some((c, end)) = ahead else { break };
            let crosses = end / STRIDE > at / STRIDE;
            (at, state) = (end, dfa.next(state, dfa.alphabet().class_of(c)));
            if crosses && state != StateId::DEAD {
                if let Some(known) = self.longest_from.get(&(at, state)) {
                    longest = known.or(longest);
                    break;
                }
                crossings.push((at, state));
            }
        }
        for crossing in crossings {
            let from_there = longest.filter(|&(end, _)| end >= crossing.0);
            self.longest_from.insert(crossing, from_there);
        }
        longest
    }
}
