//! Reading and changing the mode from outside the rules.

use core::fmt;

use fsm_scan::scanner::Modes;
use fsm_scan::{ModeChange, ModeId, ScanError};

use crate::{Lex, Lexer};

/// Why the mode was not changed. [`with_mode`](Self::with_mode) adds the name of the mode.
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
/// assert_eq!(lexer.set_mode("string"), Err(fsm_lex::ModeError::Unknown));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeError {
    /// No rule names such a mode.
    Unknown,
    /// No mode was pushed.
    NothingToPop,
    /// [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are already pushed, or the lexer has no
    /// modes and so no stack.
    TooDeep,
}

impl fmt::Display for ModeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ModeError::Unknown => f.write_str("the lexer has no such mode"),
            ModeError::NothingToPop => ScanError::NothingToPop.fmt(f),
            ModeError::TooDeep => ScanError::TooDeep.fmt(f),
        }
    }
}

impl core::error::Error for ModeError {}

impl ModeError {
    /// This error with the name of a mode in its message: the mode that was asked for or, after a
    /// pop, the current one.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let error = Token::lexer("a").set_mode("string").unwrap_err();
    /// assert_eq!(error.with_mode("string").to_string(), "the lexer has no mode `string`");
    /// ```
    pub fn with_mode(self, name: &str) -> impl core::error::Error + Copy + Send + Sync + '_ {
        WithMode { error: self, name }
    }
}

#[derive(Clone, Copy, Debug)]
struct WithMode<'a> {
    error: ModeError,
    name: &'a str,
}

impl fmt::Display for WithMode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (error, name) = (self.error, self.name.escape_debug());
        match error {
            ModeError::Unknown => write!(f, "the lexer has no mode `{name}`"),
            ModeError::NothingToPop => write!(f, "cannot leave `{name}`: {error}"),
            ModeError::TooDeep => write!(f, "cannot push `{name}`: the mode stack has no room"),
        }
    }
}

impl core::error::Error for WithMode<'_> {}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The name of the mode in which the next token is read: one of [`Lex::MODES`].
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
    /// let mut lexer = Token::lexer(r#""a b""#);
    /// assert_eq!(lexer.mode(), "main");
    /// lexer.next();
    /// assert_eq!(lexer.mode(), "string");
    /// ```
    #[inline]
    pub fn mode(&self) -> &'static str {
        Token::MODES[self.scanner.mode().index()]
    }

    /// The depth of the mode stack: how many pushes have not been popped.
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
    /// let mut lexer = Token::lexer(r#""open"#);
    /// lexer.by_ref().for_each(drop);
    /// assert_eq!(lexer.mode_depth(), 1, "the string is not closed");
    /// ```
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.scanner.modes().depth()
    }

    /// Replaces the current mode, as `goto` does.
    ///
    /// # Errors
    /// [`ModeError::Unknown`] if no rule names the mode.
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
    /// let mut lexer = Token::lexer("a b");
    /// lexer.set_mode("string").unwrap();
    /// assert_eq!(lexer.next(), Some(Ok(Token::Text)));
    /// ```
    pub fn set_mode(&mut self, name: &str) -> Result<(), ModeError> {
        self.change_mode(ModeChange::Goto(Self::mode_named(name)?))
    }

    /// Enters a mode and remembers the current one, as `push` does.
    ///
    /// # Errors
    /// [`ModeError::Unknown`] if no rule names the mode.
    /// [`ModeError::TooDeep`] if the stack is full, or the lexer has no modes.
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
    /// let mut lexer = Token::lexer("a b");
    /// lexer.push_mode("string").unwrap();
    /// assert_eq!((lexer.mode(), lexer.mode_depth()), ("string", 1));
    /// ```
    pub fn push_mode(&mut self, name: &str) -> Result<(), ModeError> {
        self.change_mode(ModeChange::Push(Self::mode_named(name)?))
    }

    /// Returns to the mode last remembered, as `pop` does.
    ///
    /// # Errors
    /// [`ModeError::NothingToPop`] if no mode was pushed.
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
    /// let mut lexer = Token::lexer(r#""a b""#);
    /// lexer.next();
    /// assert_eq!(lexer.pop_mode(), Ok(()));
    /// assert_eq!(lexer.pop_mode(), Err(fsm_lex::ModeError::NothingToPop));
    /// ```
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.change_mode(ModeChange::Pop)
    }

    fn mode_named(name: &str) -> Result<ModeId, ModeError> {
        let mut modes = (0..=u8::MAX).zip(Token::MODES);
        let found = modes.find(|(_, known)| **known == name);
        found
            .map(|(index, _)| ModeId::new(index))
            .ok_or(ModeError::Unknown)
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), ModeError> {
        self.scanner
            .change_mode(change)
            .map_err(|error| match error {
                ScanError::NothingToPop => ModeError::NothingToPop,
                _ => ModeError::TooDeep,
            })?;
        self.peeked = None;
        Ok(())
    }
}
