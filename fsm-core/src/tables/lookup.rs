//! What the scanner asks of the tables. With static tables, each comes down to a few loads.

use super::{Cells, DEAD, Effect, LEAF_BITS, MIDDLE_BITS, Stops, Tables, flag};
use crate::{ModeChange, ModeId};

impl<'a> Tables<'a> {
    #[inline(always)]
    pub(crate) fn next(&self, state: usize, column: usize) -> usize {
        if self.column_starts.bytes.is_empty() {
            return self.moves.get(column * self.shape.states + state);
        }
        let cell = self.column_starts.get(column) + state;
        if cell < self.column_starts.get(column + 1) {
            self.moves.get(cell)
        } else {
            DEAD
        }
    }

    #[inline(always)]
    pub(crate) fn next_on_byte(&self, state: usize, byte: u8) -> usize {
        self.next(state, self.column_of_byte[byte as usize] as usize)
    }

    /// Where a start state goes on a byte.
    #[inline(always)]
    pub(crate) fn opener(&self, start: usize, byte: u8) -> usize {
        match self.shape.only_start {
            DEAD => self.next_on_byte(start, byte),
            _ => self.openers.get(byte as usize),
        }
    }

    /// Where a looping state goes, by byte.
    #[inline(always)]
    pub(crate) fn loop_row(&self, state: usize) -> Cells<'a> {
        let Cells { bytes, width } = self.loops;
        let first = (state - self.shape.first_looping) * 256 * width;
        let bytes = &bytes[first..first + 256 * width];
        Cells { bytes, width }
    }

    /// The last byte is 0 where no [`Stops`] fit, 1 where they do, and 2 with the bytes past ASCII.
    #[inline(always)]
    pub(crate) fn stops(&self, state: usize) -> Option<Stops> {
        match self.stops[5 * (state - self.shape.first_looping)..] {
            [a, b, c, below, kind @ (1..), ..] => Some(Stops {
                bytes: [a, b, c],
                below: below.min(0x80),
                past_ascii: kind > 1,
            }),
            _ => None,
        }
    }

    /// Where a token starts at this offset.
    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, text: &[u8], at: usize) -> usize {
        match (self.shape.only_start, self.shape.contexts) {
            (DEAD, 1) => self.starts.get(mode.index()),
            (DEAD, _) => self.start_after(mode, self.column_before(text, at)),
            (only, _) => only,
        }
    }

    /// `None` is the start of the text.
    #[inline(always)]
    pub(crate) fn start_after(&self, mode: ModeId, column: Option<usize>) -> usize {
        self.starts
            .get(mode.index() * self.shape.contexts + self.context(column))
    }

    #[inline(always)]
    fn column_before(&self, text: &[u8], at: usize) -> Option<usize> {
        let mut first = at.checked_sub(1)?;
        while self.is_utf8() && text[first] & 0xc0 == 0x80 && first > at.saturating_sub(4) {
            first -= 1;
        }
        Some(self.symbol(text, first).0)
    }

    #[inline(always)]
    fn context(&self, column: Option<usize>) -> usize {
        match column {
            Some(column) if self.shape.contexts > 1 => self.contexts.get(column),
            _ => self.shape.contexts - 1,
        }
    }

    /// The column of the symbol at an offset inside the text, and the offset after that symbol.
    #[inline(always)]
    pub(crate) fn symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        let first = text[at] as usize;
        if first < 0x80 || !self.is_utf8() {
            return (self.column_of_byte[first] as usize, at + 1);
        }
        let tail = |byte: u8| (byte & 0x3f) as usize;
        let (code, length) = match text[at + 1..] {
            [b, ..] if first < 0xe0 => ((first & 0x1f) << 6 | tail(b), 2),
            [b, c, ..] if first < 0xf0 => ((first & 0xf) << 12 | tail(b) << 6 | tail(c), 3),
            [b, c, d, ..] => (
                (first & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d),
                4,
            ),
            _ => (char::REPLACEMENT_CHARACTER as usize, 1),
        };
        (self.column_of_code(code), at + length)
    }

    /// Only for a code point past ASCII.
    #[inline(always)]
    pub(crate) fn column_of_code(&self, code: usize) -> usize {
        self.trie[2].get(self.leaf_of_code(code) + code % (1 << LEAF_BITS))
    }

    /// Where a code point's leaf starts. The top is cut off where the rest would repeat its last entry.
    #[inline(always)]
    pub(crate) fn leaf_of_code(&self, code: usize) -> usize {
        let [top, middles, _] = &self.trie;
        let middle = top.get((code >> (MIDDLE_BITS + LEAF_BITS)).min(top.len() - 1));
        middles.get((middle << MIDDLE_BITS) + (code >> LEAF_BITS) % (1 << MIDDLE_BITS)) << LEAF_BITS
    }

    /// The verdict of a state that does not accept.
    #[inline(always)]
    pub(crate) fn no_match(&self) -> usize {
        3 * self.shape.rules
    }

    /// The verdict of a state, if it accepts before this column or at the end of the text.
    #[inline(always)]
    pub(crate) fn accepted(&self, state: usize, ahead: Option<usize>) -> Option<usize> {
        let mut verdict = self.verdicts.get(state);
        if verdict > self.no_match() {
            let row = verdict - self.no_match() - 1;
            verdict = self
                .conditionals
                .get(row * self.shape.contexts + self.context(ahead));
        }
        if verdict < self.no_match() {
            Some(verdict)
        } else {
            None
        }
    }

    /// Whether more text could change what stopping in this state means.
    #[inline(always)]
    pub(crate) fn is_unsettled(&self, state: usize) -> bool {
        state >= self.shape.first_looping || self.verdicts.get(state) > self.no_match()
    }

    /// The numbers are the flags, the mode, and three offsets that bound the two delimiters.
    #[inline(always)]
    pub(crate) fn effect(&self, rule: usize) -> Effect<'a> {
        let number = |index: usize| self.effects.get(5 * rule + index);
        let mode = ModeId(number(1) as u8);
        let [open, close] = [2, 3].map(|index| &self.delimiters[number(index)..number(index + 1)]);
        Effect {
            skip: number(0) & flag::SKIP != 0,
            mode_change: match number(0) & (flag::PUSH | flag::POP | flag::GOTO) {
                flag::PUSH => Some(ModeChange::Push(mode)),
                flag::POP => Some(ModeChange::Pop),
                flag::GOTO => Some(ModeChange::Goto(mode)),
                _ => None,
            },
            nested: (!close.is_empty()).then_some([open, close]),
        }
    }

    /// The rule of a verdict that has an effect. In a lexer with none, the code for them drops out.
    #[inline(always)]
    pub(crate) fn rule_with_effect(&self, verdict: usize) -> Option<usize> {
        if self.effects.bytes.is_empty() {
            return None;
        }
        verdict.checked_sub(2 * self.shape.rules)
    }
}
