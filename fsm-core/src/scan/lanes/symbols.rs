//! The alphabet of the folded table, in which every symbol is one byte.
//!
//! In a `str`, a character past ASCII is its first byte, which is rewritten to say the character's
//! class; its other bytes leave the state as it is.

use std::sync::OnceLock;
use std::vec;
use std::vec::Vec;

use crate::Tables;
use crate::scan::vector::top_bits;
use crate::tables::LEAF_BITS;
use crate::tables::keywords::WIDE_LETTERS;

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

#[derive(Clone)]
struct Leads {
    /// The first byte for each column.
    of_column: Vec<u8>,
    /// And for the characters that spell a keyword's letter.
    letters: [u8; 2],
    /// And for each code point below [`FLAT`], once some text has needed it.
    of_code: OnceLock<Vec<u8>>,
}

/// The planes with nearly all letters and emoji.
const FLAT: usize = 0x2_0000;

fn place<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter()
        .position(|known| *known == item)
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}

/// The tables are no constants here, so each inlined copy would be large.
#[inline(never)]
fn column_of(tables: &Tables, code: usize) -> usize {
    tables.column_of_code(code)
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
            let mut lead = |symbol: Symbol| (FIRST_LEAD + place(&mut wide, symbol)) as u8;
            let letters =
                WIDE_LETTERS.map(|(c, _)| lead((column_of(tables, c as usize), letter(c))));
            let (leaves, mut of_column) = (tables.trie[2], vec![0; tables.shape.columns]);
            for column in (0..leaves.len()).map(|cell| leaves.get(cell)) {
                if of_column[column] == 0 {
                    of_column[column] = lead((column, None));
                }
            }
            Leads {
                of_column,
                letters,
                of_code: OnceLock::new(),
            }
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
    pub(super) fn rewrite(&self, tables: &Tables, text: &[u8], copy: &mut [u8]) {
        let Some(leads) = &self.leads else { return };
        let of_code = &leads.of_code.get_or_init(|| leads.flatten(tables))[..FLAT];
        for (index, block) in copy.chunks_exact_mut(64).enumerate() {
            let words = block
                .chunks_exact(8)
                .map(|bytes| u64::from_le_bytes(bytes.try_into().expect("8 bytes")));
            let mut firsts = words
                .rev()
                .fold(0, |mask, word| mask << 8 | top_bits(word & word << 1));
            let rest = text.get(64 * index..).unwrap_or_default();
            let mut last = [0; 67];
            let original: &[u8; 67] = rest.first_chunk().unwrap_or_else(|| {
                last[..rest.len()].copy_from_slice(rest);
                &last
            });
            while firsts != 0 {
                let at = firsts.trailing_zeros() as usize;
                firsts &= firsts - 1;
                let code = code_point(original[at..at + 4].try_into().expect("4 bytes"));
                block[at] = of_code
                    .get(code)
                    .copied()
                    .unwrap_or_else(|| leads.of_column[column_of(tables, code)]);
            }
        }
    }
}

impl Leads {
    fn flatten(&self, tables: &Tables) -> Vec<u8> {
        let leaves = tables.trie[2];
        let leads: Vec<u8> = (0..leaves.len())
            .map(|cell| self.of_column[leaves.get(cell)])
            .collect();
        let mut of_code = vec![0; FLAT];
        for (index, leaf) in of_code.chunks_exact_mut(1 << LEAF_BITS).enumerate() {
            leaf.copy_from_slice(
                &leads[tables.leaf_of_code(index << LEAF_BITS)..][..1 << LEAF_BITS],
            );
        }
        for ((c, _), lead) in WIDE_LETTERS.into_iter().zip(self.letters) {
            of_code[c as usize] = lead;
        }
        of_code
    }
}

/// Of the character past ASCII that starts these bytes, with no branch on its length.
#[inline(always)]
fn code_point(bytes: [u8; 4]) -> usize {
    // By the two bits after the top two: which bits of the first byte count, and how many at the end
    // belong to the next character.
    const SHAPES: [(u32, u32); 4] = [
        (0x1f3f_3f3f, 12),
        (0x1f3f_3f3f, 12),
        (0x0f3f_3f3f, 6),
        (0x073f_3f3f, 0),
    ];
    let word = u32::from_be_bytes(bytes);
    let (kept, spare) = SHAPES[(word >> 28 & 3) as usize];
    let pairs = (word & kept & 0xff00_ff00) >> 2 | word & 0x003f_003f;
    ((pairs >> 16 << 12 | pairs & 0xfff) >> spare) as usize
}
