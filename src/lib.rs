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
//! The longest match wins, and among matches of one length, the highest priority.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | `alloc`, and what needs the standard library |
//! | `alloc` | with `std` | What needs an allocator |
//! | `forbid-unsafe` | no | A scanner with no unsafe code, and so no vector instructions |

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
mod callback;
#[cfg(feature = "alloc")]
mod failure;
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
mod rule;
mod source;
#[cfg(feature = "std")]
mod stream;

pub use adapters::{SlicedIter, SpannedError, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use failure::Failure;
/// Makes an enum a lexer. Its variants carry `#[token]` and `#[regex]` rules.
#[cfg(feature = "derive")]
pub use fsm_derive::Lexer;
pub use fsm_scan::{MAX_MODE_DEPTH, ScanError};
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
    #[doc = include_str!("../docs/reference/attributes.md")]
    struct Attributes;
    #[doc = include_str!("../docs/reference/lexer.md")]
    struct Runtime;
    #[doc = include_str!("../docs/reference/inspection.md")]
    struct Inspection;
    #[doc = include_str!("../docs/reference/positions.md")]
    struct Positions;
}
