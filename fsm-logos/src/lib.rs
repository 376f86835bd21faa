//! fsm-lex under the names of logos, for a project that changes only its manifest:
//!
//! ```toml
//! logos = { package = "fsm-logos", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate fsm_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! # #[logos(crate = fsm_logos)]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! assert_eq!(Token::lexer(" 7").next(), Some(Ok(Token::Number(7))));
//! ```

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

mod lexer;
pub mod source;

use core::fmt::Debug;

/// Makes an enum a lexer. Its variants carry `#[token]` and `#[regex]` rules.
#[cfg(feature = "export_derive")]
pub use fsm_derive::Logos;
pub use fsm_lex::{Filter, FilterResult, Skip, Span};
pub use lexer::{Lexer, SpannedIter};
pub use source::Source;

/// A token enum.
pub trait Logos<'source>: Sized {
    /// State that callbacks share. Set by `#[logos(extras = Type)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What a failed match gives. Set by `#[logos(error = Type)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Lexes the next item. The lexer's `next` calls it.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The token of a rule that has no callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain(_code: u32, _source: &'source Self::Source, _span: Span) -> Option<Self> {
        None
    }

    /// A lexer at the start of the text.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of the text, with these extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that drops every match: `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What generated code calls.
#[doc(hidden)]
pub mod generated {
    pub use fsm_lex::generated::*;

    use crate::{Lexer, Logos};

    /// Moves to the next match, and returns its [`Code`].
    #[inline(always)]
    pub fn scan<'s, T>(lexer: &mut Lexer<'s, T>, program: impl Program) -> u32
    where
        T: Logos<'s, Source: AsRef<[u8]>>,
    {
        lexer.scanner.next(program, lexer.source.as_ref())
    }
}
