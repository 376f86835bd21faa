//! The method of Champarnaud, Khorsi and Paranthoën: split by the subsets of the reversed
//! automaton.
//!
//! Each subset holds the states from which one text leads to one label. So two states are
//! equivalent exactly when no subset holds just one of them, and each subset X replaces every block
//! Y by Y∩X and Y∖X. This replaces Brzozowski's second pass, but there can still be 2ⁿ subsets.
//!
//! In the worked case of [`crate::minimize`], the subsets are {4, 5} for the empty text, {2, 3} for
//! "c", and {1} for "ac" and "bc".

use super::backward::{Backward, final_sets, members};
use crate::minimize::partition::Partition;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError};

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let (_, finals) = final_sets(dfa.states().map(|state| dfa.label(state)));
    let reversed = Backward::of_dfa(dfa).determinize(&finals, budget)?;
    let mut partition = Partition::by_label(dfa);
    for subset in &reversed.subsets {
        let states: Vec<_> = members(subset).collect();
        budget.read(4 * states.len())?;
        partition.split(&states);
    }
    Ok(partition.into_blocks())
}
