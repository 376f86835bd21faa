//! Keywords that have left the automaton for a perfect hash table.
//!
//! The *host* is a rule that matches all of them, as a rule for identifiers does. When it wins, its
//! text is looked up. A keyword has at most 15 ASCII bytes, so with its length it is two 64-bit
//! numbers. They are hashed to the one keyword that they could be, and compared with it. No branch
//! depends on the text, and all arithmetic is of fixed width, so every target finds the same slot.

use super::cells::{Cells, cell};

/// The most bytes of a keyword in the table.
pub const LONGEST_KEYWORD: usize = 15;

/// The two characters past ASCII that fold to an ASCII letter.
pub const WIDE_LETTERS: [(char, u8); 2] = [('\u{212a}', b'k'), ('\u{17f}', b's')];

/// In the table, a letter that matches in either case is in lower case and has this bit.
pub const CASELESS: u8 = 0x80;

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// How those keywords that ignore case do so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// None does.
    #[default]
    Exact,
    Ascii,
    /// The [`WIDE_LETTERS`] count too.
    Unicode,
}

impl Case {
    pub(super) const fn new(number: usize) -> Self {
        match number {
            0 => Case::Exact,
            1 => Case::Ascii,
            _ => Case::Unicode,
        }
    }
}

/// How a hash leads to a keyword.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// The top bits of the hash choose a cell of the index, which has the keyword's number. The
    /// index grows with the square of the keywords.
    #[default]
    Direct,
    /// Hash and displace, as the phf crate lays it out. The index has two numbers for each bucket.
    Displaced,
    /// As `Displaced`. If any keyword ignores case all do, and none has the bit [`CASELESS`].
    Format1,
}

#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    pub host: usize,
    pub case: Case,
    pub layout: Layout,
    pub seed: u32,
    pub index: Cells<'a>,
    /// For each keyword: its text, zeros, and its length in the sixteenth byte.
    pub keys: &'a [u8],
    pub rules: Cells<'a>,
}

/// A short text, laid out as in [`Keywords::keys`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(u64, u64);

impl Key {
    #[inline(always)]
    const fn read(bytes: &[u8; 16]) -> Key {
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = *bytes;
        Key(
            u64::from_le_bytes([a, b, c, d, e, f, g, h]),
            u64::from_le_bytes([i, j, k, l, m, n, o, p]),
        )
    }

    /// Of the first `length` bytes, which are at most 15.
    #[inline(always)]
    pub const fn new(bytes: &[u8; 16], length: usize) -> Key {
        const MASKS: &[[u64; 2]; 16] = &{
            let (mut masks, mut length) = ([[0; 2]; 16], 0);
            while length < 16 {
                let mask = (1_u128 << (8 * length)) - 1;
                masks[length] = [mask as u64, (mask >> 64) as u64];
                length += 1;
            }
            masks
        };
        let (Key(low, high), [low_mask, high_mask]) = (Key::read(bytes), MASKS[length % 16]);
        Key(low & low_mask, high & high_mask | (length as u64) << 56)
    }

    /// Of the text from `start` to `end`, which is at most 15 bytes.
    #[inline(always)]
    pub const fn within(text: &[u8], start: usize, mut end: usize) -> Key {
        let (length, mut low, mut high) = ((end - start) as u64, 0, 0);
        while end > start {
            end -= 1;
            high = high << 8 | low >> 56;
            low = low << 8 | text[end] as u64;
        }
        Key(low, high | length << 56)
    }

    /// Of a text of at most 15 bytes.
    pub const fn of(text: &[u8]) -> Key {
        Key::within(text, 0, text.len())
    }

    #[inline(always)]
    pub const fn is_ascii(self) -> bool {
        (self.0 | self.1) & ONES << 7 == 0
    }

    #[inline(always)]
    const fn in_lower_case(self) -> Key {
        Key(lower_case(self.0), lower_case(self.1))
    }

    /// What is hashed. Where any keyword ignores case, it is the same for all cases of a text.
    #[inline(always)]
    pub const fn hashed(self, case: Case) -> Key {
        match case {
            Case::Exact => self,
            _ => Key(self.0 | (ONES * 0x20), self.1 | (ONES * 0x20)),
        }
    }

