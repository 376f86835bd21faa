//! State elimination: converts an automaton to a regex.
//!
//! The automaton becomes a GNFA, whose edges carry regexes, with a new start and a new final state.
//! The other states are removed one by one, and each removal keeps the language. For n states that
//! takes O(n³) joins of two edges, but the regex can be exponentially long.
//!
//! Removing q from `p -a-> q -c-> r`, where q has a loop on `b`, leaves `p -ab*c-> r`.
//!
//! The order of removal decides the size of the regex, so the order is chosen first, on sizes alone
//! ([`Graph::plan`]). The regex is then built once ([`Graph::build`]). Every order does bounded
//! work and depends only on the input.

mod acyclic;
mod anneal;
mod dense;
mod gnfa;
mod kleene;
mod order;
#[cfg(feature = "compile")]
mod raw;
mod tree;

use std::fmt;

use dense::Dense;
use gnfa::Gnfa;
pub use order::{Order, ParseOrderError};
#[cfg(feature = "compile")]
pub use raw::Elimination;

/// The most states that [`Order::Exact`] takes, after the free removals. A removal is free if the
/// state has one edge in, one edge out and no loop.
const EXACT_STATES: usize = 10;
/// The most states for which [`Order::Search`] is exact, after the free removals.
const SEARCH_EXACT_STATES: usize = 7;

/// The input of elimination: an automaton whose edges have sizes. Edges may be parallel.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub(crate) states: usize,
    pub(crate) starts: Vec<usize>,
    pub(crate) finals: Vec<usize>,
    pub(crate) edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) size: u64,
}

/// The operations that build a regex. Terms are cloned often, so they should be cheap handles.
pub(crate) trait Algebra {
    type Term: Clone;
    fn empty_word(&mut self) -> Self::Term;
    /// The term of `Graph::edges[index]`.
    fn edge(&mut self, index: usize) -> Self::Term;
    fn concat(&mut self, first: Self::Term, second: Self::Term) -> Self::Term;
    fn union(&mut self, first: Self::Term, second: Self::Term) -> Self::Term;
    fn star(&mut self, term: Self::Term) -> Self::Term;

    /// The term for the paths through a state: the edge in, the starred loop if any, the edge out.
    fn through(
        &mut self,
        into: &Self::Term,
        starred: Option<&Self::Term>,
        out: &Self::Term,
    ) -> Self::Term {
        let head = match starred {
            Some(starred) => self.concat(into.clone(), starred.clone()),
            None => into.clone(),
        };
        self.concat(head, out.clone())
    }
}

/// The algebra in which a term is only its size.
struct Sizes<'a>(&'a [Edge]);

impl Algebra for Sizes<'_> {
    type Term = u64;
    fn empty_word(&mut self) -> u64 {
        0
    }
    fn edge(&mut self, index: usize) -> u64 {
        self.0[index].size
    }
    fn concat(&mut self, first: u64, second: u64) -> u64 {
        first.saturating_add(second)
    }
    fn union(&mut self, first: u64, second: u64) -> u64 {
        first.saturating_add(second)
    }
    fn star(&mut self, term: u64) -> u64 {
        term
    }
}

/// How to eliminate the states of one graph.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    method: Method,
    size: u64,
}

#[derive(Clone, Debug)]
enum Method {
    Kleene,
    Removals(Vec<usize>),
}

impl Plan {
    /// The size of the expression, or `u64::MAX` if it is larger.
    pub(crate) fn size(&self) -> u64 {
        self.size
    }
}

