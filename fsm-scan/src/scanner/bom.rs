//! The byte-order mark, in lexers that drop one. In other lexers, all this is optimised away.

use super::{Bits, Modes, Scanner};
use crate::tables::{BYTE_ORDER_MARK, DEAD, Tables};

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Notes that the texts to come are not the start of the input, so that no mark is dropped.
    pub fn leave_start(&mut self) {
        self.has_start = false;
    }

    /// Whether the scanner is at the start of the input, in a lexer that drops a mark.
    #[inline(always)]
    pub(super) fn is_at_mark(&self, tables: &Tables, at: usize) -> bool {
        tables.header.bom && at == 0 && self.has_start
    }

    /// Passes a mark at the start. Returns false if the text is too short to tell, and more may follow.
    #[cold]
    pub(super) fn pass_mark(&mut self, text: &[u8]) -> bool {
        if text.starts_with(BYTE_ORDER_MARK) {
            self.end = BYTE_ORDER_MARK.len();
        } else if self.partial && BYTE_ORDER_MARK.starts_with(text) {
            return false;
        }
        true
    }

    /// The offset whose context a token at this one has: that of the start, if it follows the mark.
    #[inline(always)]
    pub(super) fn context_at(&self, tables: &Tables, text: &[u8], at: usize) -> usize {
        let may_follow = at == BYTE_ORDER_MARK.len() && self.is_at_mark(tables, 0);
        if may_follow && text.starts_with(BYTE_ORDER_MARK) {
            0
        } else {
            at
        }
    }

    /// The state in which a token starts at this offset.
    #[inline(always)]
    pub fn start_state(&self, tables: &Tables, text: &[u8], at: usize) -> usize {
        match tables.header.only_start {
            DEAD => tables.start(
                self.modes.condition(tables),
                text,
                self.context_at(tables, text, at),
            ),
            only => only,
        }
    }

    /// The state in which the current token or error started.
    #[inline(always)]
    pub fn first_state(&self, tables: &Tables, text: &[u8]) -> usize {
        let Some(last) = self.modes.last_token() else {
            return self.start_state(tables, text, self.start);
        };
        let of_mode = self.mode().index() * tables.predecessors.count();
        let at = self.context_at(tables, text, self.start);
        tables.start(of_mode + last.class_before as usize, text, at)
    }

    /// The offset that assertions take for the start of the text: 0, or the end of a mark.
    #[inline(always)]
    pub fn text_start(&self, tables: &Tables, text: &[u8]) -> usize {
        match self.is_at_mark(tables, 0) && text.starts_with(BYTE_ORDER_MARK) {
            true => BYTE_ORDER_MARK.len(),
            false => 0,
        }
    }
}