    /// The cell of a [`Layout::Direct`] index with `1 << bits` cells: multiply and shift.
    #[inline(always)]
    pub const fn cell(self, seed: u32, bits: u32) -> usize {
        let first = (seed as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
        let second = first.rotate_left(29).wrapping_mul(0xd6e8_feb8_6659_fd93) | 1;
        let (low, high) = (self.0.wrapping_mul(first), self.1.wrapping_mul(second));
        (low.wrapping_add(high) >> 1 >> (63 - bits % 64)) as usize
    }

    /// The three numbers of a [`Layout::Displaced`], which phf calls g, f1 and f2.
    #[inline(always)]
    pub const fn hashes(self, seed: u32) -> [u32; 3] {
        let low = (self.0 ^ seed as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (low as u128).wrapping_mul((self.1 ^ 0xd6e8_feb8_6659_fd93) as u128);
        let (low, high) = (mixed as u64, (mixed >> 64) as u64);
        [
            ((low ^ high) >> 32) as u32,
            (low ^ high) as u32,
            (low >> 32) as u32,
        ]
    }
}

#[inline(always)]
const fn lower_case(word: u64) -> u64 {
    let low_bits = word & (ONES * 0x7f);
    let from_a = low_bits + ONES * (0x80 - b'A' as u64);
    let past_z = low_bits + ONES * (0x7f - b'Z' as u64);
    word | (from_a & !past_z & !word & ONES << 7) >> 2
}

/// The bits in which eight bytes of a text differ from those of a keyword in the table.
#[inline(always)]
const fn difference(text: u64, stored: u64, case: Case) -> u64 {
    match case {
        Case::Exact => text ^ stored,
        _ => (text | stored >> 2 & (ONES * 0x20)) ^ stored & (ONES * 0x7f),
    }
}

impl<'a> Keywords<'a> {
    pub(super) const NONE: Self = Keywords {
        host: 0,
        case: Case::Exact,
        layout: Layout::Direct,
        seed: 0,
        index: Cells::EMPTY,
        keys: &[],
        rules: Cells::EMPTY,
    };

    pub(super) const fn read(rest: &mut &'a [u8]) -> Self {
        let numbers = Cells::take(rest);
        Keywords {
            host: numbers.get(0),
            case: Case::new(numbers.get(1)),
            layout: match numbers.get(2) {
                0 => Layout::Direct,
                _ => Layout::Displaced,
            },
            seed: numbers.get_u32(3),
            index: Cells::take(rest),
            keys: Cells::take(rest).bytes,
            rules: Cells::take(rest),
        }
    }

    /// Whether a match of this rule must be looked up.
    #[inline(always)]
    pub const fn is_host(&self, rule: usize) -> bool {
        rule == self.host && !self.rules.is_empty()
    }

    /// The number of the one keyword that a key could be.
    #[inline(always)]
    pub const fn candidate(&self, key: Key) -> usize {
        let hashed = match (self.layout, self.case) {
            (Layout::Format1, Case::Ascii | Case::Unicode) => key.in_lower_case(),
            _ => key.hashed(self.case),
        };
        let index = &self.index;
        if let Layout::Direct = self.layout {
            return index.get(hashed.cell(self.seed, index.len().trailing_zeros()));
        }
        let [g, f1, f2] = hashed.hashes(self.seed);
        let bucket = (g % (index.len() / 2) as u32) as usize;
        let (d1, d2) = (
            index.get(2 * bucket) as u32,
            index.get(2 * bucket + 1) as u32,
        );
        let slot = d2.wrapping_add(f1.wrapping_mul(d1)).wrapping_add(f2);
        (slot % self.rules.len() as u32) as usize
    }

    /// Whether a key is the keyword of this number.
    #[inline(always)]
    pub const fn is(&self, number: usize, key: Key) -> bool {
        let (key, case) = match (self.layout, self.case) {
            (Layout::Format1, Case::Ascii | Case::Unicode) => (key.in_lower_case(), Case::Exact),
            _ => (key, self.case),
        };
        let stored = Key::read(cell(self.keys, number));
        difference(key.0, stored.0, case) | difference(key.1, stored.1, case) == 0
    }

    /// The rule of a match of the host, which lies from `start` to `end` in the text.
    #[inline(always)]
    pub const fn rule_of(&self, text: &[u8], start: usize, end: usize) -> usize {
        let mut may_be_wide = matches!(self.case, Case::Unicode);
        if end - start <= LONGEST_KEYWORD {
            let key = Key::within(text, start, end);
            let number = self.candidate(key);
            // The first test spares an unoptimised build most of the comparisons.
            if self.keys[16 * number + 15] as usize == end - start && self.is(number, key) {
                return self.rules.get(number);
            }
            may_be_wide &= !key.is_ascii();
        }
        if may_be_wide {
            if let Some(key) = narrowed(text.split_at(end).0.split_at(start).1) {
                let number = self.candidate(key);
                let ignores_case = matches!(self.layout, Layout::Format1)
                    || !Key::read(cell(self.keys, number)).is_ascii();
                if ignores_case && self.is(number, key) {
                    return self.rules.get(number);
                }
            }
        }
        self.host
    }

    /// Each keyword's text as the table has it, and its rule.
    pub fn list(&self) -> impl Iterator<Item = (&'a [u8], usize)> {
        let keys = self.keys.chunks_exact(16).enumerate();
        keys.map(|(number, key)| (&key[..usize::from(key[15])], self.rules.get(number)))
    }
}

/// The key of a text with its wide letters made ASCII, if that leaves a short ASCII text.
#[cold]
const fn narrowed(mut text: &[u8]) -> Option<Key> {
    let (mut bytes, mut length) = ([0; 16], 0);
    while !text.is_empty() {
        (bytes[length], text) = match text {
            _ if length == LONGEST_KEYWORD => return None,
            [byte @ ..0x80, rest @ ..] => (*byte, rest),
            // The UTF-8 of `WIDE_LETTERS`.
            [0xe2, 0x84, 0xaa, rest @ ..] => (b'k', rest),
            [0xc5, 0xbf, rest @ ..] => (b's', rest),
            _ => return None,
        };
        length += 1;
    }
    Some(Key::new(&bytes, length))
}
