//! The iterator over a text's tokens. Its methods that logos has too are in `front`.

use fsm_scan::scanner::Scanner;

use crate::peek::Peeked;
use crate::{Lex, Source};

/// A range of bytes in the text.
pub type Span = core::ops::Range<usize>;

crate::__lexer_front! {
    <'source, Token: Lex>
    scanner: Scanner<Token::Modes, Token::Bits>,
    peeked: Peeked<'source, Token>,
    slice: &'source Token::Source,
    example: r#"# use fsm_lex::Lexer;
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}
"#,
}

#[inline(always)]
fn part<S: Source + ?Sized>(source: &S, span: Span) -> &S {
    source.part(span)
}

#[inline(always)]
fn length<S: Source + ?Sized>(source: &S) -> usize {
    source.as_ref().len()
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// This lexer, after a [`seek`](Self::seek) to an offset.
    ///
    /// # Panics
    /// If the offset is past the text or inside a character.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("#!\none").starting_at(3);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.span(), 3..6);
    /// ```
    #[inline]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        self.seek(offset);
        self
    }

    /// Goes on from an offset, in the same [state](Self::state). Spans still count from the start of the text, and
    /// assertions see the text before the offset.
    ///
    /// # Panics
    /// If the offset is past the text or inside a character. The lexer is then unchanged.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("one two");
    /// lexer.next();
    /// lexer.seek(0);
    /// assert_eq!(lexer.count(), 2);
    /// ```
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        assert!(
            self.source.is_boundary(offset),
            "offset {offset} is past the text or inside a character"
        );
        self.peeked = None;
        self.scanner.restart(offset, self.scanner.is_partial());
    }

    /// Keeps this many bytes of the current token, and lexes the rest again. The token keeps its
    /// change of mode, and counts as the token before.
    ///
    /// # Panics
    /// If that is none, or more than the token has, or ends inside a character. The lexer is then
    /// unchanged.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">>")]
    ///     Shift,
    ///     #[token(">")]
    ///     Close,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// lexer.next();
    /// lexer.truncate(1); // The parser is at the end of `Vec<Vec<u8>>`.
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Close)), 1..2));
    /// ```
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, bytes: usize) {
        self.scanner
            .extend_to(truncated_end(self.source, self.span(), bytes));
        self.peeked = None;
    }
}

#[inline]
#[track_caller]
pub(crate) fn truncated_end<S: Source + ?Sized>(source: &S, span: Span, bytes: usize) -> usize {
    let length = span.len();
    assert!(
        (1..=length).contains(&bytes) && source.is_boundary(span.start + bytes),
        "cannot truncate a token of {length} bytes to {bytes}: keep whole characters of it, at least one"
    );
    span.start + bytes
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.peeked.is_some() {
            return self.take_peeked()?;
        }
        Token::lex(self)
    }
}
