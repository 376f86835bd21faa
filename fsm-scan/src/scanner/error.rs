//! What the scanner reports when it has no token.

use core::fmt;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScanError {
    /// No rule matches.
    NoMatch,
    /// The text ends inside a nested or delimited token.
    Unclosed,
    /// A rule pops the mode, and none was pushed.
    NothingToPop,
    /// A rule pushes a mode, and the stack is full.
    TooDeep,
}

impl ScanError {
    /// Whether a lexer's token for unmatched text stands for this error.
    pub const fn is_unmatched(self) -> bool {
        matches!(self, ScanError::NoMatch | ScanError::Unclosed)
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ScanError::NoMatch => f.write_str("no rule matches"),
            ScanError::Unclosed => f.write_str("a nested or delimited token is not closed"),
            ScanError::NothingToPop => f.write_str("there is no mode to return to"),
            ScanError::TooDeep => write!(f, "modes nest more than {} deep", super::MAX_MODE_DEPTH),
        }
    }
}

impl core::error::Error for ScanError {}
