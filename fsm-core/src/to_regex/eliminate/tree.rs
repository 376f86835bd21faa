//! Branch and bound over the tree of removals, for [`exact`] and [`lookahead`].
//!
//! The size of a regex is the size of the edges plus the weights of the removals. No weight is
//! negative, so a branch is pruned once it weighs as much as the best so far: if some order weighs
//! 3, none that starts with weights 1 and 2 is explored further.
//!
//! `exact` visits at most n! orders, and `lookahead` at most 4^6 branches for each removal. The
//! recursion is at most 10 deep.

use super::Dense;

const LOOKAHEAD_DEPTH: usize = 6;
const LOOKAHEAD_WIDTH: usize = 4;

/// The best of all orders.
pub(super) fn exact(dense: &Dense) -> Vec<usize> {
    let states = dense.states().count();
    lightest_path(dense, states, Breadth::All)
}

/// An order in which each removal starts the lightest sequence found within the look-ahead.
pub(super) fn lookahead(dense: &Dense) -> Vec<usize> {
    let (mut dense, mut order) = (dense.clone(), Vec::new());
    for left in (1..=dense.states().count()).rev() {
        let state = lightest_path(&dense, left.min(LOOKAHEAD_DEPTH), Breadth::Lightest)[0];
        dense.remove(state);
        order.push(state);
    }
    order
}

#[derive(Clone, Copy)]
enum Breadth {
    All,
    Lightest,
}

/// The `depth` removals that weigh least together.
fn lightest_path(dense: &Dense, depth: usize, breadth: Breadth) -> Vec<usize> {
    let mut walk = Walk {
        breadth,
        path: Vec::new(),
        best: Vec::new(),
        least: u128::MAX,
    };
    walk.visit(dense, &mut vec![dense.clone(); depth], 0);
    walk.best
}

struct Walk {
    breadth: Breadth,
    path: Vec<usize>,
    best: Vec<usize>,
    least: u128,
}

impl Walk {
    /// `below` has a scratch graph for each level that is left.
    fn visit(&mut self, dense: &Dense, below: &mut [Dense], so_far: u128) {
        let Some((next, below)) = below.split_first_mut() else {
            self.least = so_far;
            self.best.clone_from(&self.path);
            return;
        };
        let mut choices = dense.by_weight();
        match (self.breadth, self.path.last()) {
            (Breadth::Lightest, _) => choices.truncate(LOOKAHEAD_WIDTH),
            // Removals of states with no edge between them commute, so one order of them will do.
            (Breadth::All, Some(&last)) => {
                choices.retain(|&(_, state)| state > last || dense.touched(last, state));
            }
            (Breadth::All, None) => {}
        }
        for (weight, state) in choices {
            let total = so_far + u128::from(weight);
            if total >= self.least {
                break;
            }
            next.reset(dense);
            next.remove(state);
            self.path.push(state);
            self.visit(next, below, total);
            self.path.pop();
        }
    }
}
