//! The classes of the token before, in lexers whose rules depend on it.
//!
//! The section has the number of classes, the class of unmatched text, and then the class of each
//! rule's token. There, the number of classes marks a rule that gives no token.

use super::Cells;

#[derive(Clone, Copy, Debug)]
pub struct Predecessors<'a>(pub Cells<'a>);

impl Predecessors<'_> {
    /// How many classes there are. Class 0 has the start of the text, and errors.
    #[inline(always)]
    pub const fn count(&self) -> usize {
        if self.0.is_empty() { 1 } else { self.0.get(0) }
    }

    /// The class after unmatched text.
    #[inline(always)]
    pub const fn of_unmatched(&self) -> usize {
        if self.0.is_empty() { 0 } else { self.0.get(1) }
    }

    /// The class after a match of this rule, or [`count`](Self::count) if that is the class before it.
    #[inline(always)]
    pub const fn of_rule(&self, rule: usize) -> usize {
        if self.0.is_empty() {
            0
        } else {
            self.0.get(2 + rule)
        }
    }
}
