//! A sparse GNFA under elimination, with at most one edge from any state to another.
//!
//! Only states on a path from the start to the final state are kept, so each has an edge in and an
//! edge out. The *weight* of a state is the size that its removal adds, and is never negative. A
//! removal costs the edges in times the edges out; computing a weight costs O(1).
//!
//! A state with `a` and `b` coming in and `c` going out has weight 1: its removal leaves `ac` and
//! `bc`, four symbols in place of three. [`Order::Weight`] always removes a state of least weight.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::{Algebra, Dense, EliminationError, Graph, Method, Order, Plan, Sizes};
use crate::support::sort::distinct;

/// Bounds the time of a plan, and the terms that building it makes.
const MAX_STEPS: u64 = 4_000_000;

/// A GNFA. Its states are those of the graph, then the new start, then the new final state.
pub(super) struct Gnfa<T> {
    pub(super) nodes: Vec<State<T>>,
    removed: Vec<usize>,
    steps: u64,
}

#[derive(Clone)]
pub(super) struct State<T> {
    pub(super) sources: BTreeSet<usize>,
    pub(super) targets: BTreeMap<usize, Link<T>>,
    pub(super) self_loop: Option<Link<T>>,
    pub(super) size_in: u128,
    pub(super) size_out: u128,
}

#[derive(Clone)]
pub(super) struct Link<T> {
    pub(super) size: u64,
    pub(super) term: T,
}

impl<T> Default for State<T> {
    fn default() -> Self {
        State {
            sources: BTreeSet::new(),
            targets: BTreeMap::new(),
            self_loop: None,
            size_in: 0,
            size_out: 0,
        }
    }
}

/// The size that removing a state adds, from the count and total size of its edges in and out.
pub(super) fn weight(into: (usize, u128), out: (usize, u128), self_loop: u64) -> u64 {
    debug_assert!(into.0 > 0 && out.0 > 0, "the GNFA is trim");
    let (ins, outs) = (into.0 as u128, out.0 as u128);
    let weight = (outs - 1) * into.1 + (ins - 1) * out.1 + (ins * outs - 1) * u128::from(self_loop);
    weight.try_into().unwrap_or(u64::MAX)
}

/// Marks the states that are reachable from `roots`.
fn reached(count: usize, roots: &[usize], edges: impl Iterator<Item = [usize; 2]>) -> Vec<bool> {
    let mut targets = vec![Vec::new(); count];
    edges.for_each(|[from, to]| targets[from].push(to));
    let (mut seen, mut stack) = (vec![false; count], roots.to_vec());
    while let Some(state) = stack.pop() {
        seen[state] = true;
        stack.append(&mut targets[state]);
    }
    seen
}

impl<T: Clone> Gnfa<T> {
    pub(super) fn new(graph: &Graph, algebra: &mut impl Algebra<Term = T>) -> Self {
        let (count, edges) = (graph.states, graph.edges.iter());
        let ahead = reached(count, &graph.starts, edges.clone().map(|e| [e.from, e.to]));
        let behind = reached(count, &graph.finals, edges.clone().map(|e| [e.to, e.from]));
        let useful = |state: usize| ahead[state] && behind[state];
        let mut gnfa = Gnfa {
            nodes: vec![State::default(); count + 2],
            removed: Vec::new(),
            steps: 0,
        };
        let starts = graph.starts.iter().filter(|&&state| useful(state));
        let finals = graph.finals.iter().filter(|&&state| useful(state));
        let starts = starts.map(|&state| (count, state));
        let ends = distinct(starts.chain(finals.map(|&f| (f, count + 1))).collect());
        for (from, to) in ends {
            gnfa.add(from, to, 0, algebra.empty_word(), algebra);
        }
        for (index, edge) in edges.enumerate() {
            if useful(edge.from) && useful(edge.to) {
                gnfa.add(edge.from, edge.to, edge.size, algebra.edge(index), algebra);
            }
        }
        gnfa
    }

    pub(super) fn start(&self) -> usize {
        self.nodes.len() - 2
    }

    pub(super) fn end(&self) -> usize {
        self.nodes.len() - 1
    }

    fn is_live(&self, state: usize) -> bool {
        state < self.start() && !self.nodes[state].sources.is_empty()
    }

    /// The states still to be removed, in order.
    pub(super) fn live(&self) -> Vec<usize> {
        (0..self.start()).filter(|&s| self.is_live(s)).collect()
    }

