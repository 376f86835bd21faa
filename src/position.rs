//! Lines and columns, worked out from the text when asked for, so that lexing pays nothing.
//!
//! Every answer comes from one walk over characters. The index keeps a place of that walk every
//! `STRIDE` bytes, however long the lines are, so a look-up is a binary search and a short walk.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use crate::{Lex, Lexer};

/// A line and a column, all counted from 0. It displays as `line:column` counted from 1, with the
/// column in characters.
///
/// A line ends at LF or CRLF. Bytes that are not UTF-8 count as the replacement characters that
/// `String::from_utf8_lossy` gives for them.
///
/// ```
/// let position = fsm_lex::Position::of("🦀x", 4);
/// assert_eq!((position.byte_column, position.char_column, position.utf16_column), (4, 1, 2));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The number of lines before this position's line.
    pub line: usize,
    /// The column, counted in bytes.
    pub byte_column: usize,
    /// The column, counted in characters.
    pub char_column: usize,
    /// The column, counted in UTF-16 code units.
    pub utf16_column: usize,
}

impl Position {
    /// Where an offset is, in time linear in the offset. One inside a character or a CRLF counts
    /// as the start of that, and one past the end as the end.
    ///
    /// ```
    /// let position = fsm_lex::Position::of("a\r\né = 1", 6);
    /// assert_eq!((position.line, position.byte_column, position.char_column), (1, 3, 2));
    /// assert_eq!(position.to_string(), "2:3");
    /// ```
    pub fn of(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let text = text.as_ref();
        let before = &text[..offset.min(text.len())];
        let mut start = Place::default();
        start.position.line = before.iter().filter(|&&byte| byte == b'\n').count();
        start.offset = after_last_line_feed(before).unwrap_or(0);
        start.walk(text, |next| next.offset <= offset).position
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line + 1, self.char_column + 1)
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Where the current token or error starts. Each call reads the text before it: for many
    /// positions, use a `LineIndex`.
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
    /// lexer.nth(1);
    /// assert_eq!(lexer.line_column().to_string(), "1:5");
    /// ```
    pub fn line_column(&self) -> Position {
        Position::of(self.source(), self.span().start)
    }
}

pub(crate) fn after_last_line_feed(text: &[u8]) -> Option<usize> {
    Some(text.iter().rposition(|&byte| byte == b'\n')? + 1)
}

/// The start of a character or of a line ending, or the end of the text.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    /// Whether a CR that no LF follows ends a line.
    lone_cr_ends_line: bool,
    offset: usize,
    position: Position,
}

impl Place {
    fn next(mut self, text: &[u8]) -> Option<Self> {
        let rest = &text[self.offset..];
        let (bytes, units) = match rest {
            [b'\n', ..] => return Some(self.next_line(1)),
            [b'\r', b'\n', ..] => return Some(self.next_line(2)),
            [b'\r', ..] if self.lone_cr_ends_line => return Some(self.next_line(1)),
            [0..=0x7f, ..] => (1, 1),
            _ => {
                let chunk = rest[..rest.len().min(4)].utf8_chunks().next()?;
                match chunk.valid().chars().next() {
                    Some(character) => (character.len_utf8(), character.len_utf16()),
                    None => (chunk.invalid().len(), 1),
                }
            }
        };
        self.offset += bytes;
        self.position.byte_column += bytes;
        self.position.char_column += 1;
        self.position.utf16_column += units;
        Some(self)
    }

    fn next_line(self, ending: usize) -> Self {
        Place {
            offset: self.offset + ending,
            position: Position {
                line: self.position.line + 1,
                ..Position::default()
            },
            ..self
        }
    }

    /// Goes on for as long as the next place is `allowed`.
    fn walk(mut self, text: &[u8], allowed: impl Fn(&Place) -> bool) -> Self {
        while let Some(next) = self.next(text).filter(&allowed) {
            self = next;
        }
        self
    }
}

/// Turns offsets into positions and back, in logarithmic time. Building it reads the text once.
///
/// ```
/// let index = fsm_lex::LineIndex::new("a\n🦀 b");
/// assert_eq!(index.position(7).utf16_column, 3);
/// assert_eq!(index.offset_utf16(1, 3), Some(7));
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct LineIndex<'text> {
    text: &'text [u8],
    places: Vec<Place>,
}

#[cfg(feature = "alloc")]
impl<'text> LineIndex<'text> {
    const STRIDE: usize = 128;

    /// The index of a string or of bytes, whose lines end at LF or CRLF.
    pub fn new(text: &'text (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::build(text.as_ref(), false)
    }

    /// As [`new`](Self::new), but a CR alone also ends a line, as in the Language Server Protocol.
    ///
    /// ```
    /// let index = fsm_lex::LineIndex::for_lsp("a\rb\r\nc");
    /// assert_eq!((index.position(2).line, index.position(5).line), (1, 2));
    /// ```
    pub fn for_lsp(text: &'text (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::build(text.as_ref(), true)
    }

    fn build(text: &'text [u8], lone_cr_ends_line: bool) -> Self {
        let mut place = Place {
            lone_cr_ends_line,
            ..Place::default()
        };
        let places = (0..=text.len()).step_by(Self::STRIDE).map(|offset| {
            place = place.walk(text, |next| next.offset <= offset);
            place
        });
        let places = places.collect();
        LineIndex { text, places }
    }

    /// Where an offset is. With the lines of [`new`](Self::new), it is the same as [`Position::of`].
    ///
    /// ```
    /// let index = fsm_lex::LineIndex::new("one\ntwo");
    /// assert_eq!(index.position(5).to_string(), "2:2");
    /// ```
    pub fn position(&self, offset: usize) -> Position {
        self.last(|place| place.offset <= offset).position
    }

    /// The offset of a line and a UTF-16 column, both counted from 0, or `None` if there is no such
    /// line. A column past the end of the line counts as that end, before its line ending, and one
    /// inside a surrogate pair as the start of the pair.
    ///
    /// ```
    /// let index = fsm_lex::LineIndex::new("one\ntwo");
    /// assert_eq!(index.offset_utf16(0, 99), Some(3));
    /// assert_eq!(index.offset_utf16(2, 0), None);
    /// ```
    pub fn offset_utf16(&self, line: usize, column: usize) -> Option<usize> {
        let place = self.last(|at| (at.position.line, at.position.utf16_column) <= (line, column));
        (place.position.line == line).then_some(place.offset)
    }

    /// The last place that is `allowed`, which holds from the start of the text up to some place.
    fn last(&self, allowed: impl Fn(&Place) -> bool) -> Place {
        debug_assert!(allowed(&self.places[0]), "the start of the text is allowed");
        self.places[self.places.partition_point(&allowed) - 1].walk(self.text, allowed)
    }
}
