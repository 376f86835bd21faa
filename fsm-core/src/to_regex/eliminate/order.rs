//! The ways to choose an order of elimination, and their names.

use std::fmt;
use std::str::FromStr;

/// How to choose the order in which states are eliminated, which decides the size of the regex.
///
/// ```
/// use fsm_core::{Nfa, Order};
///
/// let nfa = Nfa::from_fa("start 0\nfinal 0\n0 a 1\n1 b 0\n1 c 2\n2 d 1")?;
/// let order: Order = "exact".parse()?;
/// assert_eq!(order.name(), "exact");
/// assert!(nfa.eliminate(order)?.size() < nfa.eliminate(Order::Kleene)?.size());
/// assert!("fastest".parse::<Order>().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Kleene's matrix recurrence: the baseline. At most 100 states.
    Kleene,
    /// The highest state number first.
    Naive,
    /// Removes first the state of least weight, which is the size that its removal adds. Ties go to
    /// the lowest state number.
    Weight,
    /// Weight, corrected for the edges that a removal merges. For automata with no cycle.
    Acyclic,
    /// Tries the 4 states of least weight to a depth of 6, and makes the first removal of the best
    /// sequence.
    Lookahead,
    /// The best of all orders. Takes at most 10 states, not counting those with one edge in, one
    /// edge out and no loop.
    Exact,
    /// Exact where small, else a seeded local search. Never worse than [`Order::Weight`].
    #[default]
    Search,
}

impl Order {
    /// Every order.
    pub const ALL: &[Order] = &[
        Order::Kleene,
        Order::Naive,
        Order::Weight,
        Order::Acyclic,
        Order::Lookahead,
        Order::Exact,
        Order::Search,
    ];

    /// The name that it displays as and is parsed from.
    pub const fn name(self) -> &'static str {
        match self {
            Order::Kleene => "kleene",
            Order::Naive => "naive",
            Order::Weight => "weight",
            Order::Acyclic => "acyclic",
            Order::Lookahead => "lookahead",
            Order::Exact => "exact",
            Order::Search => "search",
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Order {
    type Err = ParseOrderError;

    fn from_str(name: &str) -> Result<Self, ParseOrderError> {
        let found = Order::ALL.iter().find(|order| order.name() == name);
        found.copied().ok_or_else(|| ParseOrderError(name.into()))
    }
}

/// A text that names no [`Order`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseOrderError(String);

impl fmt::Display for ParseOrderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Order::ALL.iter().map(|order| order.name()).collect();
        write!(
            f,
            "no order is named {:?}; there are {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for ParseOrderError {}
