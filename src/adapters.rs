//! Iterators that give tokens in the shapes that parser libraries take.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Lex, Lexer, Span};

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// An iterator of `Ok((start, token, end))` and of errors with their spans, as lalrpop takes.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut triples = Token::lexer("ab?").triples();
    /// assert_eq!(triples.next(), Some(Ok((0, Token::Word, 2))));
    /// assert_eq!(triples.next().unwrap().unwrap_err().span, 2..3);
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'source, Token> {
        Triples { lexer: self }
    }

    /// An iterator that gives each token or error with its text, as a lossless tree takes.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("ab?").sliced().collect();
    /// assert_eq!(items, [(Ok(Token::Word), "ab"), (Err(()), "?")]);
    /// ```
    #[inline]
    pub fn sliced(self) -> SlicedIter<'source, Token> {
        SlicedIter { lexer: self }
    }
}

/// A lexer's error and where it is. It displays as the error, then `at 2..3`.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let error = Token::lexer("one ?").triples().find_map(Result::err).unwrap();
/// assert_eq!(error.span, 4..5);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpannedError<Error> {
    /// The error that the lexer returned.
    pub error: Error,
    /// The byte range of the error in the text.
    pub span: Span,
}

impl<Error: fmt::Display> fmt::Display for SpannedError<Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.error, self.span)
    }
}

impl<Error: fmt::Debug + fmt::Display> core::error::Error for SpannedError<Error> {}

/// The iterator of [`Lexer::triples`]. It dereferences to the lexer.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut triples = Token::lexer("one two").triples();
/// assert_eq!(triples.next(), Some(Ok((0, Token::Word, 3))));
/// assert_eq!(triples.slice(), "one");
/// ```
pub struct Triples<'source, Token: Lex<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lex<'source>> Iterator for Triples<'source, Token> {
    type Item = Result<(usize, Token, usize), SpannedError<Token::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = (self.lexer.next()?, self.lexer.span());
        Some(match item {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(SpannedError { error, span }),
        })
    }
}

/// The iterator of [`Lexer::sliced`]. It dereferences to the lexer.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let words: Vec<_> = Token::lexer("one two").sliced().map(|(_, text)| text).collect();
/// assert_eq!(words, ["one", "two"]);
/// ```
pub struct SlicedIter<'source, Token: Lex<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lex<'source>> Iterator for SlicedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, &'source Token::Source);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.slice()))
    }
}

/// Lets an adapter be cloned and used as its lexer.
macro_rules! wraps_lexer {
    ($adapter:ident) => {
        impl<'source, Token: Lex<'source>> Clone for $adapter<'source, Token>
        where
            Lexer<'source, Token>: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                let lexer = self.lexer.clone();
                Self { lexer }
            }
        }

        impl<'source, Token: Lex<'source>> Deref for $adapter<'source, Token> {
            type Target = Lexer<'source, Token>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.lexer
            }
        }

        impl<'source, Token: Lex<'source>> DerefMut for $adapter<'source, Token> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.lexer
            }
        }
    };
}

wraps_lexer!(Triples);
wraps_lexer!(SlicedIter);
