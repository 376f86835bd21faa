//! Maps the symbols of a text to the columns and the contexts of one rule.

use super::{Captures, Header};
use crate::tables::characters;

impl Captures<'_> {
    /// Whether the text is `str`, and not bytes. The tables must not be empty.
    #[inline(always)]
    pub fn is_utf8(&self) -> bool {
        self.settings.get(0) != 0
    }

    /// The column of the symbol at an offset inside the text, and the offset after that symbol.
    #[inline(always)]
    pub fn symbol(&self, header: &Header, text: &[u8], at: usize) -> (usize, usize) {
        let byte = text[at];
        let (index, length) = if byte < 0x80 || !self.is_utf8() {
            (byte as usize, 1)
        } else {
            let (code, length) = decode(text, at);
            (0x80 + self.class_of(code), length)
        };
        (self.columns.get(header.first_column + index), at + length)
    }

    /// The class that the trie gives to a code point past ASCII.
    #[inline(always)]
    pub fn class_of(&self, code: u32) -> usize {
        characters::look_up(&self.trie, code)
    }

    /// The context of the symbol that starts at this offset, or of the end of the text.
    #[inline(always)]
    pub fn context_ahead(&self, header: &Header, text: &[u8], at: usize) -> usize {
        if header.contexts == 1 || at >= text.len() {
            return header.contexts - 1;
        }
        let (column, _) = self.symbol(header, text, at);
        self.columns.get(header.first_context + column)
    }

    /// The context of the symbol that ends at this offset, or of the start of the text.
    #[inline(always)]
    pub fn context_behind(&self, header: &Header, text: &[u8], at: usize) -> usize {
        if header.contexts == 1 || at == 0 {
            return header.contexts - 1;
        }
        self.context_ahead(
            header,
            text,
            characters::symbol_start(self.is_utf8(), text, at - 1),
        )
    }
}

/// Inlined, it would take registers from the loop over ASCII.
#[inline(never)]
fn decode(text: &[u8], at: usize) -> (u32, usize) {
    characters::decode(text, at)
}
