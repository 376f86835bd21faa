//! A partition of states that can be refined in time linear in the states that cause a split.

use crate::dfa::graph::{BATCH, prefetch};
use crate::{Dfa, StateId};

/// Each block is a run of `states`, with its marked states at the front.
pub(super) struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    /// A bit for each state that is a block by itself. It stays in the cache when `places` cannot.
    alone: Vec<u64>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    position: u32,
    block: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// The first partition of a trimmed automaton: the dead state as block 0, the rest by label.
    pub(super) fn by_label(dfa: &Dfa) -> Self {
        let key = |state: &StateId| super::kind(dfa, *state);
        let mut states: Vec<StateId> = dfa.states().collect();
        states.sort_by_key(key);
        let mut places = vec![Place::default(); states.len()];
        let mut blocks = Vec::new();
        let mut position = 0;
        for run in states.chunk_by(|a, b| key(a) == key(b)) {
            let block = blocks.len() as u32;
            blocks.push(Block::new(position, position + run.len() as u32));
            for state in run {
                places[state.index()] = Place { position, block };
                position += 1;
            }
        }
        debug_assert_eq!(blocks[0].end, 1, "block 0 is the dead state alone");
        let mut partition = Partition {
            alone: vec![0; states.len().div_ceil(64)],
            states,
            places,
            blocks,
            touched: Vec::new(),
        };
        for block in 0..partition.blocks.len() {
            partition.note_if_alone(partition.blocks[block]);
        }
        partition
    }

    pub(super) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    /// Splits each block that has states both in and out of `set`, which must hold no state twice.
    /// The smaller half becomes a new block, numbered after all others.
    pub(super) fn split(&mut self, set: &[StateId]) {
        for (index, &state) in set.iter().enumerate() {
            if index % BATCH == 0 && index + BATCH <= set.len() {
                self.prefetch(&set[index..index + BATCH]);
            }
            self.mark(state);
        }
        while let Some(index) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.blocks[index as usize];
            let (marked, rest) = (Block::new(start, unmarked), Block::new(unmarked, end));
            let marked_is_smaller = unmarked - start <= end - unmarked;
            let (small, large) = if marked_is_smaller {
                (marked, rest)
            } else {
                (rest, marked)
            };
            self.blocks[index as usize] = large;
            if small.start < small.end {
                for state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state.index()].block = self.blocks.len() as u32;
                }
                self.blocks.push(small);
                self.note_if_alone(small);
                self.note_if_alone(large);
            }
        }
    }

    /// Whether the state is a block by itself, which nothing can split.
    #[inline(always)]
    pub(super) fn is_alone(&self, state: StateId) -> bool {
        (self.alone[state.index() / 64] >> (state.0 % 64)) & 1 == 1
    }

    /// Prepares for [`Partition::split`] on sets of these states.
    pub(super) fn prefetch(&self, states: &[StateId]) {
        let count = self.states.len();
        let places = states.iter().map(|state| self.places[state.index()]);
        prefetch(count, places.clone().map(|place| place.block));
        let block = |place: Place| self.blocks[place.block as usize].end;
        let state = |place: Place| self.states[place.position as usize].0;
        prefetch(count, places.map(|place| block(place) ^ state(place)));
    }

    fn note_if_alone(&mut self, block: Block) {
        if block.end - block.start == 1 {
            let state = self.states[block.start as usize];
            self.alone[state.index() / 64] |= 1 << (state.0 % 64);
        }
    }

    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[place.position as usize] = displaced;
        self.places[displaced.index()].position = place.position;
        self.places[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }

    /// The block of each state.
    pub(super) fn into_blocks(self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }
}

impl Block {
    fn new(start: u32, end: u32) -> Self {
        Block {
            start,
            unmarked: start,
            end,
        }
    }
}
