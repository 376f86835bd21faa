//! Delgado and Morais's order for automata with no cycle.
//!
//! The order prefers a state whose removal merges edges, since that makes later removals cheaper or
//! free. With `i -a-> q -b-> j` and `i -c-> j`, removing q leaves the single edge `c|ab`.
//!
//! No removal creates a cycle. Each round scores every state again, at the cost of its edges in
//! times its edges out.

use super::{EliminationError, Gnfa};
use crate::support::sort::sort_by;

pub(super) fn eliminate(gnfa: &mut Gnfa<u64>) -> Result<(), EliminationError> {
    if has_cycle(gnfa) {
        return Err(EliminationError::Cyclic);
    }
    let mut goes_last = vec![false; gnfa.nodes.len()];
    let starts = gnfa.nodes[gnfa.start()].targets.keys();
    for &state in starts.chain(&gnfa.nodes[gnfa.end()].sources) {
        goes_last[state] = true;
    }
    loop {
        gnfa.remove_free()?;
        gnfa.spend(gnfa.nodes.len() as u64 / 16)?;
        let mut scores = Vec::new();
        for state in gnfa.live().into_iter().filter(|&state| !goes_last[state]) {
            let node = &gnfa.nodes[state];
            gnfa.spend(node.sources.len() as u64 * node.targets.len() as u64)?;
            scores.push((score(gnfa, state), state));
        }
        sort_by(&mut scores, Ord::cmp);
        let state = match scores[..] {
            [] => return gnfa.remove_lightest(0),
            [.., (_, second), (_, best)] if gain(gnfa, second, best) > gain(gnfa, best, second) => {
                second
            }
            [.., (_, best)] => best,
        };
        gnfa.remove(state)?;
    }
}

fn has_cycle(gnfa: &Gnfa<u64>) -> bool {
    let mut waiting: Vec<_> = gnfa.nodes.iter().map(|node| node.sources.len()).collect();
    let mut ready = vec![gnfa.start()];
    while let Some(state) = ready.pop() {
        for &to in gnfa.nodes[state].targets.keys() {
            waiting[to] -= 1;
            if waiting[to] == 0 {
                ready.push(to);
            }
        }
    }
    waiting.iter().any(|&edges| edges > 0) || gnfa.nodes.iter().any(|node| node.self_loop.is_some())
}

fn score(gnfa: &Gnfa<u64>, state: usize) -> i128 {
    let degrees = |state: usize| {
        (
            gnfa.nodes[state].sources.len(),
            gnfa.nodes[state].targets.len(),
        )
    };
    let (ins, outs) = degrees(state);
    let mut score = -i128::from(gnfa.weight(state));
    for &from in &gnfa.nodes[state].sources {
        let targets = gnfa.nodes[state].targets.keys();
        for &to in targets.filter(|&&to| has_edge(gnfa, from, to)) {
            score += (gnfa.nodes[from].size_in + gnfa.nodes[to].size_out) as i128;
            if ins == 1 && degrees(to) == (2, 1) {
                score += i128::from(gnfa.weight(to));
            }
            if outs == 1 && degrees(from) == (1, 2) {
                score += i128::from(gnfa.weight(from));
            }
        }
    }
    score
}

/// How many copies of an edge the removal of `y` avoids if `x` is removed first.
fn gain(gnfa: &Gnfa<u64>, x: usize, y: usize) -> usize {
    let (first, second) = (&gnfa.nodes[x], &gnfa.nodes[y]);
    if has_edge(gnfa, x, y) && first.sources.is_subset(&second.sources) {
        second.targets.len()
    } else if has_edge(gnfa, y, x) && first.targets.keys().all(|&to| has_edge(gnfa, y, to)) {
        second.sources.len()
    } else {
        0
    }
}

fn has_edge(gnfa: &Gnfa<u64>, from: usize, to: usize) -> bool {
    gnfa.nodes[from].targets.contains_key(&to)
}
