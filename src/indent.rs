//! The adapter that turns indentation into indent and dedent items.
//!
//! A logical line is measured when its first token that is not trivia arrives. The open blocks are
//! a stack of rising widths; an indent is given with each push and a dedent with each pop, so they
//! balance whatever the text.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::position::after_last_line_feed;
use crate::{Lex, Lexer, Span};

/// What a token means to [`Lexer::indented`].
///
/// ```
/// use fsm_lex::{Layout, Role};
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("\n")]
///     LineFeed,
/// }
///
/// let mut items = Token::lexer("a\n").indented(|token| match token {
///     Token::Word => Role::Other,
///     Token::LineFeed => Role::Newline,
/// });
/// assert_eq!(items.nth(1), Some((Ok(Layout::Newline), 1..2)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// An opening bracket: until it closes, lines do not end.
    Open,
    /// A closing bracket. One with no opening bracket counts as `Other`.
    Close,
    /// A line ending.
    Newline,
    /// A comment or white space: a line of nothing else is blank.
    Trivia,
    /// The `#[lexer(eof)]` token, which then comes after the last dedents.
    End,
    /// Any other token.
    Other,
}

/// An item of [`Indented`].
///
/// ```
/// use fsm_lex::{Layout, Role};
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut items = Token::lexer("a\n  b").indented(|_| Role::Other).skipped_newlines();
/// assert_eq!(items.nth(2), Some((Ok(Layout::Indent), 2..4)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout<Token> {
    /// A token of the lexer. A line ending comes as this in brackets and on a blank line.
    Token(Token),
    /// The end of a logical line, in place of its token. It is empty where there is no token.
    Newline,
    /// A block begins. The span is the white space that starts the line.
    Indent,
    /// A block ends. The span is empty, at the next token.
    Dedent,
}

/// An error of [`Indented`].
///
/// ```
/// use fsm_lex::{IndentError, Role};
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut items = Token::lexer("a\n  b\n c").indented(|_| Role::Other).skipped_newlines();
/// assert_eq!(items.find_map(|(item, _)| item.err()), Some(IndentError::UnknownLevel));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndentError<Error> {
    /// An error of the lexer.
    Lexer(Error),
    /// A dedent to no earlier level. The span is the white space that starts the line. The block
    /// that the line only partly left goes on at the new width.
    UnknownLevel,
}

impl<Error: fmt::Display> fmt::Display for IndentError<Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => error.fmt(f),
            Self::UnknownLevel => f.write_str("this line is indented like no enclosing block"),
        }
    }
}

impl<Error: fmt::Display + fmt::Debug> core::error::Error for IndentError<Error> {}

type Item<Token, Error> = (Result<Layout<Token>, IndentError<Error>>, Span);

/// The iterator of [`Lexer::indented`]. It gives each item with its span.
///
/// ```
/// use fsm_lex::{Layout, Role};
///
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let items = Token::lexer("a\n  b").indented(|_| Role::Other).skipped_newlines();
/// let items: Vec<_> = items.map(|(item, _)| item.unwrap()).collect();
/// assert_eq!(items, [
///     Layout::Token(Token::Word), Layout::Newline,
///     Layout::Indent, Layout::Token(Token::Word), Layout::Newline, Layout::Dedent,
/// ]);
/// ```
pub struct Indented<'source, Token: Lex<'source>, Roles> {
    lexer: Lexer<'source, Token>,
    roles: Roles,
    tab_width: usize,
    skipped_newlines: bool,
    /// The widths of the open blocks, without the outermost, which is 0.
    levels: Vec<usize>,
    brackets: usize,
    line: Line,
    ready: VecDeque<Item<Token, Token::Error>>,
}

#[derive(Clone, Copy)]
enum Line {
    /// Nothing but trivia has come since `start`.
    Blank {
        start: usize,
    },
    Begun,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Adds indents, dedents and the ends of logical lines to the tokens, given the role of each.
    /// A lexer that skips its line endings needs [`Indented::skipped_newlines`].
    pub fn indented<Roles>(self, roles: Roles) -> Indented<'source, Token, Roles>
    where
        Roles: FnMut(&Token) -> Role,
    {
        let start = after_last_line_feed(&self.source().as_ref()[..self.span().end]).unwrap_or(0);
        Indented {
            lexer: self,
            roles,
            tab_width: 8,
            skipped_newlines: false,
            levels: Vec::new(),
            brackets: 0,
            line: Line::Blank { start },
            ready: VecDeque::new(),
        }
    }
}

