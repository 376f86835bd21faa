//! The named groups of the current token, found on request.

use fsm_scan::scanner::Scanner;

use crate::{Lex, Lexer, Source, Span};

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The text of a named group in the current token. It is `None` if the token's rule has no such
    /// group, or the group took no part in the match.
    ///
    /// Groups are what the `regex` crate finds when the pattern must match the whole token; of a
    /// `#[delimited]` rule, its opener. Each call takes time linear in the token, and does not allocate.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("(?<value>[0-9]+)(?<unit>px|em)?")]
    ///     Length,
    /// }
    ///
    /// let mut lexer = Token::lexer("12px 7");
    /// lexer.next();
    /// assert_eq!((lexer.capture("value"), lexer.capture("unit")), (Some("12"), Some("px")));
    /// lexer.next();
    /// assert_eq!((lexer.capture("value"), lexer.capture("unit")), (Some("7"), None));
    /// ```
    #[inline]
    pub fn capture(&self, name: &str) -> Option<&'source Token::Source> {
        Some(self.source.part(self.capture_span(name)?))
    }

    /// The bytes of the group that [`capture`](Self::capture) gives.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("(?<name>[a-z]+):")]
    ///     Label,
    /// }
    ///
    /// let mut lexer = Token::lexer(" top:");
    /// lexer.next();
    /// assert_eq!(lexer.capture_span("name"), Some(1..4));
    /// ```
    #[inline]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        named_group::<Token>(&self.scanner, self.source.as_ref(), name)
    }
}

/// A group that ends past the token, because that was truncated, is `None`.
#[inline]
pub(crate) fn named_group<'source, Token: Lex<'source>>(
    scanner: &Scanner<Token::Modes, Token::Bits>,
    text: &[u8],
    name: &str,
) -> Option<Span> {
    let (code, span) = scanner.last_match()?;
    let first = scanner.text_start(Token::TABLES, text).min(span.start);
    let group = Token::__capture(
        code,
        name,
        &text[first..],
        span.start - first..span.end - first,
    )?;
    Some(first + group.start..first + group.end).filter(|group| group.end <= scanner.span().end)
}
