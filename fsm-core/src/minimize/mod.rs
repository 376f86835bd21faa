//! Minimization: one state for each block of equivalent states, which no text distinguishes.
//!
//! Each method has a file. All but Brzozowski's take a trimmed automaton and return the block of
//! each state. The quotient numbers the blocks canonically, so all methods give equal values. Costs
//! are for n states and k classes.
//!
//! The worked case of every method is this DFA of `ac|bc`. State 0 is dead, and 4 and 5 accept.
//!
//! ```text
//! 1 -a→ 2 -c→ 4
//! 1 -b→ 3 -c→ 5
//! ```
//!
//! The initial partition is {0}, {1, 2, 3}, {4, 5}. The result is {0}, {1}, {2, 3}, {4, 5}.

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
    ///
    /// # Panics
    /// If the table has 2³² transitions or more.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let subsets = nfa("ac|bc").determinize(Limits::default())?;
    /// assert_eq!(subsets.state_count(), 5);
    /// assert_eq!(subsets.minimize().state_count(), 4); // "a" and "b" now lead to one state
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize(&self) -> Dfa {
        let trimmed = self.trim();
        trimmed.quotient(&hopcroft::blocks(&trimmed))
    }
}

/// The key of the initial partition of a trimmed automaton: whether a state is live, and its label.
fn kind(dfa: &Dfa, state: StateId) -> (bool, Option<Label>) {
    (state.0 != 0, dfa.label(state))
}
