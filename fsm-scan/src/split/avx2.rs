//! Splits a chunk with AVX2, on a processor that has it.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering};

use super::{BLOCK, Boundaries, Chunk, Output, SHUFFLES, Split, Vectors, flag, split_with};

/// Shows that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

impl Native {
    /// What the instructions are called.
    pub const NAME: &str = "AVX2";

    /// Asks the processor once, since that is slow in a virtual machine.
    #[inline]
    pub fn detect() -> Option<Self> {
        static KNOWN: AtomicU8 = AtomicU8::new(0);
        if KNOWN.load(Ordering::Relaxed) == 0 {
            KNOWN.store(1 + u8::from(has_avx2()), Ordering::Relaxed);
        }
        (KNOWN.load(Ordering::Relaxed) == 2).then_some(Native(()))
    }

    #[inline]
    pub(super) fn split(self, chunk: &Chunk, boundaries: &mut Boundaries, output: Output) -> Split {
        #[inline]
        #[target_feature(enable = "avx2,popcnt")]
        unsafe fn split(
            native: Native,
            chunk: &Chunk,
            boundaries: &mut Boundaries,
            output: Output,
        ) -> Split {
            split_with(native, chunk, boundaries, output)
        }
        // SAFETY: `self` shows that the processor has these instructions.
        unsafe { split(self, chunk, boundaries, output) }
    }
}

#[inline]
fn has_avx2() -> bool {
    if cfg!(miri) {
        return cfg!(target_feature = "avx2");
    }
    const POPCNT_OSXSAVE_AVX: u32 = 1 << 23 | 1 << 27 | 1 << 28;
    const SAVES_SSE_AND_AVX: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    // SAFETY: every x86-64 has CPUID, and OSXSAVE says that XGETBV may be used.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_OSXSAVE_AVX == POPCNT_OSXSAVE_AVX
            && _xgetbv(0) & SAVES_SSE_AND_AVX == SAVES_SSE_AND_AVX
            && __cpuid_count(7, 0).ebx & AVX2 != 0
    }
}

/// The shift that makes a flag the sign of its state.
const fn to_sign(flag: u16) -> i32 {
    flag.leading_zeros() as i32
}

impl Vectors for Native {
    #[inline(always)]
    fn boundaries(self, begins: &[u16; BLOCK], began: &[u16; BLOCK]) -> u32 {
        // SAFETY: `self` shows that there is AVX2. Vectors and arrays of one size take any bits.
        unsafe {
            let [a, b] = transmute::<[u16; BLOCK], [__m256i; 2]>(*begins);
            let [c, d] = transmute::<[u16; BLOCK], [__m256i; 2]>(*began);
            const BEGINS: i32 = to_sign(flag::BEGINS);
            const BEGAN: i32 = to_sign(flag::BEGAN);
            let low = _mm256_or_si256(
                _mm256_slli_epi16::<BEGINS>(a),
                _mm256_slli_epi16::<BEGAN>(c),
            );
            let high = _mm256_or_si256(
                _mm256_slli_epi16::<BEGINS>(b),
                _mm256_slli_epi16::<BEGAN>(d),
            );
            // Packing works within each half of a vector, which the permutation undoes.
            let bytes = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high));
            _mm256_movemask_epi8(bytes) as u32
        }
    }

    #[inline(always)]
    fn kept(self, states: &[u16; 8]) -> u8 {
        // SAFETY: as in `boundaries`.
        unsafe {
            let signs =
                _mm_slli_epi16::<{ to_sign(flag::SKIP) }>(transmute::<[u16; 8], __m128i>(*states));
            !_mm_movemask_epi8(_mm_packs_epi16(signs, signs)) as u8
        }
    }

    #[inline(always)]
    fn compress(self, numbers: &[u16; 8], mask: u8) -> [u16; 8] {
        // SAFETY: as in `boundaries`.
        unsafe {
            let shuffle = transmute::<[u8; 16], __m128i>(SHUFFLES[usize::from(mask)]);
            transmute(_mm_shuffle_epi8(
                transmute::<[u16; 8], __m128i>(*numbers),
                shuffle,
            ))
        }
    }

    #[inline(always)]
    fn widen(self, numbers: [u16; 8], base: u32) -> [u32; 8] {
        // SAFETY: as in `boundaries`.
        unsafe {
            let wide = _mm256_cvtepu16_epi32(transmute::<[u16; 8], __m128i>(numbers));
            transmute(_mm256_add_epi32(wide, _mm256_set1_epi32(base as i32)))
        }
    }
}
