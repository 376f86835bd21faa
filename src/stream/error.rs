//! What a stream gives in place of a token.

use core::fmt;
use std::io;

/// An error of a [`Stream`](super::Stream). Offsets count bytes from the start of the input.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"one \xff"[..]);
/// let error = stream.find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "invalid UTF-8 at offset 4");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The lexer's own error, at the stream's span. Lexing goes on after it.
    Token(E),
    /// Reading failed. After `WouldBlock` or `TimedOut` the next call tries again; after any other
    /// kind the stream ends.
    Io {
        /// How many bytes were read before the failure.
        offset: u64,
        /// The reader's error.
        error: io::Error,
    },
    /// The input is not UTF-8. The text before it was lexed as if it ended there, and the stream
    /// ends.
    InvalidUtf8 {
        /// The first bad byte.
        offset: u64,
    },
    /// A token, with the text that must be read to find its end, passes the limit. The stream ends.
    TooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl<E: fmt::Debug> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Token(error) => write!(f, "the text is no token: {error:?}"),
            StreamError::Io { offset, error } => {
                write!(f, "cannot read at offset {offset}: {error}")
            }
            StreamError::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at offset {offset}"),
            StreamError::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at offset {offset} is longer than the limit of {limit} bytes"
                )
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for StreamError<E> {}
