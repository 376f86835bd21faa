//! Checks that an end of a group is a fixed number of bytes from its base on every path of the NFA.
//!
//! The search pairs each state with how long ago the path passed the two places. It need only count
//! up to the distance, and it ignores assertions and preferences, which can only remove paths.

use std::collections::HashSet;

use fsm_scan::captures::{Boundary, base};

use crate::captures::nfa::{ACCEPT, START, TaggedNfa};
use crate::support::limits::Budget;
use crate::{CharSet, LimitError, StateId, Unit};

/// What a path knows of the two places: the one that must come earlier, and the later one.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct History {
    /// The bytes since the earlier place, up to one more than the distance.
    since_earlier: Option<usize>,
    /// The bytes since the later place, up to 1.
    since_later: Option<usize>,
    /// Whether the last passes of the two were the right distance apart.
    is_right: bool,
}

/// Whether `boundary` gives the position of `tag`, which is `None` for a group that no path has.
pub(super) fn holds(
    nfa: &TaggedNfa,
    tag: Option<u32>,
    boundary: Boundary,
    budget: &mut Budget,
) -> Result<bool, LimitError> {
    if tag.is_none() || boundary.base == base::NEVER {
        return Ok(tag.is_none() && boundary.base == base::NEVER);
    }
    let distance = boundary.distance.unsigned_abs();
    let graph = &nfa.nfa.graph;
    let mut seen = HashSet::new();
    // A loop may return to the start state, so only the first visit is the start of the token.
    let mut pending: Vec<(StateId, History, bool)> = vec![(START, History::default(), true)];
    while let Some((state, mut history, is_first)) = pending.pop() {
        let here = nfa.tag_of[state.index()];
        let is_base = match boundary.tag() {
            Some(base) => here == Some(base as u32),
            None if boundary.base == base::START => is_first,
            None => state == ACCEPT,
        };
        let (is_earlier, is_later) = match boundary.distance < 0 {
            true => (here == tag, is_base),
            false => (is_base, here == tag),
        };
        if is_earlier {
            history.since_earlier = Some(0);
            history.is_right = distance == 0 && history.since_later == Some(0);
        }
        if is_later {
            history.since_later = Some(0);
            history.is_right = history.since_earlier == Some(distance);
        }
        budget.work(4)?;
        if !seen.insert((state, history)) {
            continue;
        }
        if state == ACCEPT && !history.is_right && history != History::default() {
            return Ok(false);
        }
        for (set, to) in graph.edges(state) {
            for length in lengths(set, graph.unit()) {
                let older = |since: Option<usize>, most| since.map(|it| (it + length).min(most));
                let history = History {
                    since_earlier: older(history.since_earlier, distance + 1),
                    since_later: older(history.since_later, 1),
                    ..history
                };
                pending.push((to, history, false));
            }
        }
    }
    Ok(true)
}

/// A range that holds the length in bytes of everything that an edge reads.
fn lengths(set: Option<&CharSet>, unit: Unit) -> std::ops::Range<usize> {
    match (set.map(CharSet::ranges), unit) {
        (None, _) => 0..1,
        (Some([]), _) => 0..0,
        (Some(_), Unit::Bytes) => 1..2,
        (Some(ranges), Unit::Chars) => {
            ranges[0].0.len_utf8()..ranges[ranges.len() - 1].1.len_utf8() + 1
        }
    }
}
