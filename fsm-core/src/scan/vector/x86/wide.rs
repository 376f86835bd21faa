//! The lanes' two passes in AVX2, which can move the chosen parts of a vector to its front.

use core::arch::x86_64::*;
use core::hint::black_box;
use core::ops::Range;

use super::super::{Pair, Vectors};

/// Proof that the processor has AVX2 and `popcnt`.
#[derive(Clone, Copy)]
pub(in crate::scan) struct Wide(());

impl Wide {
    #[inline(always)]
    pub(in crate::scan) fn detect(vectors: Vectors) -> Option<Wide> {
        let found =
            std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
        (found && vectors >= Vectors::Avx2).then_some(Wide(()))
    }

    /// For each state below `bound`, lists the state before it and its offset. Returns how many.
    /// After the first state, which is only there to be before one, come whole blocks from `at`.
    pub(in crate::scan) fn borders(
        self,
        states: &[u16],
        at: u16,
        bound: u16,
        out: &mut [Pair],
    ) -> usize {
        // SAFETY: `self` proves the features.
        unsafe { borders(states, at, bound, out) }
    }

    /// Lists the span between each two of the first `count` borders, and its last state, unless
    /// that is one of `skips`. Returns how many. Each slice needs room for eight more than `count`.
    pub(in crate::scan) fn pieces(
        self,
        borders: &[Pair],
        count: usize,
        skips: &Range<u16>,
        out: [&mut [Pair]; 2],
    ) -> usize {
        // SAFETY: `self` proves the features.
        unsafe { pieces(borders, count, skips, out) }
    }
}

/// For each byte, the places of its set bits.
static PLACES: [[u8; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut index = 0;
    while index < 8 * 256 {
        let (byte, bit) = (index / 8, index % 8);
        if byte >> bit & 1 != 0 {
            places[byte][(byte % (1 << bit)).count_ones() as usize] = bit as u8;
        }
        index += 1;
    }
    places
};

/// Writes eight pairs, of which the first are those that `mask` chooses.
///
/// # Safety
/// The processor has AVX2, and there is room for eight pairs at `out`.
#[inline(always)]
unsafe fn write_chosen(pairs: __m256i, mask: u8, out: *mut Pair) {
    // SAFETY: an entry of `PLACES` has the eight bytes that are loaded; the rest is the caller's.
    unsafe {
        let places = _mm256_cvtepu8_epi32(_mm_loadl_epi64(PLACES[mask as usize].as_ptr().cast()));
        _mm256_storeu_si256(out.cast(), _mm256_permutevar8x32_epi32(pairs, places));
    }
}

/// # Safety
/// The processor has the features.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn borders(states: &[u16], at: u16, bound: u16, out: &mut [Pair]) -> usize {
    assert!(out.len() >= states.len());
    let mut count = 0;
    // SAFETY: each load lies within a part of 32 states. `count` grows by at most eight for
    // eight states, so a write ends no further into `out` than its states do into theirs.
    unsafe {
        let (last, zero) = (
            _mm256_set1_epi16(bound.wrapping_sub(1) as i16),
            _mm256_setzero_si256(),
        );
        let offsets = _mm256_add_epi32(
            _mm256_set1_epi32(at.into()),
            _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
        );
        let mut offsets = _mm256_slli_epi32::<16>(offsets);
        // Seeing through these, the compiler would trade each load and addition for several shuffles.
        let (earlier, eight) = black_box((states, _mm256_set1_epi32(8 << 16)));
        for (part, earlier) in states[1..].chunks_exact(32).zip(earlier.chunks_exact(32)) {
            let low = _mm256_subs_epu16(_mm256_loadu_si256(part.as_ptr().cast()), last);
            let high = _mm256_subs_epu16(_mm256_loadu_si256(part[16..].as_ptr().cast()), last);
            let packed = _mm256_packs_epi16(
                _mm256_cmpeq_epi16(low, zero),
                _mm256_cmpeq_epi16(high, zero),
            );
            // Packing works within halves, and leaves the quarters in the order 0, 2, 1, 3.
            let [a, c, b, d] = _mm256_movemask_epi8(packed).to_le_bytes();
            for (mask, first) in [(a, 0), (b, 8), (c, 16), (d, 24)] {
                let before =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(earlier[first..].as_ptr().cast()));
                write_chosen(
                    _mm256_or_si256(before, offsets),
                    mask,
                    out.as_mut_ptr().add(count),
                );
                count += mask.count_ones() as usize;
                offsets = _mm256_add_epi32(offsets, eight);
            }
        }
    }
    count
}

/// # Safety
/// The processor has the features.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn pieces(
    borders: &[Pair],
    count: usize,
    skips: &Range<u16>,
    [spans, states]: [&mut [Pair]; 2],
) -> usize {
    assert!(
        count
            < borders
                .len()
                .min(spans.len())
                .min(states.len())
                .saturating_sub(8)
    );
    let (mut at, mut kept) = (0, 0);
    while at + 1 < count {
        // SAFETY: `kept` is at most `at`, and each slice has nine pairs from there.
        unsafe {
            let starts = _mm256_loadu_si256(borders.as_ptr().add(at).cast());
            let ends = _mm256_loadu_si256(borders.as_ptr().add(at + 1).cast());
            let last = _mm256_and_si256(ends, _mm256_set1_epi32(0xffff));
            let before = _mm256_cmpgt_epi32(_mm256_set1_epi32(skips.start.into()), last);
            let after = _mm256_cmpgt_epi32(last, _mm256_set1_epi32(i32::from(skips.end) - 1));
            let mut mask =
                _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_or_si256(before, after))) as u8;
            at += 8;
            if at >= count {
                mask &= 0x7f >> (at - count);
            }
            let both = _mm256_blend_epi16::<0b1010_1010>(_mm256_srli_epi32::<16>(starts), ends);
            write_chosen(both, mask, spans.as_mut_ptr().add(kept));
            write_chosen(last, mask, states.as_mut_ptr().add(kept));
            kept += mask.count_ones() as usize;
        }
    }
    kept
}
