//! Compares orders on the chain 1→2→..→n with every subset of the other forward edges.

use fsm_core::{Nfa, Order};

/// The counts of graphs, of series-parallel ones, the sum of the optimal sizes, and the counts on
/// which `weight` and `acyclic` are optimal.
pub fn census(n: usize) -> [u64; 5] {
    let pairs = (1..=n).flat_map(|from| (from + 2..=n).map(move |to| (from, to)));
    let skips: Vec<_> = pairs.collect();
    let mut counts = [0; 5];
    for subset in 0..1u32 << skips.len() {
        let chosen = (0..skips.len()).filter(|bit| subset >> bit & 1 == 1);
        let chain = (1..n).map(|from| (from, from + 1));
        let edges: Vec<_> = chain.chain(chosen.map(|bit| skips[bit])).collect();
        let plain = automaton(n, &edges, |state| state);
        // The published figures number the final state 2.
        let swapped = automaton(n, &edges, |state| match state {
            2 => n,
            _ if state == n => 2,
            _ => state,
        });
        let size = |nfa: &Nfa, order| nfa.eliminate(order).unwrap().size();
        let best = size(&plain, Order::Exact);
        counts[0] += 1;
        counts[1] += u64::from(plain.is_series_parallel());
        counts[2] += best;
        counts[3] += u64::from(size(&plain, Order::Weight) == best);
        counts[4] += u64::from(size(&swapped, Order::Acyclic) == best);
    }
    counts
}

fn automaton(n: usize, edges: &[(usize, usize)], number: impl Fn(usize) -> usize) -> Nfa {
    let mut text = format!("start 1\nfinal {}\n", number(n));
    for (&(from, to), symbol) in edges.iter().zip('a'..) {
        text += &format!("{} {symbol} {}\n", number(from), number(to));
    }
    Nfa::from_fa(&text).unwrap()
}
