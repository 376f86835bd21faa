//! Why an automaton was not rendered.

use std::fmt;

use crate::EliminationError;

/// Why an automaton was not rendered. A caller can show example texts instead.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenderError {
    /// No regex of at most this many characters was found.
    TooLong(usize),
    /// The regex nests more deeply than the `regex` crate reads.
    TooDeep,
    /// The chosen order does not apply to this automaton.
    Order(EliminationError),
}

impl fmt::Display for RenderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong(limit) => write!(f, "the regex would be longer than {limit} characters"),
            Self::TooDeep => f.write_str("the regex would nest too deeply to be read back"),
            Self::Order(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for RenderError {}
