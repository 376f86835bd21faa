//! The search in arithmetic on 64-bit words. The top bit of each byte holds the result for it.

use super::{BLOCK, Ranges, Vector};

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// Plain arithmetic.
#[derive(Debug)]
pub enum Portable {}

impl Vector for Portable {
    const NAME: &str = "word arithmetic";

    #[inline(always)]
    fn run_length(block: &[u8; BLOCK], from: usize, ranges: &[Ranges]) -> usize {
        let bytes = u128::from_le_bytes(*block).checked_shr(8 * from as u32);
        let bytes = bytes.unwrap_or(0);
        let length = match outside(bytes as u64, ranges) {
            0 => 8 + outside((bytes >> 64) as u64, ranges).trailing_zeros() / 8,
            found => found.trailing_zeros() / 8,
        };
        (length as usize).min(BLOCK - from)
    }
}

/// Marks the bytes that are in none of the ranges. The low seven bits of each byte are tested apart
/// from the top one, so that no sum carries into the next byte.
#[inline(always)]
fn outside(word: u64, ranges: &[Ranges]) -> u64 {
    let (mut ascii_outside, mut others_outside) = (TOPS, TOPS);
    for Ranges(bytes) in ranges {
        for index in 0..4 {
            let (first, count) = (u64::from(bytes[index]), u64::from(bytes[4 + index]) + 1);
            let past_ascii = first + count > 0x80;
            let ascii_count = count.wrapping_sub(if past_ascii { 0x80 } else { 0 });
            let offsets = (word & !TOPS) + ONES * (0x80 - first % 0x80);
            ascii_outside &= (offsets & !TOPS)
                .wrapping_add(ONES.wrapping_mul(0x80_u64.wrapping_sub(ascii_count)));
            others_outside &= if past_ascii { 0 } else { TOPS };
        }
    }
    ascii_outside & !word | others_outside & word
}
