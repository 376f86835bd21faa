//! The trait of token enums.

use core::fmt::Debug;

use fsm_scan::scanner::{Bits, Modes};
use fsm_scan::tables::Tables;

use crate::{Lexer, Rule, Source, Span};

/// A token enum. `#[derive(Lexer)]` implements it; it is not for implementing by hand.
///
/// ```
/// use fsm_lex::Lex;
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn count<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
/// assert_eq!(count::<Token>("one two"), 2);
/// ```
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
    ///
    /// ```
    /// use fsm_lex::Lex;
    ///
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// assert_eq!(Token::Word.label(), "Word");
    /// ```
    fn label(&self) -> &'static str;

    #[doc(hidden)]
    const TABLES: &'static Tables<'static>;

    /// The code of each rule, as [`__plain`](Self::__plain) takes it.
    #[doc(hidden)]
    const __CODES: &'static [u32] = &[];

    #[doc(hidden)]
    type Modes: Modes;

    #[doc(hidden)]
    type Bits: Bits;

    #[doc(hidden)]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The token of a rule that has no callback.
    #[doc(hidden)]
    fn __plain(code: u32, source: &'source Self::Source, span: Span) -> Option<Self>;

    /// The group of this name, in a match of the rule that has this code.
    #[doc(hidden)]
    #[inline(always)]
    fn __capture(_code: u32, _name: &str, _text: &[u8], _span: Span) -> Option<Span> {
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
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ", extras = usize)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.extras += 1)]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer_with_extras("one two", 10);
    /// lexer.by_ref().for_each(drop);
    /// assert_eq!(lexer.extras, 12);
    /// ```
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
