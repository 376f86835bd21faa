//! Many tokens in one call.

use alloc::vec::Vec;

use crate::{Lex, Lexer, Span};

/// The capacity given to a buffer that has none. That many items fit in the first-level cache.
const BATCH: usize = 512;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Replaces what the buffer holds with the next items and their spans, and says whether there
    /// were any. They are those that [`spanned`](Self::spanned) gives.
    ///
    /// It takes as many as the buffer has capacity for, or 512 if that is none. Their callbacks
    /// have all run when it returns, and the lexer is on the last of them or at the end.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let (mut lexer, mut buffer) = (Token::lexer("to be or"), Vec::new());
    /// let mut letters = 0;
    /// while lexer.fill(&mut buffer) {
    ///     letters += buffer.iter().map(|(_, span)| span.len()).sum::<usize>();
    /// }
    /// assert_eq!(letters, 6);
    /// ```
    pub fn fill(&mut self, buffer: &mut Vec<(Result<Token, Token::Error>, Span)>) -> bool {
        if buffer.capacity() == 0 {
            buffer.reserve_exact(BATCH);
        }
        buffer.clear();
        while buffer.len() < buffer.capacity() {
            let Some(item) = self.next() else { break };
            buffer.push((item, self.span()));
        }
        !buffer.is_empty()
    }
}
