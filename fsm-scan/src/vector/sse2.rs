//! The search in SSE2, which every x86-64 has.

use core::arch::x86_64::*;

use super::{BLOCK, Ranges, Vector};

/// The vector instructions of the target.
#[derive(Debug)]
pub enum Native {}

impl Vector for Native {
    const NAME: &str = "SSE2";

    #[inline(always)]
    fn run_length(block: &[u8; BLOCK], from: usize, ranges: &[Ranges]) -> usize {
        // SAFETY: the target has SSE2. Each load reads the whole of an array, and needs no alignment.
        let outside = unsafe {
            let (bytes, mut outside) = (_mm_loadu_si128(block.as_ptr().cast()), _mm_set1_epi8(-1));
            for Ranges(numbers) in ranges {
                // SSE2 compares signed bytes only. With the top bits flipped, the order is the same.
                let numbers = _mm_loadl_epi64(numbers.as_ptr().cast());
                let numbers = _mm_xor_si128(numbers, _mm_set1_epi8(i8::MIN));
                let doubled = _mm_unpacklo_epi8(numbers, numbers);
                let firsts = _mm_unpacklo_epi16(doubled, doubled);
                let extents = _mm_unpackhi_epi16(doubled, doubled);
                macro_rules! outside {
                    ($range:literal) => {
                        _mm_cmpgt_epi8(
                            _mm_sub_epi8(bytes, _mm_shuffle_epi32::<{ $range * 0x55 }>(firsts)),
                            _mm_shuffle_epi32::<{ $range * 0x55 }>(extents),
                        )
                    };
                }
                let of_these = _mm_and_si128(
                    _mm_and_si128(outside!(0), outside!(1)),
                    _mm_and_si128(outside!(2), outside!(3)),
                );
                outside = _mm_and_si128(outside, of_these);
            }
            _mm_movemask_epi8(outside) as u32
        };
        ((outside | 1 << BLOCK) >> from).trailing_zeros() as usize
    }
}
