//! Reads characters past ASCII, for the tables of the lexer and those of its named groups.

use super::{Cells, LEAF_BITS, MIDDLE_BITS};

/// The code point and the length of the character past ASCII at this offset.
#[inline(always)]
pub(crate) fn decode(text: &[u8], at: usize) -> (u32, usize) {
    let (first, tail) = (text[at] as u32, |byte: u8| (byte & 0x3f) as u32);
    match text[at + 1..] {
        [b, ..] if first < 0xe0 => ((first & 0x1f) << 6 | tail(b), 2),
        [b, c, ..] if first < 0xf0 => ((first & 0xf) << 12 | tail(b) << 6 | tail(c), 3),
        [b, c, d, ..] => (
            (first & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d),
            4,
        ),
        _ => (char::REPLACEMENT_CHARACTER as u32, 1),
    }
}

/// Where the symbol starts that has the byte at this offset.
#[inline(always)]
pub(crate) fn symbol_start(is_utf8: bool, text: &[u8], at: usize) -> usize {
    let mut first = at;
    while is_utf8 && text[first] & 0xc0 == 0x80 && first > at.saturating_sub(3) {
        first -= 1;
    }
    first
}

/// The number that a trie has for a code point past ASCII.
#[inline(always)]
pub(crate) fn look_up([top, middles, leaves]: &[Cells; 3], code: u32) -> usize {
    let low_bits = |code: u32, bits: usize| (code % (1 << bits)) as usize;
    // The top is cut off where the rest would repeat its last entry.
    let middle = top.get(((code >> (MIDDLE_BITS + LEAF_BITS)) as usize).min(top.len() - 1));
    let leaf = middles.get((middle << MIDDLE_BITS) + low_bits(code >> LEAF_BITS, MIDDLE_BITS));
    leaves.get((leaf << LEAF_BITS) + low_bits(code, LEAF_BITS))
}
