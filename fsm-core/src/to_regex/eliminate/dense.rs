//! A small GNFA that holds only sizes, as a matrix and bit sets, for trying many orders quickly.
//!
//! The last two states are the new start and final state. A cell of the matrix is valid only if its
//! bit is set, so a copy costs time in the number of edges, not of cells.

use super::gnfa::weight;

/// The most states, besides the new start and final state.
pub(super) const MAX_STATES: usize = 126;

#[derive(Clone)]
pub(super) struct Dense {
    width: usize,
    live: Bits,
    sources: Vec<Bits>,
    targets: Vec<Bits>,
    loops: Vec<u64>,
    sizes: Vec<u64>,
}

/// A set of states, which iterates in order.
#[derive(Clone, Copy)]
pub(super) struct Bits([u64; 2]);

impl Bits {
    const EMPTY: Bits = Bits([0; 2]);

    fn has(&self, state: usize) -> bool {
        self.0[state >> 6 & 1] >> (state & 63) & 1 == 1
    }

    fn flip(&mut self, state: usize) {
        self.0[state >> 6 & 1] ^= 1 << (state & 63);
    }
}

impl Iterator for Bits {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (word, first) = match &mut self.0 {
            [0, 0] => return None,
            [0, high] => (high, 64),
            [low, _] => (low, 0),
        };
        let state = first + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(state)
    }
}

impl Dense {
    pub(super) fn new(width: usize, edges: impl Iterator<Item = (usize, usize, u64)>) -> Self {
        assert!(width <= MAX_STATES + 2);
        let mut dense = Dense {
            width,
            live: Bits::EMPTY,
            sources: vec![Bits::EMPTY; width],
            targets: vec![Bits::EMPTY; width],
            loops: vec![0; width],
            sizes: vec![0; width * width],
        };
        (0..width - 2).for_each(|state| dense.live.flip(state));
        edges.for_each(|(from, to, size)| dense.add(from, to, size));
        dense
    }

    /// The states still to be removed.
    pub(super) fn states(&self) -> Bits {
        self.live
    }

    /// Whether `removed` had an edge to or from `state` when it was removed.
    pub(super) fn touched(&self, removed: usize, state: usize) -> bool {
        self.targets[removed].has(state) || self.sources[removed].has(state)
    }

    /// Becomes a copy of a graph of the same width.
    pub(super) fn reset(&mut self, other: &Dense) {
        self.live = other.live;
        self.sources.copy_from_slice(&other.sources);
        self.targets.copy_from_slice(&other.targets);
        self.loops.copy_from_slice(&other.loops);
        for from in other.live.chain([self.width - 2]) {
            for to in other.targets[from] {
                self.sizes[from * self.width + to] = other.sizes[from * self.width + to];
            }
        }
    }

    #[inline]
    fn add(&mut self, from: usize, to: usize, size: u64) {
        let cell = &mut self.sizes[from * self.width + to];
        if from == to {
            self.loops[from] = self.loops[from].saturating_add(size);
        } else if self.targets[from].has(to) {
            *cell = cell.saturating_add(size);
        } else {
            *cell = size;
            self.targets[from].flip(to);
            self.sources[to].flip(from);
        }
    }

    /// Removes a state, and counts the pairs of edges that it joined.
    pub(super) fn remove(&mut self, state: usize) -> u64 {
        let (targets, mut steps) = (self.targets[state], 0);
        self.live.flip(state);
        for to in targets {
            self.sources[to].flip(state);
        }
        for from in self.sources[state] {
            self.targets[from].flip(state);
            let head = self.sizes[from * self.width + state].saturating_add(self.loops[state]);
            for to in targets {
                let size = head.saturating_add(self.sizes[state * self.width + to]);
                self.add(from, to, size);
                steps += 1;
            }
        }
        steps
    }

    pub(super) fn weight(&self, state: usize) -> u64 {
        let tally = |(count, sum), cell: usize| (count + 1, sum + u128::from(self.sizes[cell]));
        let into = self.sources[state].map(|from| from * self.width + state);
        let out = self.targets[state].map(|to| state * self.width + to);
        weight(
            into.fold((0, 0), tally),
            out.fold((0, 0), tally),
            self.loops[state],
        )
    }

    /// The pairs of weight and state, in increasing order of weight.
    pub(super) fn by_weight(&self) -> Vec<(u64, usize)> {
        let mut states: Vec<_> = self.live.map(|state| (self.weight(state), state)).collect();
        states.sort_unstable();
        states
    }

    /// The size of the expression, once every state is removed.
    pub(super) fn result(&self) -> u64 {
        self.sizes[(self.width - 1) * self.width - 1]
    }
}
