//! What the scanner asks of the tables. With static tables, each comes down to a few loads.

use super::{DEAD, Effect, Tables, characters, flag};
use crate::{ModeChange, ModeId};

impl<'a> Tables<'a> {
    #[inline(always)]
    pub fn next(&self, state: usize, column: usize) -> usize {
        if self.column_starts.is_empty() {
            return self.transitions.get(column * self.header.states + state);
        }
        let cell = self.column_starts.get(column) + state;
        if cell < self.column_starts.get(column + 1) {
            self.transitions.get(cell)
        } else {
            DEAD
        }
    }

    #[inline(always)]
    pub fn next_on_byte(&self, state: usize, byte: u8) -> usize {
        self.next(state, self.column_of_byte[byte as usize] as usize)
    }

    /// The state in which a token starts at this offset, under a start condition.
    #[inline(always)]
    pub fn start(&self, condition: usize, text: &[u8], at: usize) -> usize {
        self.starts.get(self.start_index(condition, text, at))
    }

    /// The index of the [entry](super::shapes) for a token that starts at this offset, with this byte.
    #[inline(always)]
    pub fn entry(&self, condition: usize, text: &[u8], at: usize, byte: u8) -> usize {
        let row = match self.shapes.tags.len() {
            256 => 0,
            _ => self.shapes.rows.get(self.start_index(condition, text, at)),
        };
        256 * row + byte as usize
    }

    #[inline(always)]
    pub(super) fn start_index(&self, condition: usize, text: &[u8], at: usize) -> usize {
        match self.header.contexts {
            1 => condition,
            count => condition * count + self.context(self.column_before(text, at)),
        }
    }

    #[inline(always)]
    fn column_before(&self, text: &[u8], at: usize) -> Option<usize> {
        let first = characters::symbol_start(self.is_utf8(), text, at.checked_sub(1)?);
        Some(self.symbol(text, first).0)
    }

    #[inline(always)]
    fn context(&self, column: Option<usize>) -> usize {
        match column {
            Some(column) if self.header.contexts > 1 => self.contexts.get(column),
            _ => self.header.contexts - 1,
        }
    }

    /// The column of the symbol at an offset inside the text, and the offset after that symbol.
    #[inline(always)]
    pub fn symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        let first = text[at] as u32;
        if first < 0x80 || !self.is_utf8() {
            return (self.column_of_byte[first as usize] as usize, at + 1);
        }
        let (code, length) = characters::decode(text, at);
        (self.column_of_code(code), at + length)
    }

    /// Only for a code point past ASCII.
    #[inline(always)]
    pub fn column_of_code(&self, code: u32) -> usize {
        characters::look_up(&self.trie, code)
    }

    /// The outcome of a state that does not accept.
    #[inline(always)]
    pub fn no_match(&self) -> usize {
        3 * self.header.rules
    }

    /// The outcome of a state before this column or at the end of the text. It may be a choice.
    #[inline(always)]
    pub(super) fn outcome(&self, state: usize, ahead: Option<usize>) -> usize {
        let outcome = self.outcomes.get(state);
        if outcome <= self.no_match() {
            return outcome;
        }
        let row = outcome - self.no_match() - 1;
        self.conditionals
            .get(row * self.header.contexts + self.context(ahead))
    }

    /// The outcome of a state, if it accepts before this column or at the end of the text, and no
    /// [choice](Self::choice) decides that.
    #[inline(always)]
    pub fn accepted(&self, state: usize, ahead: Option<usize>) -> Option<usize> {
        let outcome = self.outcome(state, ahead);
        if outcome < self.no_match() {
            Some(outcome)
        } else {
            None
        }
    }

    /// Whether more text could change what stopping in this state means.
    #[inline(always)]
    pub fn is_unsettled(&self, state: usize) -> bool {
        state >= self.header.first_looping || self.outcomes.get(state) > self.no_match()
    }

    /// The numbers are the flags, the mode, and three offsets that bound the two delimiters.
    #[inline(always)]
    pub fn effect(&self, rule: usize) -> Effect<'a> {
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

    /// The rule of an outcome that has an effect. In a lexer with none, the code for them drops out.
    #[inline(always)]
    pub fn rule_with_effect(&self, outcome: usize) -> Option<usize> {
        if self.effects.is_empty() {
            return None;
        }
        outcome.checked_sub(2 * self.header.rules)
    }
}
