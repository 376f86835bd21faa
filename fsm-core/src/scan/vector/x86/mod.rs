//! The searches in SSE2, which this module is only compiled with, and in AVX2 where it is found.

#[cfg(feature = "std")]
mod wide;

use core::arch::x86_64::*;

#[cfg(feature = "std")]
pub(in crate::scan) use wide::Wide;

use super::Vectors;
use crate::tables::Stops;

/// Defines `run_length` for one width of vector.
macro_rules! run_length {
    ($feature:literal $name:ident $width:literal:
     $load:ident $splat:ident $equal:ident $or:ident $and:ident $subtract:ident $mask:ident) => {
        /// # Safety
        /// The processor has the feature.
        #[target_feature(enable = $feature)]
        #[inline]
        unsafe fn $name(text: &[u8], stops: Stops) -> usize {
            let mut length = 0;
            while let Some(chunk) = text[length..].first_chunk::<$width>() {
                // SAFETY: the chunk has a vector's bytes, and the load needs no alignment.
                let found = unsafe {
                    let bytes = $load(chunk.as_ptr().cast());
                    let [a, b, c] = stops.bytes;
                    let listed = $or(
                        $equal(bytes, $splat(a as i8)),
                        $equal(bytes, $splat(b as i8)),
                    );
                    let listed = $or(listed, $equal(bytes, $splat(c as i8)));
                    let not_below = $equal($subtract($splat(stops.below as i8), bytes), $splat(0));
                    let high = $and(bytes, $splat(-i8::from(stops.past_ascii)));
                    $mask($or($or(listed, high), $equal(not_below, $splat(0))))
                };
                if found != 0 {
                    return length + found.trailing_zeros() as usize;
                }
                length += $width;
            }
            length
        }
    };
}

run_length!("sse2" run_length_sse2 16:
    _mm_loadu_si128 _mm_set1_epi8 _mm_cmpeq_epi8 _mm_or_si128 _mm_and_si128 _mm_subs_epu8 _mm_movemask_epi8);
#[cfg(feature = "std")]
run_length!("avx2" run_length_avx2 32:
    _mm256_loadu_si256 _mm256_set1_epi8 _mm256_cmpeq_epi8 _mm256_or_si256 _mm256_and_si256 _mm256_subs_epu8 _mm256_movemask_epi8);

#[inline(always)]
pub(super) fn run_length(text: &[u8], stops: Stops, _vectors: Vectors) -> usize {
    #[cfg(feature = "std")]
    if text.len() >= 128 && Wide::detect(_vectors).is_some() {
        // SAFETY: AVX2 was just detected.
        return unsafe { run_length_avx2(text, stops) };
    }
    // SAFETY: the target has SSE2.
    unsafe { run_length_sse2(text, stops) }
}

#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn mark_below(states: &[u16], bound: u16, masks: &mut [u64], _: Vectors) {
    for (block, mask) in states.chunks_exact(64).zip(masks) {
        *mask = 0;
        for (index, part) in block.chunks_exact(16).enumerate() {
            // SAFETY: the target has SSE2, the part is two vectors long, and loads need no alignment.
            let bits = unsafe {
                let (last, zero) = (_mm_set1_epi16((bound - 1) as i16), _mm_setzero_si128());
                let low = _mm_subs_epu16(_mm_loadu_si128(part.as_ptr().cast()), last);
                let high = _mm_subs_epu16(_mm_loadu_si128(part[8..].as_ptr().cast()), last);
                _mm_movemask_epi8(_mm_packs_epi16(
                    _mm_cmpeq_epi16(low, zero),
                    _mm_cmpeq_epi16(high, zero),
                ))
            };
            *mask |= u64::from(bits as u16) << (16 * index);
        }
    }
}

/// Asks for the text to be brought into the cache.
#[cfg(feature = "std")]
#[inline(always)]
pub(in crate::scan) fn prefetch(text: &[u8]) {
    for line in text.chunks_exact(64) {
        // SAFETY: the target has SSE, and this is a hint that reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) };
    }
}

/// Writes two states with one store. In safe code the compiler makes two, and a store of 16 bits
/// takes longer than a step.
#[cfg(feature = "std")]
#[inline(always)]
pub(in crate::scan) fn store_pair(states: &mut [u16], at: usize, first: u16, second: u16) {
    assert!(at < states.len() && at + 1 < states.len());
    let pair = first as u32 | (second as u32) << 16;
    // SAFETY: both states are within the slice, and the write needs no alignment.
    unsafe { (*states.as_mut_ptr().add(at).cast::<[u8; 4]>()) = pair.to_le_bytes() };
}
