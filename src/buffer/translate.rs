//! Turns a part of a text into the symbols that the tokenizing automaton reads.
//!
//! That is a copy in which the first byte of each character past ASCII names its class. The class is
//! found with no decoding and no branch on the character's length: the first two bytes pick a *page* of
//! 64 symbols, and the byte after them picks a symbol. So the page of a two-byte character is all one
//! symbol. A page is filled from the lexer's tables when a text first needs it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::transducer::{Symbols, filled};

/// How many bytes are searched at once for those that begin a character.
pub(super) const BLOCK: usize = 64;

/// The most bytes of a character that follow its first.
const TAIL: usize = 3;

/// The bits of a character's first two bytes, in little-endian order, that are its key.
const KEY: u32 = 0x3f3f;

const PAGES: usize = 256;

/// The symbol on page 0, where every key leads at first.
const UNKNOWN: u8 = 0;

pub(super) struct Translator {
    page_of_key: Box<[u8; KEY as usize + 1]>,
    /// For characters of four bytes, whose key is their code point less its last six bits.
    page_of_long_key: Vec<u8>,
    pages: Box<[[u8; 64]; PAGES]>,
    page_count: usize,
}

impl Translator {
    #[inline]
    pub(super) fn new() -> Self {
        Translator {
            page_of_key: filled(0),
            page_of_long_key: Vec::new(),
            pages: filled([UNKNOWN; 64]),
            page_count: 1,
        }
    }

    /// Writes the symbols of the start of the text, in whole blocks. Returns how many bytes it replaced.
    #[inline(never)]
    pub(super) fn translate(&mut self, symbols: &Symbols, text: &[u8], output: &mut [u8]) -> usize {
        let (mut count, mut last_block) = (0, [0; BLOCK + TAIL]);
        for (first, output) in (0..).step_by(BLOCK).zip(output.chunks_exact_mut(BLOCK)) {
            let rest = &text[first..];
            let block = if let Some(block) = rest.first_chunk() {
                block
            } else {
                last_block.fill(0);
                last_block[..rest.len()].copy_from_slice(rest);
                &last_block
            };
            output.copy_from_slice(&block[..BLOCK]);
            if is_ascii(&block[..BLOCK]) {
                continue;
            }
            let mut mask = first_bytes(block);
            while mask != 0 {
                let index = mask.trailing_zeros() as usize;
                let word =
                    u32::from_le_bytes(*block[index..].first_chunk().expect("it has a tail"));
                let page = self.page_of_key[(word & KEY) as usize];
                output[index] = match self.pages[usize::from(page)][(word >> 16) as usize % 64] {
                    UNKNOWN => self.look_up(symbols, word),
                    symbol => symbol,
                };
                (mask, count) = (mask & (mask - 1), count + 1);
            }
        }
        count
    }

    /// The symbol of the character that starts a word, if it has four bytes or its page is missing.
    #[cold]
    #[inline(never)]
    fn look_up(&mut self, symbols: &Symbols, word: u32) -> u8 {
        let [a, b, c, d] = word.to_le_bytes().map(|byte| u32::from(byte % 64));
        let short_key = (word & KEY) as usize;
        match word as u8 {
            ..0xe0 => {
                let symbol = symbols.of_code(a << 6 | b);
                self.page_of_key[short_key] = self.page(|_| symbol);
                symbol
            }
            0xe0..0xf0 => {
                let first = (a % 16) << 12 | b << 6;
                self.page_of_key[short_key] = self.page(|last| symbols.of_code(first | last));
                symbols.of_code(first | c)
            }
            0xf0.. => {
                let key = (a % 8) << 12 | b << 6 | c;
                match self.page_of_long_key.get(key as usize) {
                    Some(&page @ 1..) => self.pages[usize::from(page)][d as usize],
                    _ => {
                        let page = self.page(|last| symbols.of_code(key << 6 | last));
                        let keys = &mut self.page_of_long_key;
                        keys.resize(keys.len().max(key as usize + 1), 0);
                        keys[key as usize] = page;
                        symbols.of_code(key << 6 | d)
                    }
                }
            }
        }
    }

    /// The index of the page with these symbols, which is added if it is new. Once there is no room
    /// it is 0, so the characters that have no page by then are looked up one by one.
    #[cold]
    #[inline(never)]
    fn page(&mut self, symbol: impl Fn(u32) -> u8) -> u8 {
        if self.page_count == PAGES {
            return 0;
        }
        let page = core::array::from_fn(|last| symbol(last as u32));
        let known = self.pages[..self.page_count]
            .iter()
            .position(|it| *it == page);
        known.unwrap_or_else(|| {
            self.pages[self.page_count] = page;
            self.page_count += 1;
            self.page_count - 1
        }) as u8
    }
}

/// A bit for each byte of the block that begins a character past ASCII.
#[inline(always)]
fn first_bytes(block: &[u8; BLOCK + TAIL]) -> u64 {
    let mut mask = 0;
    for (index, word) in block.chunks_exact(8).enumerate() {
        let word = u64::from_le_bytes(word.try_into().expect("it has eight bytes"));
        // The product has the highest bit of each byte in its own highest byte.
        let bits = (word & word << 1 & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081);
        mask |= bits >> 56 << (8 * index);
    }
    mask
}

/// Unlike the method of slices, this becomes vector instructions on every target that has them.
#[inline(always)]
pub(super) fn is_ascii(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |all, byte| all | byte) < 0x80
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::buffer::tests::tables_of;

    #[test]
    fn every_character_gets_its_class_even_once_the_pages_are_full() {
        let classes = [
            r"\p{Lu}", r"\p{Ll}", r"\p{Lo}", r"\pM", r"\pN", r"\pP", r"\pS",
        ];
        let symbols = Symbols::new(tables_of(&classes));
        let text = String::from_iter('\0'..='\u{1ffff}');
        let mut expected = text.clone().into_bytes();
        for (at, wide) in text.char_indices().filter(|(_, it)| !it.is_ascii()) {
            expected[at] = symbols.of_code(wide.into());
        }
        let mut translator = Translator::new();
        for _ in 0..2 {
            let mut output = vec![0; text.len().next_multiple_of(BLOCK)];
            let count = translator.translate(&symbols, text.as_bytes(), &mut output);
            assert!(output[..text.len()] == expected);
            assert_eq!(
                (count, translator.page_count),
                (text.chars().count() - 128, PAGES)
            );
        }
    }
}
