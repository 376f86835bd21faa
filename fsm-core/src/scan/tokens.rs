//! Scanning with tables that are known only at run time.

use core::ops::Range;

use super::{AnyBits, Code, ModeStack, Scanner};
use crate::{ModeId, RuleId, ScanError, Tables};

impl<'t> Tables<'t> {
    /// The tokens of a text, less the skips. For a lexer of `str`, the text must be UTF-8.
    pub fn tokens<'a>(&'a self, text: &'a [u8]) -> Tokens<'a> {
        Tokens {
            tables: self,
            text,
            scanner: Scanner::new(),
        }
    }

    /// As [`Tables::tokens`], from an offset and as if a mode had just been pushed.
    #[cfg(feature = "pipeline")]
    pub(crate) fn tokens_from<'a>(&'a self, text: &'a [u8], at: usize, mode: ModeId) -> Tokens<'a> {
        let mut tokens = self.tokens(text);
        tokens.scanner.extend_to(at);
        let entered = tokens.scanner.change_mode(crate::ModeChange::Push(mode));
        entered.expect("an empty stack has room");
        tokens
    }
}

impl ScanError {
    /// Whether a lexer's token for unmatched text stands for this error.
    pub const fn is_unmatched(self) -> bool {
        matches!(self, ScanError::NoMatch | ScanError::Unclosed)
    }
}

/// The iterator of [`Tables::tokens`]: each token's rule or an error, and its bytes.
#[derive(Clone)]
pub struct Tokens<'a> {
    tables: &'a Tables<'a>,
    text: &'a [u8],
    scanner: Scanner<ModeStack, AnyBits>,
}

impl Tokens<'_> {
    /// The mode in which the next token is read.
    pub fn mode(&self) -> ModeId {
        self.scanner.mode()
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Result<RuleId, ScanError>, Range<usize>);

    // So that it is only compiled where it is used.
    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let code = self.scanner.next(self.tables, self.text);
        Some((Code::decode(code)?, self.scanner.span()))
    }
}

impl core::iter::FusedIterator for Tokens<'_> {}
