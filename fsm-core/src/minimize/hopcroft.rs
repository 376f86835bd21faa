//! Hopcroft's method: take a block as the splitter, and for each class split every block into the
//! states whose transition enters the splitter and the rest. Equivalent states are never split.
//!
//! When a block is split, only the smaller half is queued. If the old block is still queued, its
//! entry now stands for the larger half. If it has already been a splitter, then splitting by it
//! and by the smaller half also splits by the larger. So a state is in a splitter at most log n
//! times, and the cost is O(k n log n).
//!
//! Any order of splitters is correct, and within that bound. Small ones go first: they are cheap,
//! and the large ones shrink while they are queued.
//!
//! In the worked case of [`crate::minimize`], the splitter {4, 5} is entered on `c` from 2 and 3,
//! which splits {1, 2, 3} into {1} and {2, 3}. No later splitter splits anything.

use super::partition::Partition;
use crate::Dfa;
use crate::dfa::graph::{BATCH, CACHED, Incoming};

/// The block of each state of a trimmed automaton.
pub(super) fn blocks(dfa: &Dfa) -> Vec<u32> {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(dfa);
    let mut work = WorkList::new();
    let mut sources = vec![Vec::new(); dfa.alphabet().class_count()];
    let (mut batch, mut classes) = (Vec::new(), Vec::new());
    while partition.block_count() < dfa.state_count() && work.take(&partition, &mut batch) {
        if dfa.state_count() > CACHED && batch.len() > 4 {
            prefetch(&batch, &partition, &incoming);
        }
        while let Some(splitter) = batch.pop() {
            let members = partition.members(splitter as usize);
            for (index, &state) in members.iter().enumerate() {
                if index % BATCH == 0 && index + BATCH <= members.len() {
                    incoming.prefetch(&members[index..index + BATCH]);
                }
                for &(class, from) in incoming.of(state) {
                    if !partition.is_alone(from) {
                        let sources = &mut sources[class.index()];
                        if sources.is_empty() {
                            classes.push(class);
                        }
                        sources.push(from);
                    }
                }
            }
            while let Some(class) = classes.pop() {
                partition.split(&sources[class.index()]);
                sources[class.index()].clear();
            }
        }
    }
    partition.into_blocks()
}

/// Brings into the cache what these small splitters need. It changes nothing but the time.
fn prefetch(batch: &[u32], partition: &Partition, incoming: &Incoming) {
    let members = batch.iter().flat_map(|&s| partition.members(s as usize));
    let states: Vec<_> = members.copied().collect();
    incoming.prefetch(&states);
    let transitions = states.iter().flat_map(|&state| incoming.of(state));
    let mut sources: Vec<_> = transitions.map(|&(_, from)| from).collect();
    sources.retain(|&from| !partition.is_alone(from));
    partition.prefetch(&sources);
}

/// The blocks that have yet to serve as splitters.
struct WorkList {
    /// A stack for each rank: the logarithm of a block's size when it was queued.
    ranks: [Vec<u32>; 32],
    /// A bit for each rank whose stack is not empty.
    occupied: u32,
    /// The first block that has never been queued.
    next: usize,
}

impl WorkList {
    fn new() -> Self {
        WorkList {
            ranks: Default::default(),
            occupied: 0,
            // Block 0, the dead state, is never a splitter. The other blocks together make the same
            // splits, and most transitions of a lexer lead to the dead state.
            next: 1,
        }
    }

    /// Queues the new blocks, then moves some blocks of the lowest rank to `batch`. Returns `false`
    /// if no block is queued.
    fn take(&mut self, partition: &Partition, batch: &mut Vec<u32>) -> bool {
        while self.next < partition.block_count() {
            let rank = partition.members(self.next).len().ilog2();
            self.ranks[rank as usize].push(self.next as u32);
            self.occupied |= 1 << rank;
            self.next += 1;
        }
        if self.occupied == 0 {
            return false;
        }
        let rank = self.occupied.trailing_zeros();
        let stack = &mut self.ranks[rank as usize];
        let kept = stack.len().saturating_sub((BATCH >> rank).max(1));
        batch.extend_from_slice(&stack[kept..]);
        stack.truncate(kept);
        if kept == 0 {
            self.occupied ^= 1 << rank;
        }
        true
    }
}
