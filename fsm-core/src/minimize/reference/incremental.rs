//! The incremental method: test one pair of states at a time, and merge those proven equivalent.
//!
//! A test searches the pairs that its pair leads to, and assumes that each one it enters is
//! equivalent. If it finds no distinguishable pair, the assumptions are consistent, and all those
//! pairs are merged. If it finds one, every pair on the path to it is distinguishable, and is
//! recorded as such. Only proven pairs are merged, so the method may stop at any time. There are n²
//! tests, and one can cost O(k n²), though few do.
//!
//! In the worked case of [`crate::minimize`], (5, 4) is merged first. Then (3, 2) is merged, since
//! `c` leads both to that merged state. The test of (2, 1) fails on `a`.

use std::collections::HashSet;

use super::LOOK_UP;
use super::kind;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError, StateId};

/// Two states, the higher first.
type Pair = (StateId, StateId);

/// The bytes that a pair takes in a hash set.
const PAIR_BYTES: usize = 16;

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let mut prover = Prover::new(dfa);
    prover.run(budget)?;
    Ok(prover.into_blocks())
}

pub(super) struct Prover<'a> {
    dfa: &'a Dfa,
    /// A union-find forest of the states proven equivalent.
    parents: Vec<StateId>,
    /// Pairs that were found to be distinguishable before they were tested themselves.
    different: HashSet<Pair>,
    /// The most pairs that one test has assumed, whose memory is counted already.
    most_assumed: usize,
}

impl<'a> Prover<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        Prover {
            dfa,
            parents: dfa.states().collect(),
            different: HashSet::new(),
            most_assumed: 0,
        }
    }

    /// Tests each pair of roots, in descending order.
    pub(super) fn run(&mut self, budget: &mut Budget) -> Result<(), LimitError> {
        for (p, q) in super::marks::pairs(self.dfa) {
            budget.read(2)?;
            if self.root(p) == p && self.root(q) == q && kind(self.dfa, p) == kind(self.dfa, q) {
                self.test((p, q), budget)?;
            }
        }
        Ok(())
    }

    fn test(&mut self, tested: Pair, budget: &mut Budget) -> Result<(), LimitError> {
        let dfa = self.dfa;
        let transitions = |(p, q): Pair| dfa.row(p).iter().zip(dfa.row(q));
        let mut assumed = HashSet::new();
        let mut path = vec![(tested, transitions(tested))];
        budget.read(LOOK_UP)?;
        while let Some((_, untried)) = path.last_mut() {
            let before = untried.len();
            let differing = untried.find(|(p, q)| p != q);
            budget.read(2 + before - untried.len())?;
            let Some((&p, &q)) = differing else {
                path.pop();
                continue;
            };
            let (p, q) = (self.root(p), self.root(q));
            let pair = (p.max(q), p.min(q));
            if p == q || pair == tested {
                continue;
            }
            // A higher pair has been tested already, so its roots would be merged if they were
            // equivalent.
            if kind(dfa, p) != kind(dfa, q) || pair > tested || self.is_remembered(pair, budget)? {
                budget.hold(PAIR_BYTES * (path.len() - 1))?;
                self.different
                    .extend(path[1..].iter().map(|(pair, _)| *pair));
                return Ok(());
            }
            budget.read(LOOK_UP)?;
            if assumed.insert(pair) {
                path.push((pair, transitions(pair)));
                if assumed.len() > self.most_assumed {
                    self.most_assumed += 1;
                    budget.hold(5 * PAIR_BYTES)?;
                }
            }
        }
        for (p, q) in assumed.into_iter().chain([tested]) {
            // The lower root stays, so the order of the set does not show in the result.
            let (p, q) = (self.root(p), self.root(q));
            self.parents[p.max(q).index()] = p.min(q);
        }
        Ok(())
    }

    fn is_remembered(&self, pair: Pair, budget: &mut Budget) -> Result<bool, LimitError> {
        budget.read(LOOK_UP)?;
        Ok(self.different.contains(&pair))
    }

    fn root(&mut self, mut state: StateId) -> StateId {
        while self.parents[state.index()] != state {
            let grandparent = self.parents[self.parents[state.index()].index()];
            self.parents[state.index()] = grandparent;
            state = grandparent;
        }
        state
    }

    /// The block of each state, by what is proven so far.
    pub(super) fn into_blocks(mut self) -> Vec<u32> {
        self.dfa.states().map(|state| self.root(state).0).collect()
    }
}
