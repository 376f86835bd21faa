//! The iterator over a text's tokens. Its methods that logos has too are in `front`.

use fsm_core::scan::Scanner;

use crate::peek::Peeked;
use crate::{Lex, Source};

/// A range of bytes in the text.
pub type Span = core::ops::Range<usize>;

crate::__lexer_front! {
    <'source, Token: Lex>
    scanner: Scanner<Token::Modes, Token::Bits>,
    peeked: Peeked<'source, Token>,
    slice: &'source Token::Source,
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
    #[inline]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        self.seek(offset);
        self
    }

    /// Goes on from an offset, in the same mode. Spans still count from the start of the text, and
    /// assertions see the text before the offset.
    ///
    /// # Panics
    /// If the offset is past the text or inside a character. The lexer is then unchanged.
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

    #[inline(never)]
    fn next_unready(&mut self) -> Option<Result<Token, Token::Error>> {
        match self.take_peeked() {
            Some(item) => item,
            None => Token::lex(self),
        }
    }
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // While an item is peeked, none is ready.
        let source = self.source;
        match self
            .scanner
            .next_ready(|code, span| Token::__plain(code, source, span))
        {
            Some(token) => Some(Ok(token)),
            None => self.next_unready(),
        }
    }
}
