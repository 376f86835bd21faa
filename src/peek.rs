//! One token of look-ahead, which leaves the lexer on the current token.

use fsm_scan::scanner::Mark;

use crate::{Lex, Lexer, Span};

/// An item that was lexed ahead, and where that left the scanner.
pub(crate) struct Peeked<'source, Token: Lex<'source>> {
    item: Option<Result<Token, Token::Error>>,
    after: Mark<Token::Modes>,
}

impl<'source, Token: Lex<'source> + Clone> Clone for Peeked<'source, Token> {
    fn clone(&self) -> Self {
        Peeked {
            item: self.item.clone(),
            after: self.after.clone(),
        }
    }
}

/// Counts a peek for as long as it is under way, even if a callback panics.
struct Peeking<'a, 'source, Token: Lex<'source>>(&'a mut Lexer<'source, Token>);

impl<'a, 'source, Token: Lex<'source>> Peeking<'a, 'source, Token> {
    #[inline(always)]
    fn start(lexer: &'a mut Lexer<'source, Token>) -> Self {
        lexer.scanner.peeks = lexer
            .scanner
            .peeks
            .checked_add(1)
            .unwrap_or_else(|| too_deep());
        Peeking(lexer)
    }
}

impl<'source, Token: Lex<'source>> Drop for Peeking<'_, 'source, Token> {
    #[inline(always)]
    fn drop(&mut self) {
        // A callback may have put another lexer in its place.
        self.0.scanner.peeks = self.0.scanner.peeks.saturating_sub(1);
    }
}

#[cold]
fn too_deep() -> ! {
    panic!(
        "`peek` in a callback ran the next token's callback, which peeked too, 255 times in a row. \
         In a callback, look at `lex.remainder()` or use `followed_by`, and leave `peek` to the parser"
    )
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The item that `next` will give. `span`, `slice` and `mode` stay on the current token.
    ///
    /// The next token's callback runs now and not again, so `extras` shows its effects. To `bump`,
    /// `truncate`, `seek`, `morph`, `restore` or change the mode forgets the peeked token, and its
    /// text is lexed anew.
    ///
    /// # Panics
    /// If callbacks peek, and 255 tokens in a row have such a callback. Each runs the next one, so
    /// the stack would otherwise grow with the text.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[token("(")]
    ///     Open,
    /// }
    ///
    /// let mut lexer = Token::lexer("f(");
    /// lexer.next();
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Open)));
    /// assert_eq!(lexer.slice(), "f");
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.look_ahead().item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    ///
    /// # Panics
    /// Where [`peek`](Self::peek) does.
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
    /// assert_eq!((lexer.span(), lexer.peek_span()), (0..3, 4..7));
    /// ```
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.look_ahead().after.span()
    }

    /// Consumes and returns the next item, if it is a token (not an error) that passes the test.
    ///
    /// # Panics
    /// Where [`peek`](Self::peek) does.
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
    /// assert_eq!(lexer.next_if(|token| *token != Token::Word), None);
    /// assert_eq!(lexer.next_if(|token| *token == Token::Word), Some(Token::Word));
    /// assert_eq!(lexer.slice(), "one");
    /// ```
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&Token) -> bool) -> Option<Token> {
        self.peek()?.as_ref().ok().filter(|token| test(token))?;
        self.next()?.ok()
    }

    #[inline]
    fn look_ahead(&mut self) -> &Peeked<'source, Token> {
        let peeked = self.peeked.take().unwrap_or_else(|| {
            let before = self.scanner.mark();
            let item = Token::lex(Peeking::start(self).0);
            let after = self.scanner.mark();
            self.scanner.go_to(before);
            Peeked { item, after }
        });
        self.peeked.insert(peeked)
    }

    /// Moves on to the peeked item, if there is one.
    #[inline(always)]
    pub(crate) fn take_peeked(&mut self) -> Option<Option<Result<Token, Token::Error>>> {
        self.peeked.as_ref()?;
        let Peeked { item, after } = self.peeked.take()?;
        self.scanner.go_to(after);
        Some(item)
    }
}
