//! Maps the symbols of a text to the columns and the contexts of one rule.

use super::{Captures, Header};
use crate::tables::{LEAF_BITS, MIDDLE_BITS};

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
            let (code, length) = decode(&text[at..]);
            (0x80 + self.class_of(code), length)
        };
        (self.columns.get(header.first_column + index), at + length)
    }

    /// The class that the trie gives to a code point past ASCII.
    #[inline(always)]
    pub fn class_of(&self, code: u32) -> usize {
        let [top, middles, leaves] = &self.trie;
        let block = (code >> (MIDDLE_BITS + LEAF_BITS)) as usize;
        let middle = top.get(block.min(top.len() - 1)) << MIDDLE_BITS;
        let leaf = middles.get(middle + ((code >> LEAF_BITS) % (1 << MIDDLE_BITS)) as usize);
        leaves.get((leaf << LEAF_BITS) + (code % (1 << LEAF_BITS)) as usize)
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
        let mut first = at - 1;
        while self.is_utf8() && text[first] & 0xc0 == 0x80 && first > at.saturating_sub(4) {
            first -= 1;
        }
        self.context_ahead(header, text, first)
    }
}

/// The code point and the length of the character past ASCII that starts the text.
#[inline(never)]
fn decode(text: &[u8]) -> (u32, usize) {
    let length = (text[0].leading_ones() as usize).clamp(2, 4);
    let Some(tail) = text.get(1..length) else {
        return (char::REPLACEMENT_CHARACTER as u32, 1);
    };
    let mut code = u32::from(text[0] & (0x7f >> length));
    for &byte in tail {
        code = code << 6 | u32::from(byte & 0x3f);
    }
    (code, length)
}
