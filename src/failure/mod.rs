//! What went wrong, worked out on request after an error.

mod context;
mod loaded;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::{format, vec::Vec};
use core::fmt::{self, Write};
use core::ops::RangeInclusive;

use fsm_scan::ScanError;
use fsm_scan::scanner::Scanner;
use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Lex, Lexer, Rule, Span};
use context::ErrorContext;

/// How many rules, and how many ranges of characters, a message names.
const MOST_NAMED: usize = 6;

/// Why some text is no token. It displays as a message, such as
/// `unterminated string: expected '"'`, in which tokens go by their labels. A skip that has no label
/// goes by the text that opened it: `unterminated "/*": expected "*/"`.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("0x[0-9]+", label = "a number")]
///     Number,
/// }
///
/// let mut lexer = Token::lexer("0x?");
/// lexer.next();
/// let failure = lexer.failure().unwrap();
/// assert!(failure.to_string().starts_with("invalid number"));
/// ```
#[derive(Clone, Debug)]
pub struct Failure {
    kind: ScanError,
    span: Span,
    found: Option<char>,
    /// Whether `found` is a byte-order mark, or the first byte of one.
    is_mark: bool,
    is_text: bool,
    rules: &'static [Rule],
    context: ErrorContext<'static>,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// What went wrong, if the current item is an error of the scanner's or the `unmatched` token.
    /// An error callback may ask too. It is `None` for an error that a rule's callback made.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug)]
    /// enum Token {
    ///     #[regex(r#""[^"]*""#, label = "string")]
    ///     String,
    /// }
    ///
    /// let mut lexer = Token::lexer("\"open");
    /// assert!(lexer.next().unwrap().is_err());
    /// assert_eq!(lexer.failure().unwrap().to_string(), r#"unterminated string: expected '"'"#);
    /// ```
    pub fn failure(&self) -> Option<Failure> {
        Failure::new::<Token>(&self.scanner, self.source.as_ref())
    }
}

impl Failure {
    pub(crate) fn new<'source, Token: Lex<'source>>(
        scanner: &Scanner<Token::Modes, Token::Bits>,
        text: &[u8],
    ) -> Option<Self> {
        let (kind, span) = (scanner.error()?, scanner.span());
        let context = ErrorContext::of::<Token>(scanner, text)?;
        let rest = &text[context.reached..];
        let is_text = Token::TABLES.is_utf8();
        let found = match rest[..rest.len().min(4)].utf8_chunks().next() {
            Some(chunk) if is_text => chunk.valid().chars().next(),
            _ => rest.first().map(|&byte| byte.into()),
        };
        let rules = Token::RULES;
        Some(Failure {
            kind,
            span,
            found,
            is_mark: rest.starts_with(BYTE_ORDER_MARK),
            is_text,
            rules,
            context,
        })
    }

    /// The kind of error.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// lexer.next();
    /// let failure = lexer.failure().unwrap();
    /// assert_eq!(failure.kind(), fsm_lex::ScanError::NoMatch);
    /// ```
    pub fn kind(&self) -> ScanError {
        self.kind
    }

