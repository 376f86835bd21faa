//! Keywords that have left the automaton for a perfect hash table.
//!
//! The *host* is a rule that matches all of them; when it wins, its text is looked up. The table is
//! laid out by phf's generator. The hash is our own: a keyword has at most 15 ASCII bytes, so with
//! its length it is one 128-bit number, which two multiplications mix and one comparison confirms.

use super::{Cells, Tables};

/// The most bytes of a keyword in the table.
pub(crate) const LONGEST_KEYWORD: usize = 15;

/// The two characters past ASCII that fold to an ASCII letter.
pub(crate) const WIDE_LETTERS: [(char, u8); 2] = [('\u{212a}', b'k'), ('\u{17f}', b's')];

/// The values of [`Shape::keyword_case`](super::Shape).
pub(crate) mod case {
    pub(crate) const EXACT: usize = 0;
    /// The keys are in lower case.
    #[cfg(feature = "pipeline")]
    pub(crate) const ASCII: usize = 1;
    /// And [`WIDE_LETTERS`](super::WIDE_LETTERS) count.
    pub(crate) const UNICODE: usize = 2;
}

const ONES: u64 = u64::from_le_bytes([1; 8]);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keywords<'a> {
    /// For each first byte of a keyword in any case, a bit for each length that such a key has.
    pub(crate) lengths: Cells<'a>,
    /// Two numbers for each bucket.
    pub(crate) displacements: Cells<'a>,
    /// For each slot: the text, zeros, and the length in the sixteenth byte.
    pub(crate) keys: &'a [u8],
    pub(crate) rules: Cells<'a>,
}

/// The numbers that phf calls g, f1 and f2.
#[inline(always)]
pub(crate) fn hash(key: u128, seed: usize) -> [u32; 3] {
    let low = (key as u64 ^ seed as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = u128::from(low) * u128::from((key >> 64) as u64 ^ 0xd6e8_feb8_6659_fd93);
    let (low, high) = (mixed as u64, (mixed >> 64) as u64);
    [
        ((low ^ high) >> 32) as u32,
        (low ^ high) as u32,
        (low >> 32) as u32,
    ]
}

/// The key of a text of at most 15 bytes, given 16 bytes from its start.
#[inline(always)]
pub(crate) fn key(bytes: [u8; 16], length: usize) -> u128 {
    const MASKS: [u8; 32] = *b"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    let mask = *MASKS[16 - length..].first_chunk().expect("16 bytes");
    u128::from_le_bytes(bytes) & u128::from_le_bytes(mask) | (length as u128) << 120
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    let low_bits = word & (ONES * 0x7f);
    let from_a = low_bits + ONES * (0x80 - b'A' as u64);
    let past_z = low_bits + ONES * (0x7f - b'Z' as u64);
    word | (from_a & !past_z & !word & ONES << 7) >> 2
}

impl Tables<'_> {
    /// The rule of a token that the automaton gives to `rule`.
    #[inline(always)]
    pub(crate) fn keyword_or(&self, rule: usize, text: &[u8], start: usize, end: usize) -> usize {
        if self.keywords.keys.is_empty() || rule != self.shape.keyword_host {
            return rule;
        }
        let (length, unicode) = (end - start, self.shape.keyword_case == case::UNICODE);
        // A letter past ASCII takes more than one byte, so there the length says nothing yet.
        if !unicode && !self.may_be_keyword(text[start], length) {
            return rule;
        }
        let bytes = match text[start..].first_chunk() {
            Some(&bytes) => bytes,
            None => padded(&text[start..]),
        };
        let key = key(bytes, length.min(LONGEST_KEYWORD));
        if unicode && key & u128::from_le_bytes([0x80; 16]) != 0 {
            return self.wide_keyword(&text[start..end]).unwrap_or(rule);
        }
        if unicode && !self.may_be_keyword(text[start], length) {
            return rule;
        }
        self.look_up(key).unwrap_or(rule)
    }

    #[inline(always)]
    fn may_be_keyword(&self, first: u8, length: usize) -> bool {
        length <= LONGEST_KEYWORD
            && self.keywords.lengths.get(first as usize & 0x7f) >> length & 1 != 0
    }

    #[inline(always)]
    fn look_up(&self, mut key: u128) -> Option<usize> {
        if self.shape.keyword_case != case::EXACT {
            key = u128::from(lower_case(key as u64))
                | u128::from(lower_case((key >> 64) as u64)) << 64;
        }
        let Keywords {
            displacements,
            rules,
            ..
        } = &self.keywords;
        let [g, f1, f2] = hash(key, self.shape.keyword_seed);
        let bucket = (g % (displacements.len() / 2) as u32) as usize;
        let (d1, d2) = (
            displacements.get(2 * bucket) as u32,
            displacements.get(2 * bucket + 1) as u32,
        );
        let slot =
            (d2.wrapping_add(f1.wrapping_mul(d1)).wrapping_add(f2) % rules.len() as u32) as usize;
        let rule = rules.get(slot);
        (u128::from_le_bytes(*self.keywords.keys[16 * slot..].first_chunk()?) == key)
            .then_some(rule)
    }

    #[cold]
    #[inline(never)]
    fn wide_keyword(&self, mut text: &[u8]) -> Option<usize> {
        let (mut bytes, mut length) = ([0; 16], 0);
        while let Some((&first, rest)) = text.split_first() {
            let wide = || {
                WIDE_LETTERS.iter().find_map(|&(wide, letter)| {
                    Some((
                        letter,
                        text.strip_prefix(wide.encode_utf8(&mut [0; 4]).as_bytes())?,
                    ))
                })
            };
            (*bytes[..LONGEST_KEYWORD].get_mut(length)?, text) = if first.is_ascii() {
                (first, rest)
            } else {
                wide()?
            };
            length += 1;
        }
        self.look_up(key(bytes, length))
    }

    /// Each keyword's text, in lower case if case is ignored, and its rule.
    #[cfg(feature = "std")]
    pub(crate) fn keyword_list(&self) -> impl Iterator<Item = (&[u8], usize)> {
        let keys = self.keywords.keys.chunks_exact(16).enumerate();
        keys.map(|(slot, key)| (&key[..usize::from(key[15])], self.keywords.rules.get(slot)))
    }

    /// The byte of a keyword that a symbol stands for.
    #[cfg(feature = "std")]
    pub(crate) fn keyword_byte(&self, symbol: char) -> Option<u8> {
        let wide = WIDE_LETTERS.iter().find(|wide| wide.0 == symbol);
        match (
            u8::try_from(symbol).ok().filter(u8::is_ascii),
            self.shape.keyword_case,
        ) {
            (byte, case::EXACT) => byte,
            (None, case::UNICODE) => wide.map(|wide| wide.1),
            (byte, _) => byte.map(|byte| byte.to_ascii_lowercase()),
        }
    }
}

/// Fewer than 16 bytes, and zeros.
#[inline]
pub(crate) fn padded(text: &[u8]) -> [u8; 16] {
    let mut bytes = [0; 16];
    bytes[..text.len()].copy_from_slice(text);
    bytes
}
