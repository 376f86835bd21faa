//! The trait of token enums.

use core::fmt::Debug;

use fsm_scan::scanner::{Bits, Modes};
use fsm_scan::tables::Tables;

use crate::{Lexer, Rule, Source, Span};

/// A token enum. `#[derive(Lexer)]` implements it; it is not for implementing by hand.
pub trait Lex<'source>: Sized {
    /// State that callbacks share, as [`Lexer::extras`]. Set by `#[lexer(extras = Type)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What a failed match gives. Set by `#[lexer(error = Type)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The rules: the enum's skips, then those of its variants.
    const RULES: &'static [Rule];

    /// The names of the modes. The first is `main`.
    const MODES: &'static [&'static str];

    /// What messages call this token: its `label`, else its quoted literal, else its name.
    fn label(&self) -> &'static str;

    #[doc(hidden)]
    const TABLES: &'static Tables<'static>;

    #[doc(hidden)]
    type Modes: Modes;

    #[doc(hidden)]
    type Bits: Bits;

    #[doc(hidden)]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The token of a rule that has no callback.
    #[doc(hidden)]
    fn __plain(code: u32, source: &'source Self::Source, span: Span) -> Option<Self>;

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
