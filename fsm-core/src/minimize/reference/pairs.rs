//! Marking pairs: two states are distinguishable if some class leads them to a distinguishable
//! pair.
//!
//! The method passes over all pairs until a pass marks nothing; the unmarked pairs are equivalent.
//! After r passes, every pair that a text of r symbols distinguishes is marked, so the cost is O(k
//! n³), with one byte for each pair.
//!
//! In the worked case of [`crate::minimize`], the first pass marks (3, 1) and (2, 1), which `a`
//! leads to the marked pair (0, 2). The pairs (3, 2) and (5, 4) stay unmarked.

use super::marks::{Marks, pairs, place, size};
use crate::support::limits::Budget;
use crate::{Dfa, LimitError};

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let mut marks = Marks::by_label(dfa, budget)?;
    let mut changed = true;
    while changed {
        changed = false;
        budget.read(size(dfa))?;
        for (p, q) in pairs(dfa) {
            if !marks.marked[place(p, q)] && marks.leads_to_mark(p, q, budget)? {
                marks.marked[place(p, q)] = true;
                changed = true;
            }
        }
    }
    Ok(marks.into_blocks())
}
