//! Why a pattern is refused.

use std::fmt;
use std::ops::Range;

use super::Pattern;
use super::parse::MAX_DEPTH;

/// A pattern that does not parse, or does not suit the text.
///
/// ```
/// # use fsm_core::*;
/// let error = Pattern::regex("a(?=b)", Syntax::default()).unwrap_err();
/// assert_eq!(error.kind, PatternErrorKind::LookAhead);
/// assert_eq!(error.range, Some(1..4));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    /// The cause.
    pub kind: PatternErrorKind,
    /// The bytes of the source that are at fault, if some are.
    pub range: Option<Range<usize>>,
}

/// The cause of a [`PatternError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternErrorKind {
    /// Bad syntax, with the parser's words for it.
    Syntax(String),
    /// `(?=..)`.
    LookAhead,
    /// `(?!..)`.
    NegativeLookAhead,
    /// `(?<=..)` or `(?<!..)`.
    LookBehind,
    /// Groups, repeats and classes nest too deep.
    TooDeep,
    /// The source is too long.
    TooLarge,
    /// Parsing it would take more time or memory than is allowed.
    TooCostly,
    /// It can match bytes that no `str` holds.
    InvalidUtf8,
    /// A Unicode word boundary needs whole characters on both sides.
    UnicodeBoundaryInBytes,
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use PatternErrorKind::*;
        match &self.kind {
            Syntax(message) => f.write_str(message),
            LookAhead => f.write_str("look-ahead `(?=..)` is not supported inside a pattern"),
            NegativeLookAhead => {
                f.write_str("look-ahead `(?!..)` is not supported inside a pattern")
            }
            LookBehind => f.write_str("look-behind is not supported"),
            TooDeep => write!(f, "the pattern nests more than {MAX_DEPTH} levels deep"),
            TooLarge => write!(f, "the pattern has more than {} bytes", Pattern::MAX_LENGTH),
            TooCostly => f.write_str(
                "there is too much to parse: too many or too long patterns, Unicode classes, \
                 or wide classes that ignore case",
            ),
            InvalidUtf8 => f.write_str("the pattern can match invalid UTF-8"),
            UnicodeBoundaryInBytes => {
                f.write_str("a Unicode word boundary cannot be tested in a text of bytes")
            }
        }
    }
}

impl std::error::Error for PatternError {}
