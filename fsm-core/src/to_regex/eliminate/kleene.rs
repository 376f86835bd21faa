//! Kleene's recurrence, which builds O(n³) terms.
//!
//! After round k, cell (i, j) holds the paths of one edge or more from i to j that pass through no
//! state above k. For `1 -a-> 0 -b-> 2`, round 0 puts `ab` in cell (1, 2).

use super::{Algebra, Gnfa};

pub(super) const MAX_STATES: usize = 100;

pub(super) fn expression<A: Algebra>(gnfa: &Gnfa<A::Term>, algebra: &mut A) -> Option<A::Term> {
    let states = gnfa.remaining();
    let (start, end) = (states.len() - 2, states.len() - 1);
    let mut paths = vec![vec![None; states.len()]; states.len()];
    for (from, to, link) in gnfa.links(&states) {
        paths[from][to] = Some(link.term.clone());
    }
    for via in 0..start {
        let onward = paths[via].clone();
        let starred = onward[via].clone().map(|term| algebra.star(term));
        for row in &mut paths {
            let Some(into) = row[via].clone() else {
                continue;
            };
            for (cell, out) in row.iter_mut().zip(&onward) {
                let Some(out) = out else { continue };
                let path = algebra.through(&into, starred.as_ref(), out);
                *cell = Some(match cell.take() {
                    Some(old) => algebra.union(old, path),
                    None => path,
                });
            }
        }
    }
    paths[start][end].take()
}
