//! What a callback may return, and what each return value means.

use crate::{Lex, Lexer};

/// Returned by a callback to drop the match.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     #[token("#", |_| fsm_lex::Skip)]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("one # two").count(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// use fsm_lex::Filter;
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", byte)]
///     Byte(u8),
/// }
///
/// fn byte(lex: &mut fsm_lex::Lexer<Token>) -> Filter<u8> {
///     lex.slice().parse().map_or(Filter::Skip, Filter::Emit)
/// }
/// let tokens: Vec<_> = Token::lexer("256 7").collect();
/// assert_eq!(tokens, [Ok(Token::Byte(7))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives the token, with this payload.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// Returned by a callback that may keep a match, drop it or fail.
///
/// ```
/// use fsm_lex::FilterResult;
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", byte)]
///     Byte(u8),
/// }
///
/// fn byte(lex: &mut fsm_lex::Lexer<Token>) -> FilterResult<u8, ()> {
///     match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(()),
///     }
/// }
/// let tokens: Vec<_> = Token::lexer("0 256 7").collect();
/// assert_eq!(tokens, [Err(()), Ok(Token::Byte(7))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Gives the token, with this payload.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Gives this error.
    Error(E),
}

/// A callback that drops every match: `#[regex(" +", fsm_lex::skip)]`.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     #[token("#", fsm_lex::skip)]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("one # two").count(), 2);
/// ```
#[inline]
pub fn skip<'source, Token: Lex<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What becomes of a match.
#[derive(Debug)]
pub enum Action<Token, Error> {
    /// It is this token.
    Emit(Token),
    /// It is dropped.
    Skip,
    /// It is this error.
    Error(Error),
    /// It is the enum's default error.
    DefaultError,
}

/// An error that a callback may return. It is `Into`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "the callback's error is `{Self}`, but the lexer's error type is `{Error}`",
    label = "`{Self}` does not convert into `{Error}`",
    note = "for the default error, a rule's callback returns an `Option`: add `.ok()` to its `Result`",
    note = "to keep the error, set `error = Type` on the enum and implement `From<{Self}>` for that type, or use `.map_err(..)`"
)]
pub trait IntoError<Error> {
    /// The lexer's error.
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<E: Into<Error>, Error> IntoError<Error> for E {
    #[inline(always)]
    fn into_error(self) -> Error {
        self.into()
    }
}

/// A value that the callback of a variant with field type `P` may return.
///
/// `Shape` only keeps the impls apart; the compiler infers it.
#[diagnostic::on_unimplemented(
    message = "the callback returns `{Self}`, but the variant's field needs `{P}`",
    label = "this rule's callback must give `{P}`",
    note = "return `{P}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "convert the value, as with `.parse().ok()`, `.to_owned()` or `.into()`, or change the field's type",
    note = "`Skip`, `bool` and the token itself are for a unit variant: with a field, skip by returning `Filter::Skip`"
)]
pub trait Returned<P, Token, Error, Shape> {
    /// The action that this value asks for, given the variant's constructor.
    fn action(self, variant: impl FnOnce(P) -> Token) -> Action<Token, Error>;
}

/// [`Returned`], with the message for a unit or struct variant.
#[diagnostic::on_unimplemented(
    message = "the callback returns `{Self}`, but the variant has no field for a callback's value",
    label = "this rule's callback must give `()`, `bool`, `Skip` or `{Token}`",
    note = "to keep the value, give the variant one unnamed field of its type; to test it, return a `bool`, as with `.is_ok()`",
    note = "for a unit variant or a struct variant, `Option<()>`, `Result<Skip, _>`, and a `Result`, `Filter` or `FilterResult` of `()` or `{Token}` will do too"
)]
pub trait ReturnedForUnit<P, Token, Error, Shape> {
    /// The action that this value asks for, given the variant's constructor.
    fn action(self, variant: impl FnOnce(P) -> Token) -> Action<Token, Error>;
}