    /// The bytes of the error.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// assert_eq!(lexer.next(), Some(Err(())));
    /// let failure = lexer.failure().unwrap();
    /// assert_eq!(failure.span(), 0..2);
    /// ```
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The rules that were under way, the nearest to its end first. There are none where no rule
    /// starts with the character.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// lexer.next();
    /// let failure = lexer.failure().unwrap();
    /// assert_eq!(failure.rules().next().unwrap().label, "a number");
    /// ```
    pub fn rules(&self) -> impl Iterator<Item = &'static Rule> {
        let rules = self.rules;
        self.context
            .rules
            .iter()
            .map(move |rule| &rules[rule.index()])
    }

    /// The character, or byte, that no rule could take. `None` at the end of the text, and where a
    /// rule did match.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// assert_eq!(lexer.next(), Some(Err(())));
    /// let failure = lexer.failure().unwrap();
    /// assert_eq!(failure.found(), Some('?'));
    /// ```
    pub fn found(&self) -> Option<char> {
        self.found.filter(|_| self.kind == ScanError::NoMatch)
    }

    /// Whether a rule could have gone on with this character in place of [`found`](Self::found).
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// assert_eq!(lexer.next(), Some(Err(())));
    /// let failure = lexer.failure().unwrap();
    /// assert!(failure.allows('7') && !failure.allows('x'));
    /// ```
    pub fn allows(&self, next: char) -> bool {
        self.context.allows(next)
    }

    /// The characters that would have finished a token soonest: for a string, its closing quote, and
    /// for a longer closer, its next character. Where some are below U+0100, only those.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("0x[0-9]+", label = "a number")]
    ///     Number,
    /// }
    ///
    /// let mut lexer = Token::lexer("0x?");
    /// assert_eq!(lexer.next(), Some(Err(())));
    /// let failure = lexer.failure().unwrap();
    /// assert_eq!(failure.expected(), ['0'..='9']);
    /// ```
    pub fn expected(&self) -> Vec<RangeInclusive<char>> {
        let mut ranges: Vec<RangeInclusive<char>> = Vec::new();
        for c in self.context.shortest_ways() {
            match ranges.last_mut() {
                Some(last) if *last.end() as u32 + 1 == c as u32 => *last = *last.start()..=c,
                _ => ranges.push(c..=c),
            }
        }
        ranges
    }

    /// What the message calls a rule.
    fn name(&self, rule: &Rule) -> Cow<'static, str> {
        if (rule.name, rule.label) == ("skip", "skip") && !self.context.opener.is_empty() {
            return quoted(&self.context.opener).into();
        }
        // A label reads as "expected a name", and here as "unterminated name".
        let bare = ["a ", "an "]
            .iter()
            .find_map(|article| rule.label.strip_prefix(article));
        bare.unwrap_or(rule.label).into()
    }

    /// Writes what should have come next: the whole closer, or else the characters.
    fn name_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(closer) = self.context.whole_closer(self.found.is_none()) {
            let closer = match self.is_text {
                true => String::from_iter(closer).into_bytes(),
                false => closer.into_iter().map(|byte| byte as u8).collect(),
            };
            return f.write_str(&quoted(&closer));
        }
        let expected = self.expected();
        if expected.is_empty() {
            f.write_str("the end of the text")?;
        }
        list(f, &expected, |f, range| {
            self.quote(f, *range.start())?;
            if range.start() != range.end() {
                f.write_char('-')?;
                self.quote(f, *range.end())?;
            }
            Ok(())
        })
    }

    fn name_found(&self, f: &mut fmt::Formatter<'_>, found: char) -> fmt::Result {
        match self.is_mark {
            true => f.write_str("byte-order mark (U+FEFF)"),
            false => self.quote(f, found),
        }
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>, c: char) -> fmt::Result {
        match c {
            '"' => f.write_str("'\"'"),
            _ if self.is_text || c.is_ascii() => write!(f, "{c:?}"),
            _ => write!(f, "'\\x{:02x}'", c as u32),
        }
    }
}

/// A text in double quotes, with Rust's escapes.
fn quoted(text: &[u8]) -> String {
    match core::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    }
}

/// `a`, `a or b`, `a, b or c`.
fn list<T>(
    f: &mut fmt::Formatter<'_>,
    items: &[T],
    write: impl Fn(&mut fmt::Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        match index {
            0 => {}
            MOST_NAMED => return f.write_str(" or another"),
            _ if index + 1 == items.len() => f.write_str(" or ")?,
            _ => f.write_str(", ")?,
        }
        write(f, item)?;
    }
    Ok(())
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut labels = Vec::new();
        for rule in self.rules() {
            let label = self.name(rule);
            if labels.len() <= MOST_NAMED && !labels.contains(&label) {
                labels.push(label);
            }
        }
        f.write_str(match (self.kind, self.found()) {
            (ScanError::NoMatch, Some(found)) if labels.is_empty() => {
                f.write_str("unexpected ")?;
                return self.name_found(f, found);
            }
            _ if self.context.is_refused => "unexpected ",
            (ScanError::NoMatch, Some(_)) => "invalid ",
            (ScanError::NoMatch | ScanError::Unclosed, _) => "unterminated ",
            _ => "unexpected ",
        })?;
        list(f, &labels, |f, label| f.write_str(label))?;
        match (self.kind, self.context.closer.as_deref()) {
            _ if self.context.is_refused => f.write_str(": it cannot come before what follows"),
            (ScanError::Unclosed, Some([])) => f.write_str(": expected an empty line"),
            (ScanError::Unclosed, Some(closer)) => write!(f, ": expected {}", quoted(closer)),
            (ScanError::NoMatch, _) => {
                f.write_str(": expected ")?;
                self.name_expected(f)?;
                self.found().map_or(Ok(()), |found| {
                    f.write_str(", found ")?;
                    self.name_found(f, found)
                })
            }
            (kind, _) => write!(f, ": {kind}"),
        }
    }
}

impl core::error::Error for Failure {}
