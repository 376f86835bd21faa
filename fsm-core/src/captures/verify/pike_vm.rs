//! Checks that the NFA in the tables is a copy of Thompson's, and that the scratch space holds it.

use fsm_scan::captures::guard;

use super::Subject;
use super::symbols::{Context, contexts};

pub(super) fn agrees(subject: &Subject) -> bool {
    let Subject {
        captures,
        header,
        nfa,
        symbols,
    } = subject;
    let graph = &nfa.nfa.graph;
    let contexts = contexts(symbols, header);
    let is_true = |index| captures.predicates.get(index) != 0;
    let (mut threads, mut branches) = (0, 0);
    for state in graph.states() {
        let record = header.first_state + 2 * state.index();
        let [first, guard, end] = [0, 1, 2].map(|index| captures.states.get(record + index));
        let has_its_guard = match (nfa.tag_of[state.index()], nfa.nfa.test(state)) {
            (Some(tag), None) => guard == guard::tag(tag as usize),
            (None, Some(test)) if guard != guard::NONE && guard == guard::assertion(guard / 2) => {
                let agrees = |behind: &Context, ahead: &Context| {
                    let cell = guard / 2 + behind.index * header.contexts + ahead.index;
                    is_true(cell) == test.holds(behind.sample, ahead.sample)
                };
                contexts
                    .iter()
                    .all(|behind| contexts.iter().all(|ahead| agrees(behind, ahead)))
            }
            (tag, test) => tag.is_none() && test.is_none() && guard == guard::NONE,
        };
        let edges: Vec<_> = graph.edges(state).collect();
        let has_its_edges = first + edges.len() == end
            && edges.iter().zip(first..).all(|(&(set, to), edge)| {
                let row = captures.edges.get(2 * edge);
                let is_copied = |set: &crate::CharSet| {
                    symbols
                        .iter()
                        .all(|it| is_true(row + it.column) == set.contains(it.character))
                };
                captures.edges.get(2 * edge + 1) == to.index()
                    && set.map_or(row == 0, |set| row != 0 && is_copied(set))
            });
        if !has_its_guard || !has_its_edges {
            return false;
        }
        let empty = edges.iter().filter(|edge| edge.0.is_none()).count();
        threads += usize::from(empty < edges.len());
        branches += empty.saturating_sub(1);
    }
    header.states == graph.state_count()
        && header.slots >= threads.max(1)
        && captures.scratch_length() > header.states + 4 * header.slots + branches
}
