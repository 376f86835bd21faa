//! The `.fa` format: an automaton as lines of text. `docs/reference/automata.md` describes it.

mod read;
mod write;

pub use read::FaError;
pub(crate) use write::regex_atom;

/// The version of a file that states none.
const VERSION: &str = "1";
/// The symbol of an ε-transition.
const EPSILON: &str = "eps";
