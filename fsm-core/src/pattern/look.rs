//! Assertions: tests of the symbols on each side of a position.

use std::fmt;

use regex_syntax::hir::{self, Class, HirKind};

use super::class::unicode_set;
use crate::CharSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Look {
    TextStart,
    TextEnd,
    LineStart(Newline),
    LineEnd(Newline),
    Word(Boundary, Letters),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Newline {
    Lf,
    CrLf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Boundary {
    Either,
    Neither,
    Start,
    End,
    StartHalf,
    EndHalf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Letters {
    Ascii,
    Unicode,
}

impl Look {
    /// Whether the assertion holds between two symbols. `None` is the start or the end of the text.
    pub(crate) fn holds(self, behind: Option<char>, ahead: Option<char>) -> bool {
        let inside_crlf = (behind, ahead) == (Some('\r'), Some('\n'));
        let ends_line = |side: Option<char>, newline| match (side, newline) {
            (None, _) | (Some('\n'), Newline::Lf) => true,
            (Some('\n' | '\r'), Newline::CrLf) => !inside_crlf,
            _ => false,
        };
        match self {
            Look::TextStart => behind.is_none(),
            Look::TextEnd => ahead.is_none(),
            Look::LineStart(newline) => ends_line(behind, newline),
            Look::LineEnd(newline) => ends_line(ahead, newline),
            Look::Word(boundary, letters) => {
                let [behind, ahead] = [behind, ahead].map(|c| c.is_some_and(|c| letters.has(c)));
                match boundary {
                    Boundary::Either => behind != ahead,
                    Boundary::Neither => behind == ahead,
                    Boundary::Start => !behind && ahead,
                    Boundary::End => behind && !ahead,
                    Boundary::StartHalf => !behind,
                    Boundary::EndHalf => !ahead,
                }
            }
        }
    }

    /// The sets on which the assertion depends. It treats alike the symbols that are in the same
    /// sets.
    pub(crate) fn sets(self) -> Vec<CharSet> {
        match self {
            Look::TextStart | Look::TextEnd => Vec::new(),
            Look::LineStart(newline) | Look::LineEnd(newline) => match newline {
                Newline::Lf => vec![CharSet::single('\n')],
                Newline::CrLf => vec![CharSet::single('\n'), CharSet::single('\r')],
            },
            Look::Word(_, letters) => vec![letters.set()],
        }
    }

    pub(crate) fn reads_unicode(self) -> bool {
        matches!(self, Look::Word(_, Letters::Unicode))
    }
}

/// Writes the assertion in the syntax of the `regex` crate.
impl fmt::Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flags, text) = match *self {
            Look::TextStart => ("", r"\A"),
            Look::TextEnd => ("", r"\z"),
            Look::LineStart(Newline::Lf) => ("m", "^"),
            Look::LineStart(Newline::CrLf) => ("mR", "^"),
            Look::LineEnd(Newline::Lf) => ("m", "$"),
            Look::LineEnd(Newline::CrLf) => ("mR", "$"),
            Look::Word(boundary, letters) => (
                if letters == Letters::Ascii { "-u" } else { "" },
                match boundary {
                    Boundary::Either => r"\b",
                    Boundary::Neither => r"\B",
                    Boundary::Start => r"\b{start}",
                    Boundary::End => r"\b{end}",
                    Boundary::StartHalf => r"\b{start-half}",
                    Boundary::EndHalf => r"\b{end-half}",
                },
            ),
        };
        match flags {
            "" => f.write_str(text),
            _ => write!(f, "(?{flags}:{text})"),
        }
    }
}

impl Letters {
    fn has(self, c: char) -> bool {
        (self == Letters::Unicode || c.is_ascii()) && regex_syntax::is_word_character(c)
    }

    fn set(self) -> CharSet {
        match self {
            Letters::Ascii => ('\0'..='\x7f').filter(|&c| self.has(c)).collect(),
            Letters::Unicode => match regex_syntax::parse(r"\w").map(hir::Hir::into_kind) {
                Ok(HirKind::Class(Class::Unicode(class))) => unicode_set(&class),
                _ => unreachable!("`\\w` is a Unicode class"),
            },
        }
    }
}

impl From<hir::Look> for Look {
    fn from(look: hir::Look) -> Self {
        use {Boundary::*, Letters::*};
        match look {
            hir::Look::Start => Look::TextStart,
            hir::Look::End => Look::TextEnd,
            hir::Look::StartLF => Look::LineStart(Newline::Lf),
            hir::Look::EndLF => Look::LineEnd(Newline::Lf),
            hir::Look::StartCRLF => Look::LineStart(Newline::CrLf),
            hir::Look::EndCRLF => Look::LineEnd(Newline::CrLf),
            hir::Look::WordAscii => Look::Word(Either, Ascii),
            hir::Look::WordAsciiNegate => Look::Word(Neither, Ascii),
            hir::Look::WordUnicode => Look::Word(Either, Unicode),
            hir::Look::WordUnicodeNegate => Look::Word(Neither, Unicode),
            hir::Look::WordStartAscii => Look::Word(Start, Ascii),
            hir::Look::WordEndAscii => Look::Word(End, Ascii),
            hir::Look::WordStartUnicode => Look::Word(Start, Unicode),
            hir::Look::WordEndUnicode => Look::Word(End, Unicode),
            hir::Look::WordStartHalfAscii => Look::Word(StartHalf, Ascii),
            hir::Look::WordEndHalfAscii => Look::Word(EndHalf, Ascii),
            hir::Look::WordStartHalfUnicode => Look::Word(StartHalf, Unicode),
            hir::Look::WordEndHalfUnicode => Look::Word(EndHalf, Unicode),
        }
    }
}
