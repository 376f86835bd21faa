//! Minimization: one state for each set of states that no text tells apart.
//!
//! Each method has a file. All but Brzozowski's take a trimmed automaton and give the block of each
//! state. The quotient numbers the blocks in one way, so all methods give one value.

mod hopcroft;
mod method;
mod partition;
#[cfg(feature = "compile")]
pub(crate) mod reference;

pub use method::{Minimizer, ParseMinimizerError};

use crate::{Dfa, Label, StateId};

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

/// What parts the states of a trimmed automaton at the outset: being dead, and their labels.
fn kind(dfa: &Dfa, state: StateId) -> (bool, Option<Label>) {
    (state.0 != 0, dfa.label(state))
}
