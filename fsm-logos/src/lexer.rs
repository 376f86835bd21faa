//! The lexer, with the methods of logos's and no others.

use core::convert::Infallible;

use fsm_lex::front::{FixedBits, NoModes, Scanner};

use crate::{Logos, Source, Span};

fsm_lex::__lexer_front! {
    <'source, Token: Logos>
    scanner: Scanner<NoModes, FixedBits>,
    peeked: Infallible,
    slice: <Token::Source as Source>::Slice<'source>,
    example: r#"# use fsm_logos::{Lexer, Logos};
#[derive(Logos, Debug, PartialEq)]
# #[logos(crate = fsm_logos)]
#[logos(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}
"#,
}

#[inline(always)]
fn part<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    source
        .slice(span)
        .expect("a span lies on boundaries of the text")
}

#[inline(always)]
fn length<S: Source + ?Sized>(source: &S) -> usize {
    source.len()
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // An impl written by hand starts from an empty span, and bumps.
        self.scanner.begin();
        Token::lex(self)
    }
}
