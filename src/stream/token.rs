//! What a stream can say of its current token, and the ways to change how it reads the next.

use core::ops::Range;

use super::{Stream, Streamed};
use crate::captures::named_group;
use crate::lexer::truncated_end;
use crate::{Failure, Lex, Source, State};

impl<Token: Lex<'static, Source: Streamed>, R> Stream<Token, R> {
    /// The bytes of the current token or error, from the start of the input.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"one two"[..]);
    /// stream.nth(1);
    /// assert_eq!(stream.span(), 4..7);
    /// ```
    pub fn span(&self) -> Range<u64> {
        self.in_input(self.scanner.span())
    }

    fn in_input(&self, span: Range<usize>) -> Range<u64> {
        self.base + span.start as u64..self.base + span.end as u64
    }

    /// The text of the current token or error.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"one two"[..]);
    /// stream.next();
    /// assert_eq!(stream.slice(), "one");
    /// ```
    pub fn slice(&self) -> &Token::Source {
        self.buffer.as_ref().part(self.scanner.span())
    }

    /// The name of the mode in which the next token is read, as [`Lexer::mode`](crate::Lexer::mode) gives.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[token("\"", push = string)]
    ///     #[token("\"", mode = string, pop)]
    ///     Quote,
    ///     #[regex("[a-z ]+", mode = string)]
    ///     Text,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"\"a b"[..]);
    /// stream.next();
    /// assert_eq!(stream.mode(), "string");
    /// ```
    pub fn mode(&self) -> &'static str {
        Token::MODES[self.scanner.mode().index()]
    }

    /// As [`Lexer::failure`](crate::Lexer::failure). Its span counts from the start of the buffer: use [`span`](Self::span).
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"?"[..]);
    /// stream.next();
    /// assert_eq!(stream.failure().unwrap().found(), Some('?'));
    /// ```
    pub fn failure(&self) -> Option<Failure> {
        Failure::new::<Token>(&self.scanner, self.text())
    }

    /// As [`Lexer::capture`](crate::Lexer::capture).
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("(?<name>[a-z]+):")]
    ///     Label,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b" top:"[..]);
    /// stream.next();
    /// assert_eq!((stream.capture("name"), stream.capture_span("name")), (Some("top"), Some(1..4)));
    /// ```
    pub fn capture(&self, name: &str) -> Option<&Token::Source> {
        let span = named_group::<Token>(&self.scanner, self.text(), name)?;
        Some(self.buffer.as_ref().part(span))
    }

    /// The bytes of the group that [`capture`](Self::capture) gives, from the start of the input.
    pub fn capture_span(&self, name: &str) -> Option<Range<u64>> {
        Some(self.in_input(named_group::<Token>(&self.scanner, self.text(), name)?))
    }

    /// As [`Lexer::truncate`](crate::Lexer::truncate).
    ///
    /// # Panics
    /// Where that does.
    #[track_caller]
    pub fn truncate(&mut self, bytes: usize) {
        let end = truncated_end(self.buffer.as_ref(), self.scanner.span(), bytes);
        self.scanner.extend_to(end);
    }

    /// As [`Lexer::state`](crate::Lexer::state).
    pub fn state(&self) -> State {
        State::of(self.scanner.modes())
    }

    /// As [`Lexer::restore`](crate::Lexer::restore).
    ///
    /// # Panics
    /// Where that does.
    #[track_caller]
    pub fn restore(&mut self, state: &State) {
        state.put_into::<Token>(&mut self.scanner);
        // A token that waits for more text is read again, in the new state.
        self.pending = None;
    }
}
