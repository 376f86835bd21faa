//! Plain refinement: split any block by any block and class, until none splits.
//!
//! Two states differ if a class leads only one of them into some block. This is Hopcroft's method
//! without its work list: each pass tries every block again, and there may be n passes.
//!
//! Equivalent states are never split. In the worked case of [`crate::minimize`], only state 1
//! enters {1, 2, 3} on `a`, so the first pass splits it off. The second pass splits nothing.

use crate::dfa::graph::Incoming;
use crate::minimize::partition::Partition;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError};

/// The cost, in table reads, of sorting one transition and marking its source.
const TRANSITION: usize = 12;

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(dfa);
    let (mut transitions, mut sources) = (Vec::new(), Vec::new());
    loop {
        let count = partition.block_count();
        // Block 0 is the dead state, and splits nothing that the others leave whole.
        for splitter in 1..count {
            let members = partition.members(splitter);
            transitions.clear();
            for &state in members {
                transitions.extend_from_slice(incoming.of(state));
            }
            budget.read(members.len() + TRANSITION * transitions.len())?;
            transitions.sort_unstable_by_key(|&(class, _)| class);
            for on_one_class in transitions.chunk_by(|a, b| a.0 == b.0) {
                sources.clear();
                sources.extend(on_one_class.iter().map(|&(_, from)| from));
                partition.split(&sources);
            }
        }
        if partition.block_count() == count {
            return Ok(partition.into_blocks());
        }
    }
}
