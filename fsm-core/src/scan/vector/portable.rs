//! The searches in plain arithmetic.

use super::Vectors;
use crate::tables::Stops;

const ONES: u64 = u64::from_le_bytes([1; 8]);
pub(super) const TOPS: u64 = ONES << 7;

#[inline]
pub(super) fn run_length(text: &[u8], stops: Stops, _: Vectors) -> usize {
    // A borrow can mark a byte wrongly, but only after one that is marked rightly.
    let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word;
    let equal = |word: u64, byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    let high = if stops.past_ascii { u64::MAX } else { 0 };
    let [a, b, c] = stops.bytes;
    let mut length = 0;
    while let Some(&bytes) = text[length..].first_chunk() {
        let word = u64::from_le_bytes(bytes);
        let listed = equal(word, a) | equal(word, b) | equal(word, c);
        let found = (listed | below(word, stops.below) | word & high) & TOPS;
        if found != 0 {
            return length + found.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length
}

#[cfg(feature = "std")]
#[inline]
pub(super) fn mark_below(states: &[u16], bound: u16, masks: &mut [u64], _: Vectors) {
    for (block, mask) in states.chunks_exact(64).zip(masks) {
        // Compilers turn this into whatever vectors the target has.
        let mut marks = [0; 64];
        for (mark, &state) in marks.iter_mut().zip(block) {
            *mark = if state < bound { 0xff } else { 0 };
        }
        let words = marks
            .chunks_exact(8)
            .map(|bytes| u64::from_le_bytes(bytes.try_into().expect("8 bytes")));
        *mask = words
            .rev()
            .fold(0, |mask, word| mask << 8 | super::top_bits(word));
    }
}
