//! Minimization: one state for each set of states that no text tells apart.

mod hopcroft;
mod partition;

use crate::Dfa;

impl Dfa {
    /// The smallest automaton that gives each text the same label, by Hopcroft's method.
    ///
    /// States are numbered breadth first, by class, so automata that agree on every text and have
    /// one alphabet give equal values. [`Dfa::merge_classes`] then makes the alphabet canonical.
    pub fn minimize(&self) -> Dfa {
        let trimmed = self.trim();
        trimmed.quotient(&hopcroft::blocks(&trimmed))
    }
}
