//! The alphabet of the folded table, in which every symbol is one byte.
//!
//! In a `str`, a character past ASCII is its first byte, which is rewritten to say the character's
//! class; its other bytes leave the state as it is.

use std::vec::Vec;

use crate::Tables;
use crate::scan::vector::top_bits;
use crate::tables::keywords::WIDE_LETTERS;
use crate::tables::{Cells, LEAF_BITS, MIDDLE_BITS};

const FIRST_LEAD: usize = 0xc0;

/// A column of the packed tables, and the byte of a keyword that the symbol stands for.
pub(super) type Symbol = (usize, Option<u8>);

#[derive(Clone)]
pub(super) struct Symbols {
    /// `None` is the later bytes of a character.
    pub(super) all: Vec<Option<Symbol>>,
    /// An index into `all`.
    pub(super) of_byte: [u16; 256],
    /// How to rewrite first bytes, unless all characters past ASCII are alike.
    leads: Option<Leads>,
}

/// The tables' trie, with first bytes in its leaves.
#[derive(Clone)]
struct Leads {
    levels: [Vec<u32>; 3],
    /// For the characters that spell a keyword's letter.
    letters: [u8; 2],
}

fn place<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter()
        .position(|known| *known == item)
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}

impl Symbols {
    /// `None` if there are more classes past ASCII than first bytes.
    pub(super) fn new(tables: &Tables) -> Option<Self> {
        let mut spelling = [false; 256];
        for &byte in tables.keyword_list().flat_map(|(text, _)| text) {
            spelling[usize::from(byte)] = true;
        }
        let letter = |c: char| {
            tables
                .keyword_byte(c)
                .filter(|&byte| spelling[usize::from(byte)])
        };
        let mut wide = Vec::new();
        let leads = tables.is_utf8().then(|| {
            let numbers = |cells: Cells| {
                (0..cells.len())
                    .map(|index| cells.get(index) as u32)
                    .collect::<Vec<_>>()
            };
            let mut levels = tables.trie.map(numbers);
            let mut lead = |symbol: Symbol| (FIRST_LEAD + place(&mut wide, symbol)) as u32;
            let letters = WIDE_LETTERS
                .map(|(c, _)| lead((tables.column_of_code(c as usize), letter(c))) as u8);
            for leaf in &mut levels[2] {
                *leaf = lead((*leaf as usize, None));
            }
            Leads { levels, letters }
        });
        let mut all = Vec::new();
        let of_byte = core::array::from_fn(|byte| {
            let symbol = match byte {
                0x80..FIRST_LEAD if tables.is_utf8() => None,
                FIRST_LEAD.. if tables.is_utf8() => {
                    Some(*wide.get(byte - FIRST_LEAD).unwrap_or(&wide[0]))
                }
                _ => Some((
                    tables.column_of_byte[byte].into(),
                    letter(char::from(byte as u8)),
                )),
            };
            place(&mut all, symbol) as u16
        });
        let leads = leads.filter(|_| wide.len() > 1);
        (FIRST_LEAD + wide.len() <= 256).then_some(Symbols {
            all,
            of_byte,
            leads,
        })
    }

    /// Whether the text must go through [`Symbols::rewrite`].
    pub(super) fn must_rewrite(&self, text: &[u8]) -> bool {
        self.leads.is_some() && !text.is_ascii()
    }

    /// Rewrites the first bytes in a copy of the start of `text`. Its length is a multiple of 64.
    pub(super) fn rewrite(&self, text: &[u8], copy: &mut [u8]) {
        let Some(Leads {
            levels: [top, middles, leaves],
            letters,
        }) = &self.leads
        else {
            return;
        };
        for (index, block) in copy.chunks_exact_mut(64).enumerate() {
            let words = block
                .chunks_exact(8)
                .map(|bytes| u64::from_le_bytes(bytes.try_into().expect("8 bytes")));
            let mut leads = words
                .rev()
                .fold(0, |mask, word| mask << 8 | top_bits(word & word << 1));
            while leads != 0 {
                let at = leads.trailing_zeros() as usize;
                leads &= leads - 1;
                let code = code_point(&text[64 * index + at..]);
                let low = |number: usize, bits: usize| number & ((1 << bits) - 1);
                let middle = top[(code >> (MIDDLE_BITS + LEAF_BITS)).min(top.len() - 1)] as usize;
                let leaf =
                    middles[middle << MIDDLE_BITS | low(code >> LEAF_BITS, MIDDLE_BITS)] as usize;
                block[at] = match WIDE_LETTERS.iter().position(|wide| wide.0 as usize == code) {
                    Some(letter) => letters[letter],
                    None => leaves[leaf << LEAF_BITS | low(code, LEAF_BITS)] as u8,
                };
            }
        }
    }
}

/// Of the character past ASCII at the start of the text, with no branch on its length.
#[inline(always)]
fn code_point(text: &[u8]) -> usize {
    let bytes = text
        .first_chunk()
        .copied()
        .unwrap_or_else(|| core::array::from_fn(|at| *text.get(at).unwrap_or(&0)));
    let word = u32::from_be_bytes(bytes);
    let length = 2 + u32::from(bytes[0] >= 0xe0) + u32::from(bytes[0] >= 0xf0);
    let word = word & (0x7fff_ffff >> length);
    let bits = (word >> 6 & 0x3f << 18)
        | (word >> 4 & 0x3f << 12)
        | (word >> 2 & 0x3f << 6)
        | (word & 0x3f);
    (bits >> (6 * (4 - length))) as usize
}
