//! Hopcroft's method: split every block by the states that a class leads into a splitter.
//!
//! When a block is cut, only the smaller half is queued. If the old block still waits, it now
//! stands for the larger half; if it has served, then it and the smaller half imply the larger.
//! So a state is in a splitter at most log n times, and the cost is O(k n log n).

use super::partition::Partition;
use crate::Dfa;
use crate::graph::Incoming;

/// The block of each state of a trimmed automaton.
pub(super) fn blocks(dfa: &Dfa) -> Vec<u32> {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(dfa);
    // All the other blocks imply the dead state's, and most moves of a lexer lead there.
    let mut splitters: Vec<usize> = (1..partition.block_count()).collect();
    let mut sources = vec![Vec::new(); dfa.alphabet().class_count()];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            for &(class, from) in incoming.of(state) {
                let sources = &mut sources[class.index()];
                if sources.is_empty() {
                    classes.push(class);
                }
                sources.push(from);
            }
        }
        let known = partition.block_count();
        while let Some(class) = classes.pop() {
            partition.split(&sources[class.index()]);
            sources[class.index()].clear();
        }
        splitters.extend(known..partition.block_count());
    }
    partition.into_blocks()
}