macro_rules! returned {
    (for $trait:ident: $($shape:literal <$($param:ident $(: $bound:path)?),*> $field:ty, $type:ty, |$value:pat_param, $variant:pat_param| $action:expr;)*) => {$(
        impl<T, Error, $($param $(: $bound)?),*> $trait<$field, T, Error, [(); $shape]> for $type {
            #[inline(always)]
            fn action(self, $variant: impl FnOnce($field) -> T) -> Action<T, Error> {
                let $value = self;
                $action
            }
        }
    )*};
    ($($impls:tt)*) => {
        returned!(for Returned: $($impls)*);
        returned!(for ReturnedForUnit: $($impls)*);
    };
}

returned! {
    0 <P> P, P, |payload, variant| Action::Emit(variant(payload));
    1 <P> P, Option<P>, |option, variant| option.map(variant).map_or(Action::DefaultError, Action::Emit);
    2 <P, E: IntoError<Error>> P, Result<P, E>, |result, variant| from_result(result.map(variant));
    3 <P> P, Filter<P>, |filter, variant| from_filter(filter, variant);
    4 <P, E: IntoError<Error>> P, FilterResult<P, E>, |filter, variant| from_filter_result(filter, variant);
    5 <> (), bool, |keep, variant| if keep { Action::Emit(variant(())) } else { Action::DefaultError };
    6 <> (), Skip, |_, _| Action::Skip;
    7 <E: IntoError<Error>> (), Result<Skip, E>, |result, _| result.skipped();
    8 <> (), T, |token, _| Action::Emit(token);
    9 <E: IntoError<Error>> (), Result<T, E>, |result, _| from_result(result);
    10 <> (), Filter<T>, |filter, _| from_filter(filter, |token| token);
    11 <E: IntoError<Error>> (), FilterResult<T, E>, |filter, _| from_filter_result(filter, |token| token);
}

#[inline(always)]
fn from_result<T, Error>(result: Result<T, impl IntoError<Error>>) -> Action<T, Error> {
    result.map_or_else(|error| Action::Error(error.into_error()), Action::Emit)
}

#[inline(always)]
fn from_filter<P, T, Error>(filter: Filter<P>, variant: impl FnOnce(P) -> T) -> Action<T, Error> {
    match filter {
        Filter::Emit(payload) => Action::Emit(variant(payload)),
        Filter::Skip => Action::Skip,
    }
}

#[inline(always)]
fn from_filter_result<P, T, Error>(
    filter: FilterResult<P, impl IntoError<Error>>,
    variant: impl FnOnce(P) -> T,
) -> Action<T, Error> {
    match filter {
        FilterResult::Emit(payload) => Action::Emit(variant(payload)),
        FilterResult::Skip => Action::Skip,
        FilterResult::Error(error) => Action::Error(error.into_error()),
    }
}

/// A value that the callback of a `skip` may return.
#[diagnostic::on_unimplemented(
    message = "the callback returns `{Self}`, but a skip has no token to hold it",
    label = "this rule's callback must give `()`, `Skip`, or a `Result` of either",
    note = "end the callback with `;` to drop the value, or move the rule to a variant"
)]
pub trait Skipped<Error> {
    /// The action that this value asks for.
    fn skipped<Token>(self) -> Action<Token, Error>;
}

macro_rules! skipped {
    ($($type:ty),*) => {$(
        impl<Error> Skipped<Error> for $type {
            #[inline(always)]
            fn skipped<Token>(self) -> Action<Token, Error> {
                Action::Skip
            }
        }

        impl<Error, E: IntoError<Error>> Skipped<Error> for Result<$type, E> {
            #[inline(always)]
            fn skipped<Token>(self) -> Action<Token, Error> {
                self.map_or_else(|error| Action::Error(error.into_error()), |_| Action::Skip)
            }
        }
    )*};
}

skipped!((), Skip);
