//! Moore's method: after round r, two states share a block exactly when no text of up to r symbols
//! distinguishes them.
//!
//! A round gives each state a signature, which is its block and the blocks of its successors, and
//! makes a block of each signature. A round that adds no block is the last, so the cost is O(k n²).
//!
//! In the worked case of [`crate::minimize`], round 1 separates 1 from 2 and 3, since only they
//! enter {4, 5} on `c`. Round 2 adds no block.

use std::collections::HashMap;

use super::LOOK_UP;
use crate::minimize::partition::Partition;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError};

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let first = Partition::by_label(dfa);
    let mut count = first.block_count();
    let mut blocks = first.into_blocks();
    let width = 1 + dfa.alphabet().class_count();
    let mut signatures = Vec::new();
    loop {
        budget.read(blocks.len().saturating_mul(width + LOOK_UP))?;
        signatures.clear();
        for state in dfa.states() {
            signatures.push(blocks[state.index()]);
            signatures.extend(dfa.row(state).iter().map(|to| blocks[to.index()]));
        }
        let mut numbers = HashMap::with_capacity(count);
        for (block, signature) in blocks.iter_mut().zip(signatures.chunks(width)) {
            let unused = numbers.len() as u32;
            *block = *numbers.entry(signature).or_insert(unused);
        }
        if numbers.len() == count {
            return Ok(blocks);
        }
        count = numbers.len();
    }
}
