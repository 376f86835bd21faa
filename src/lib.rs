//! A lexer generator: token regexes become minimal static tables at build time.
//!
//! ```
//! use fsm_lex::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<_>, ()> = Token::lexer("let x 1").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Number(1)]));
//! ```
//!
//! ## How a match is chosen
//!
//! The longest match wins, and among matches of one length, the highest priority. Above, `let` is
//! `Let` because the literal has the higher priority, while `letter` would be one `Name`. Two rules
//! that tie are a compile error.
//!
//! ## Spans and slices
//!
//! A [`Lexer`](struct@Lexer) is an iterator that also knows where its current token is.
//!
//! ```
//! #[derive(fsm_lex::Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! let mut lexer = Token::lexer("one two");
//! lexer.next();
//! assert_eq!((lexer.slice(), lexer.span()), ("one", 0..3));
//! ```
//!
//! ## Callbacks and errors
//!
//! A callback makes a variant's field from the match. A match that the callback refuses is an
//! `Err`, as is text that no rule matches. Lexing goes on after an error.
//!
//! ```
//! #[derive(fsm_lex::Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("256 ? 7").collect();
//! assert_eq!(tokens, [Err(()), Err(()), Ok(Token::Byte(7))]);
//! ```
//!
//! Where no rule matches, `failure()` says what could have come next.
//!
//! ```
//! #[derive(fsm_lex::Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("0x[0-9]+", label = "a number")]
//!     Number,
//! }
//!
//! let mut lexer = Token::lexer("0x?");
//! assert_eq!(lexer.next(), Some(Err(())));
//! let failure = lexer.failure().unwrap();
//! assert_eq!(failure.to_string(), "invalid number: expected '0'-'9', found '?'");
//! ```
//!
//! ## Peeking from a parser
//!
//! [`peek`](Lexer::peek) shows the next token, and [`next_if`](Lexer::next_if) takes it if it
//! passes a test.
//!
//! ```
//! #[derive(fsm_lex::Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! let mut lexer = Token::lexer("one two");
//! assert_eq!(lexer.next_if(|token| *token != Token::Word), None);
//! assert_eq!(lexer.next_if(|token| *token == Token::Word), Some(Token::Word));
//! assert_eq!(lexer.slice(), "one");
//! ```
//!
//! ## Modes
//!
//! A mode is a named set of rules, such as those for the inside of a string. A rule changes the
//! mode with `push`, `pop` or `goto`, and a parser with [`Lexer::push_mode`], [`Lexer::pop_mode`]
//! or [`Lexer::set_mode`].
//!
//! ```
//! #[derive(fsm_lex::Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[token("\"", push = string)]
//!     #[token("\"", mode = string, pop)]
//!     Quote,
//!     #[regex("[a-z ]+", mode = string)]
//!     Text,
//! }
//!
//! let mut lexer = Token::lexer(r#""a b""#);
//! lexer.next();
//! assert_eq!(lexer.mode(), "string");
//! assert_eq!(lexer.next(), Some(Ok(Token::Text)));
//! ```
//!
//! ## Where to go next
//!
//! | To | See |
//! |---|---|
//! | Look up an attribute | The page of the derive macro `Lexer` |
//! | Report a line and column | [`Position`] |
//! | Feed a parser generator | [`Lexer::triples`] |
//! | Lex a whole text as quickly as possible | `TokenBuffer` |
//! | Lex a reader of any size | `Stream` |
//! | Get tokens for indentation | `Indented` |
//!
//! ## Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | `alloc`, and what needs the standard library |
//! | `alloc` | with `std` | What needs an allocator |
//! | `rayon` | no | `TokenBuffer::par_tokenize` |
//! | `forbid-unsafe` | no | A scanner with no unsafe code, and so no vector instructions |

#![cfg_attr(not(test), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
// Its table is too large for a 16-bit address space.
#[cfg(all(feature = "alloc", not(target_pointer_width = "16")))]
mod buffer;
mod callback;
mod captures;
#[cfg(feature = "alloc")]
mod failure;
mod fields;
#[cfg(feature = "alloc")]
mod fill;
#[doc(hidden)]
pub mod front;
#[doc(hidden)]
pub mod generated;
#[cfg(feature = "alloc")]
mod indent;
mod lex;
mod lexer;
mod modes;
mod peek;
mod position;
#[cfg(feature = "alloc")]
mod program;
#[cfg(test)]
#[allow(
    dead_code,
    reason = "the tests of the token buffer need only part of it"
)]
#[path = "../fsm-core/tests/properties/random.rs"]
mod random;
mod rule;
mod slice_field;
mod source;
mod state;
#[cfg(feature = "std")]
mod stream;

pub use adapters::{SlicedIter, SpannedError, Triples};
#[cfg(all(feature = "alloc", not(target_pointer_width = "16")))]
#[doc(hidden)]
pub use buffer::Forced;
#[cfg(all(feature = "alloc", not(target_pointer_width = "16")))]
pub use buffer::{TextTooLong, TokenBuffer, Tokenize};
pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use failure::Failure;
/// Makes an enum a lexer. Its variants carry `#[token]` and `#[regex]` rules.
///
#[doc = include_str!("../docs/reference/attributes.md")]
#[doc = ""]
#[doc(inline)]
#[cfg(feature = "derive")]
pub use fsm_derive::Lexer;
pub use fsm_scan::MAX_MODE_DEPTH;
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[nested("/*", "*/")]
///     Comment,
/// }
///
/// let mut lexer = Token::lexer("/* open");
/// lexer.next();
/// assert_eq!(lexer.failure().unwrap().kind(), fsm_lex::ScanError::Unclosed);
/// ```
pub use fsm_scan::ScanError;
#[cfg(feature = "alloc")]
pub use indent::{IndentError, Indented, Layout, Role};
pub use lex::Lex;
pub use lexer::{Lexer, Span, SpannedIter};
pub use modes::ModeError;
#[cfg(feature = "alloc")]
pub use position::LineIndex;
pub use position::Position;
pub use rule::Rule;
pub use source::Source;
pub use state::State;
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError, Streamed};

/// Compiles and runs the Rust examples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/learning/guide.md")]
    struct Guide;
    #[doc = include_str!("../docs/learning/cookbook.md")]
    struct Cookbook;
    #[doc = include_str!("../docs/reference/automata.md")]
    struct Automata;
    #[doc = include_str!("../docs/reference/lexer.md")]
    struct Runtime;
    #[doc = include_str!("../docs/reference/inspection.md")]
    struct Inspection;
    #[doc = include_str!("../docs/reference/positions.md")]
    struct Positions;
    #[doc = include_str!("../docs/reference/whole-texts.md")]
    struct WholeTexts;
}
