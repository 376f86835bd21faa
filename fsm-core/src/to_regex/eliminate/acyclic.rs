//! Delgado and Morais's order for automata with no cycle.
//!
//! It prefers a state whose removal merges edges (a triangle i→q→j with i→j), since that makes
//! later removals cheaper or free. Each round scores every state again.

use super::{EliminationError, Net};
use crate::support::sort::sort_by;

pub(super) fn eliminate(net: &mut Net<u64>) -> Result<(), EliminationError> {
    if has_cycle(net) {
        return Err(EliminationError::Cyclic);
    }
    let mut goes_last = vec![false; net.nodes.len()];
    let starts = net.nodes[net.start()].targets.keys();
    for &state in starts.chain(&net.nodes[net.end()].sources) {
        goes_last[state] = true;
    }
    loop {
        net.remove_free()?;
        net.spend(net.nodes.len() as u64 / 16)?;
        let mut scores = Vec::new();
        for state in net.live().into_iter().filter(|&state| !goes_last[state]) {
            let node = &net.nodes[state];
            net.spend(node.sources.len() as u64 * node.targets.len() as u64)?;
            scores.push((score(net, state), state));
        }
        sort_by(&mut scores, Ord::cmp);
        let state = match scores[..] {
            [] => return net.remove_lightest(0),
            [.., (_, second), (_, best)] if gain(net, second, best) > gain(net, best, second) => {
                second
            }
            [.., (_, best)] => best,
        };
        net.remove(state)?;
    }
}

fn has_cycle(net: &Net<u64>) -> bool {
    let mut waiting: Vec<_> = net.nodes.iter().map(|node| node.sources.len()).collect();
    let mut ready = vec![net.start()];
    while let Some(state) = ready.pop() {
        for &to in net.nodes[state].targets.keys() {
            waiting[to] -= 1;
            if waiting[to] == 0 {
                ready.push(to);
            }
        }
    }
    waiting.iter().any(|&edges| edges > 0) || net.nodes.iter().any(|node| node.around.is_some())
}

fn score(net: &Net<u64>, state: usize) -> i128 {
    let degrees = |state: usize| {
        (
            net.nodes[state].sources.len(),
            net.nodes[state].targets.len(),
        )
    };
    let (ins, outs) = degrees(state);
    let mut score = -i128::from(net.weight(state));
    for &from in &net.nodes[state].sources {
        let targets = net.nodes[state].targets.keys();
        for &to in targets.filter(|&&to| has_edge(net, from, to)) {
            score += (net.nodes[from].size_in + net.nodes[to].size_out) as i128;
            if ins == 1 && degrees(to) == (2, 1) {
                score += i128::from(net.weight(to));
            }
            if outs == 1 && degrees(from) == (1, 2) {
                score += i128::from(net.weight(from));
            }
        }
    }
    score
}

/// The copies of an edge that `y` is spared if `x` goes first.
fn gain(net: &Net<u64>, x: usize, y: usize) -> usize {
    let (first, second) = (&net.nodes[x], &net.nodes[y]);
    if has_edge(net, x, y) && first.sources.is_subset(&second.sources) {
        second.targets.len()
    } else if has_edge(net, y, x) && first.targets.keys().all(|&to| has_edge(net, y, to)) {
        second.sources.len()
    } else {
        0
    }
}

fn has_edge(net: &Net<u64>, from: usize, to: usize) -> bool {
    net.nodes[from].targets.contains_key(&to)
}