impl<'source, Token: Lex<'source>, Roles> Indented<'source, Token, Roles> {
    /// Sets the distance between tab stops, which is 8 unless set. With 0, a tab has no width.
    ///
    /// ```
    /// use fsm_lex::{Layout, Role};
    ///
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let items = Token::lexer("a\n\tb\n  c").indented(|_| Role::Other).skipped_newlines();
    /// let indents = items.tab_width(2).filter(|(item, _)| *item == Ok(Layout::Indent));
    /// assert_eq!(indents.count(), 1);
    /// ```
    pub fn tab_width(mut self, width: usize) -> Self {
        self.tab_width = width;
        self
    }

    /// Makes a line feed in skipped text end the line. Otherwise it joins two lines into one.
    ///
    /// ```
    /// # use fsm_lex::{Layout, Role};
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip "[ \n]")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let items = Token::lexer("one\ntwo\n").indented(|_| Role::Other).skipped_newlines();
    /// assert_eq!(items.filter(|(item, _)| *item == Ok(Layout::Newline)).count(), 2);
    /// ```
    pub fn skipped_newlines(mut self) -> Self {
        self.skipped_newlines = true;
        self
    }

    /// The lexer. During indents and dedents it is already at the token that follows them.
    ///
    /// ```
    /// use fsm_lex::Role;
    ///
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut items = Token::lexer("one").indented(|_| Role::Other).skipped_newlines();
    /// items.next();
    /// assert_eq!(items.lexer().slice(), "one");
    /// ```
    pub fn lexer(&self) -> &Lexer<'source, Token> {
        &self.lexer
    }

    /// The lexer, to change its extras or its mode.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'source, Token> {
        &mut self.lexer
    }

    /// Gives the lexer back. A token that waits behind an indent, dedent or newline is lost.
    ///
    /// ```
    /// # use fsm_lex::{Layout, Role};
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip "[ \n]")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut items = Token::lexer("one two").indented(|_| Role::Other);
    /// items.next();
    /// assert_eq!(items.into_lexer().remainder(), " two");
    /// ```
    pub fn into_lexer(self) -> Lexer<'source, Token> {
        self.lexer
    }

    fn text(&self) -> &'source [u8] {
        self.lexer.source().as_ref()
    }

    fn give(&mut self, item: Layout<Token>, span: Span) {
        self.ready.push_back((Ok(item), span));
    }

    /// Ends the line if there is a line feed in this skipped text.
    fn cross(&mut self, gap: Span) {
        let skipped = self.text().get(gap.clone()).unwrap_or_default();
        if let Some(first) = skipped.iter().position(|&byte| byte == b'\n') {
            let end = gap.start + first - usize::from(skipped[..first].ends_with(b"\r"));
            self.end_line(end..end, self.line_after(gap));
        }
    }

    /// Where the next line starts. An ending may take blank lines and indentation with it.
    fn line_after(&self, ending: Span) -> usize {
        ending.start + after_last_line_feed(&self.text()[ending.clone()]).unwrap_or(ending.len())
    }

    fn end_line(&mut self, span: Span, start: usize) {
        if let Line::Begun = self.line {
            self.give(Layout::Newline, span);
        }
        self.line = Line::Blank { start };
    }

    /// The white space at the start of a line, and its width.
    fn measure(&self, mut start: usize) -> (Span, usize) {
        if start == 0 && self.text().starts_with(BYTE_ORDER_MARK) {
            start = BYTE_ORDER_MARK.len();
        }
        let (mut end, mut width) = (start, 0_usize);
        loop {
            width = match self.text().get(end) {
                Some(b' ') => width.saturating_add(1),
                Some(b'\t') => {
                    let past_stop = width.checked_rem(self.tab_width).unwrap_or(0);
                    width.saturating_add(self.tab_width - past_stop)
                }
                Some(b'\x0c') => 0,
                _ => return (start..end, width),
            };
            end += 1;
        }
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }

    /// Opens or closes blocks if the token at this offset is the first of its logical line.
    fn begin_line(&mut self, token: usize) {
        let Line::Blank { start } = self.line else {
            return;
        };
        self.line = Line::Begun;
        let (space, width) = self.measure(start);
        if width > self.level() {
            self.levels.push(width);
            return self.give(Layout::Indent, space);
        }
        while width < self.level() {
            self.levels.pop();
            if width > self.level() {
                self.levels.push(width);
                return self
                    .ready
                    .push_back((Err(IndentError::UnknownLevel), space));
            }
            self.give(Layout::Dedent, token..token);
        }
    }

    fn finish(&mut self, end: usize) {
        self.end_line(end..end, end);
        while self.levels.pop().is_some() {
            self.give(Layout::Dedent, end..end);
        }
    }
}

impl<'source, Token, Roles> Iterator for Indented<'source, Token, Roles>
where
    Token: Lex<'source>,
    Roles: FnMut(&Token) -> Role,
{
    type Item = (Result<Layout<Token>, IndentError<Token::Error>>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(item) = self.ready.pop_front() {
            return Some(item);
        }
        let previous_end = self.lexer.span().end;
        let item = self.lexer.next();
        let span = match item {
            Some(_) => self.lexer.span(),
            None => self.text().len()..self.text().len(),
        };
        if self.skipped_newlines && self.brackets == 0 {
            self.cross(previous_end..span.start);
        }
        let Some(item) = item else {
            self.finish(span.start);
            return self.ready.pop_front();
        };
        let role = item.as_ref().map_or(Role::Other, &mut self.roles);
        match role {
            Role::Newline if self.brackets == 0 => {
                let logical = matches!(self.line, Line::Begun);
                self.end_line(span.clone(), self.line_after(span.clone()));
                if logical {
                    return self.ready.pop_front();
                }
            }
            Role::Newline | Role::Trivia => {}
            Role::End => self.finish(span.start),
            Role::Open | Role::Close | Role::Other => self.begin_line(span.start),
        }
        match role {
            Role::Open => self.brackets += 1,
            Role::Close => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        let item = item.map(Layout::Token).map_err(IndentError::Lexer);
        self.ready.push_back((item, span));
        self.ready.pop_front()
    }
}