    /// Every edge, loops included. Its ends are given as indices into `states`, which is sorted.
    pub(super) fn links<'a>(
        &'a self,
        states: &'a [usize],
    ) -> impl Iterator<Item = (usize, usize, &'a Link<T>)> {
        states.iter().enumerate().flat_map(move |(from, &state)| {
            let node = &self.nodes[state];
            let place = move |to: &usize| states.partition_point(|other| other < to);
            let targets = node.targets.iter();
            let targets = targets.map(move |(to, link)| (from, place(to), link));
            targets.chain(node.self_loop.iter().map(move |link| (from, from, link)))
        })
    }

    /// The live states, then the new start and the new final state.
    pub(super) fn remaining(&self) -> Vec<usize> {
        [self.live(), vec![self.start(), self.end()]].concat()
    }

    fn add(
        &mut self,
        from: usize,
        to: usize,
        size: u64,
        term: T,
        algebra: &mut impl Algebra<Term = T>,
    ) {
        let node = &mut self.nodes[from];
        let old = if from == to {
            node.self_loop.take()
        } else {
            node.targets.remove(&to)
        };
        let (before, term) = match old {
            Some(old) => (old.size, algebra.union(old.term, term)),
            None => (0, term),
        };
        let size = size.saturating_add(before);
        if from == to {
            node.self_loop = Some(Link { size, term });
            return;
        }
        node.targets.insert(to, Link { size, term });
        node.size_out += u128::from(size - before);
        self.nodes[to].size_in += u128::from(size - before);
        self.nodes[to].sources.insert(from);
    }

    /// Replaces a state by an edge for each path through it.
    pub(super) fn bypass(&mut self, state: usize, algebra: &mut impl Algebra<Term = T>) {
        debug_assert!(self.is_live(state), "only a live state is removed");
        let node = take(&mut self.nodes[state]);
        let self_loop = node.self_loop.as_ref().map_or(0, |link| link.size);
        let starred = node.self_loop.map(|link| algebra.star(link.term));
        for (&to, out) in &node.targets {
            self.nodes[to].sources.remove(&state);
            self.nodes[to].size_in -= u128::from(out.size);
        }
        for from in node.sources {
            let into = self.nodes[from].targets.remove(&state);
            let into = into.expect("sources mirror targets");
            self.nodes[from].size_out -= u128::from(into.size);
            for (&to, out) in &node.targets {
                let size = into.size.saturating_add(self_loop).saturating_add(out.size);
                let term = algebra.through(&into.term, starred.as_ref(), &out.term);
                self.add(from, to, size, term, algebra);
            }
        }
        self.removed.push(state);
    }

    /// The expression, once every state is removed.
    pub(super) fn result(&self) -> Option<T> {
        let link = self.nodes[self.start()].targets.get(&self.end());
        link.map(|link| link.term.clone())
    }
}

/// Planning, on sizes alone.
impl Gnfa<u64> {
    pub(super) fn weight(&self, state: usize) -> u64 {
        let node = &self.nodes[state];
        let self_loop = node.self_loop.as_ref().map_or(0, |link| link.size);
        let into = (node.sources.len(), node.size_in);
        weight(into, (node.targets.len(), node.size_out), self_loop)
    }

    pub(super) fn spend(&mut self, steps: u64) -> Result<(), EliminationError> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS {
            return Err(EliminationError::TooMuchWork { limit: MAX_STEPS });
        }
        Ok(())
    }

    pub(super) fn expect_at_most(
        &self,
        limit: usize,
        order: Order,
    ) -> Result<(), EliminationError> {
        let states = self.live().len();
        if states > limit {
            return Err(EliminationError::TooManyStates {
                order,
                states,
                limit,
            });
        }
        Ok(())
    }

    pub(super) fn remove(&mut self, state: usize) -> Result<(), EliminationError> {
        let node = &self.nodes[state];
        self.spend(node.sources.len() as u64 * node.targets.len() as u64)?;
        self.bypass(state, &mut Sizes(&[]));
        Ok(())
    }

    pub(super) fn remove_all(
        &mut self,
        mut states: impl Iterator<Item = usize>,
    ) -> Result<(), EliminationError> {
        states.try_for_each(|state| self.remove(state))
    }

    fn neighbours(&self, state: usize) -> Vec<usize> {
        let node = &self.nodes[state];
        let all = node.sources.iter().chain(node.targets.keys()).copied();
        all.filter(|&other| self.is_live(other)).collect()
    }

    /// Removes every state with one edge in, one edge out and no loop. That adds no size.
    pub(super) fn remove_free(&mut self) -> Result<(), EliminationError> {
        let mut stack = self.live();
        while let Some(state) = stack.pop() {
            let node = &self.nodes[state];
            if node.sources.len() == 1 && node.targets.len() == 1 && node.self_loop.is_none() {
                stack.extend(self.neighbours(state));
                self.remove(state)?;
            }
        }
        Ok(())
    }

    /// Removes the lightest state until only `keep` are left.
    pub(super) fn remove_lightest(&mut self, keep: usize) -> Result<(), EliminationError> {
        let live = self.live().into_iter();
        let mut queue = BTreeSet::new();
        queue.extend(live.map(|state| (self.weight(state), state)));
        while queue.len() > keep {
            let (_, state) = queue.pop_first().expect("the queue is not empty");
            let neighbours = self.neighbours(state);
            for &other in &neighbours {
                queue.remove(&(self.weight(other), other));
            }
            self.remove(state)?;
            queue.extend(neighbours.iter().map(|&other| (self.weight(other), other)));
        }
        Ok(())
    }

    /// Removes the remaining states, which must fit a [`Dense`], in the order that `choose` gives.
    pub(super) fn finish_with(
        &mut self,
        choose: impl FnOnce(&Dense) -> Vec<usize>,
    ) -> Result<(), EliminationError> {
        let states = self.remaining();
        let links = self.links(&states).map(|(a, b, link)| (a, b, link.size));
        let order = choose(&Dense::new(states.len(), links));
        self.remove_all(order.into_iter().map(|place| states[place]))
    }

    pub(super) fn into_plan(self) -> Plan {
        debug_assert!(self.live().is_empty(), "a plan removes every state");
        Plan {
            size: self.result().unwrap_or(0),
            method: Method::Removals(self.removed),
        }
    }
}
