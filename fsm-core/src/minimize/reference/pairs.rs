//! Marking pairs: two states differ if some class leads them to two that differ.
//!
//! Passes over all pairs go on until one marks nothing; the pairs left unmarked are equal. After r
//! passes, every pair that r symbols part is marked, so the cost is O(k n³), with a byte a pair.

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
