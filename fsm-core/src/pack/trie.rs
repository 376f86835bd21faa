//! Packs the class of every code point into three levels, with equal blocks stored once.
//!
//! A block inside one interval is never written out, so the cost follows the number of intervals.

use std::collections::HashMap;

use fsm_scan::tables::{LEAF_BITS, MIDDLE_BITS};

use crate::Alphabet;

/// The top, the middles and the leaves. A leaf holds `first_column` plus the class.
pub(crate) fn trie(alphabet: &Alphabet, first_column: u32) -> [Vec<u32>; 3] {
    let intervals = alphabet.intervals();
    let mut current = 0;
    // The column of a code point, and where its interval ends. Code points are asked in order.
    // ASCII is never looked up here, so it is given the class of the first code point after it.
    let mut look_up = |code: usize| {
        while current + 1 < intervals.len() && intervals[current + 1].0 as usize <= code.max(0x80) {
            current += 1;
        }
        let end = intervals
            .get(current + 1)
            .map_or(usize::MAX, |next| next.0 as usize);
        (first_column + intervals[current].1.0, end)
    };
    let (mut middles, mut leaves) = (Level::new(MIDDLE_BITS), Level::new(LEAF_BITS));
    let mut top = Vec::new();
    loop {
        let first = top.len() << (MIDDLE_BITS + LEAF_BITS);
        let (column, end) = look_up(first);
        if end >= first + (1 << (MIDDLE_BITS + LEAF_BITS)) {
            top.push(middles.uniform(leaves.uniform(column)));
        } else {
            let leaf_starts = (0..1 << MIDDLE_BITS).map(|leaf| first + (leaf << LEAF_BITS));
            let middle = leaf_starts.map(|first| match look_up(first) {
                (column, end) if end >= first + (1 << LEAF_BITS) => leaves.uniform(column),
                _ => leaves.add(
                    (0..1 << LEAF_BITS)
                        .map(|low| look_up(first + low).0)
                        .collect(),
                ),
            });
            top.push(middles.add(middle.collect()));
        }
        if end == usize::MAX {
            return [top, middles.cells, leaves.cells];
        }
    }
}

struct Level {
    bits: usize,
    cells: Vec<u32>,
    blocks: HashMap<Vec<u32>, u32>,
    /// The block that repeats each number, where known.
    uniform: Vec<Option<u32>>,
}

impl Level {
    fn new(bits: usize) -> Self {
        Level {
            bits,
            cells: Vec::new(),
            blocks: HashMap::new(),
            uniform: Vec::new(),
        }
    }

    fn add(&mut self, block: Vec<u32>) -> u32 {
        *self.blocks.entry(block).or_insert_with_key(|block| {
            self.cells.extend(block);
            (self.cells.len() >> self.bits) as u32 - 1
        })
    }

    fn uniform(&mut self, number: u32) -> u32 {
        let index = number as usize;
        if let Some(&Some(block)) = self.uniform.get(index) {
            return block;
        }
        let block = self.add(vec![number; 1 << self.bits]);
        self.uniform.resize(self.uniform.len().max(index + 1), None);
        *self.uniform[index].insert(block)
    }
}