impl Graph {
    /// Chooses the removals. [`Order::Search`] spends about `steps` joins of two edges at most.
    pub(crate) fn plan(&self, order: Order, steps: u64) -> Result<Plan, EliminationError> {
        let sizes = &mut Sizes(&self.edges);
        let mut gnfa = Gnfa::new(self, sizes);
        match order {
            Order::Kleene => {
                gnfa.expect_at_most(kleene::MAX_STATES, order)?;
                let size = kleene::expression(&gnfa, sizes).unwrap_or(0);
                let method = Method::Kleene;
                return Ok(Plan { method, size });
            }
            Order::Naive => gnfa.remove_all(gnfa.live().into_iter().rev())?,
            Order::Weight => gnfa.remove_lightest(0)?,
            Order::Acyclic => acyclic::eliminate(&mut gnfa)?,
            Order::Lookahead => {
                gnfa.remove_lightest(dense::MAX_STATES)?;
                gnfa.finish_with(tree::lookahead)?;
            }
            Order::Exact => {
                gnfa.remove_free()?;
                gnfa.expect_at_most(EXACT_STATES, order)?;
                gnfa.finish_with(tree::exact)?;
            }
            Order::Search => {
                let by_weight = self.plan(Order::Weight, 0)?;
                let searched = search(&mut gnfa, steps).map(|()| gnfa.into_plan());
                let better = searched.ok().filter(|plan| plan.size < by_weight.size);
                return Ok(better.unwrap_or(by_weight));
            }
        }
        Ok(gnfa.into_plan())
    }

    /// The expression of a plan of this graph, or `None` for the empty language.
    pub(crate) fn build<A: Algebra>(&self, plan: &Plan, algebra: &mut A) -> Option<A::Term> {
        let mut gnfa = Gnfa::new(self, algebra);
        match &plan.method {
            Method::Kleene => kleene::expression(&gnfa, algebra),
            Method::Removals(states) => {
                for &state in states {
                    gnfa.bypass(state, algebra);
                }
                gnfa.result()
            }
        }
    }

    /// Whether removing only states with one edge in and one out leaves none.
    pub(crate) fn is_series_parallel(&self) -> bool {
        let mut gnfa = Gnfa::new(self, &mut Sizes(&self.edges));
        gnfa.remove_free().is_ok() && gnfa.live().is_empty()
    }
}

fn search(gnfa: &mut Gnfa<u64>, steps: u64) -> Result<(), EliminationError> {
    gnfa.remove_free()?;
    gnfa.remove_lightest(dense::MAX_STATES)?;
    gnfa.finish_with(|dense: &Dense| match dense.states().count() {
        ..=SEARCH_EXACT_STATES => tree::exact(dense),
        _ => anneal::search(dense, steps),
    })
}

/// Why an automaton was not turned into a regex.
///
/// ```
/// use fsm_core::{EliminationError, Nfa, Order};
///
/// let nfa = Nfa::from_fa("start 0\nfinal 0\n0 a 0")?;
/// assert_eq!(nfa.eliminate(Order::Acyclic).err(), Some(EliminationError::Cyclic));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EliminationError {
    /// The order is for smaller automata.
    TooManyStates {
        /// The order that was asked for.
        order: Order,
        /// The states that it would have to order.
        states: usize,
        /// The most that it takes.
        limit: usize,
    },
    /// [`Order::Acyclic`] was asked of an automaton with a cycle.
    Cyclic,
    /// The removals would take too long.
    TooMuchWork {
        /// The most steps that are taken.
        limit: u64,
    },
    /// The regex is too long to write out.
    TooLong {
        /// Its symbol occurrences, or `u64::MAX` if there are more.
        size: u64,
        /// The most bytes that were allowed.
        limit: usize,
    },
}

impl fmt::Display for EliminationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyStates {
                order,
                states,
                limit,
            } => write!(
                f,
                "the order `{order}` takes at most {limit} states, and there are {states} to order; use `search`"
            ),
            Self::Cyclic => {
                f.write_str("the order `acyclic` needs an automaton with no cycle; use `search`")
            }
            Self::TooMuchWork { limit } => {
                write!(f, "eliminating the states needs more than {limit} steps")
            }
            Self::TooLong { size, limit } => {
                let more = if *size == u64::MAX { " or more" } else { "" };
                write!(
                    f,
                    "the regex has {size}{more} symbols, and is longer than {limit} bytes"
                )
            }
        }
    }
}

impl std::error::Error for EliminationError {}
