//! Splits a chunk with AVX2, on a processor that has it.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering};

use super::{
    BLOCK, Boundaries, Chunk, Lexemes, Output, SET_BITS, Split, Vectors, flag, split_with,
};

/// Shows that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

impl Native {
    /// Asks the processor once, since that is slow in a virtual machine.
    #[inline]
    pub fn detect() -> Option<Self> {
        static KNOWN: AtomicU8 = AtomicU8::new(0);
        if KNOWN.load(Ordering::Relaxed) == 0 {
            KNOWN.store(1 + u8::from(has_avx2()), Ordering::Relaxed);
        }
        (KNOWN.load(Ordering::Relaxed) == 2).then_some(Native(()))
    }

    /// Asks for these bytes to be brought into the second-level cache.
    #[inline]
    pub fn prefetch(self, bytes: &[u8]) {
        for line in bytes.chunks(64) {
            // SAFETY: every x86-64 has this instruction, and it reads nothing.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) }
        }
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

/// For each mask and each of its bits, a shuffle that puts that bit's state into the high half of a
/// number. The low half is [`ZEROS`] plus the index of the bit.
static SHUFFLES: Aligned<[[u32; 8]; 256]> = {
    let (mut shuffles, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        let bit = SET_BITS[index / 8][index % 8] as u32;
        shuffles[index / 8][index % 8] = (2 * bit + 1) << 24 | (2 * bit) << 16 | ZEROS as u32 | bit;
        index += 1;
    }
    Aligned(shuffles)
};

/// As a shuffle, two bytes that pick nothing.
const ZEROS: u16 = 0x8080;

static PERMUTATIONS: [[u8; 8]; 256] = SET_BITS;

#[repr(align(32))]
struct Aligned<T>(T);

impl Vectors for Native {
    /// What is added to the low halves of a shuffle.
    type Offsets = __m256i;

    // SAFETY: vectors and arrays of one size take any bits.
    const FIRST_OFFSETS: __m256i = unsafe { transmute([ZEROS.wrapping_neg(); 16]) };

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
    fn count_ones(self, mask: u8) -> usize {
        mask.count_ones() as usize
    }

    #[inline(always)]
    fn list(self, states_before: &[u16; 8], first: &mut __m256i, mask: u8) -> [u32; 8] {
        // SAFETY: as in `boundaries`.
        unsafe {
            let shuffle = transmute::<[u32; 8], __m256i>(SHUFFLES.0[usize::from(mask)]);
            let states = transmute::<[u16; 8], __m128i>(*states_before);
            let states = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(states), shuffle);
            let offsets = _mm256_add_epi16(shuffle, *first);
            *first = _mm256_add_epi16(*first, _mm256_set1_epi16(8));
            transmute(_mm256_blend_epi16::<0b1010_1010>(offsets, states))
        }
    }

    #[inline(always)]
    fn pair(self, starts: &[u32; 8], ends: &[u32; 8], base: u32) -> Lexemes {
        // SAFETY: as in `boundaries`.
        unsafe {
            let [starts, ends] = transmute::<[[u32; 8]; 2], [__m256i; 2]>([*starts, *ends]);
            let skips = _mm256_slli_epi32::<{ to_sign(flag::SKIP) }>(ends);
            let kept = !_mm256_movemask_ps(_mm256_castsi256_ps(skips)) as u8;
            let indices = i64::from_le_bytes(PERMUTATIONS[usize::from(kept)]);
            let indices = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(indices));
            let starts = _mm256_permutevar8x32_epi32(starts, indices);
            let ends = _mm256_permutevar8x32_epi32(ends, indices);
            let (low_half, base) = (_mm256_set1_epi32(0xffff), _mm256_set1_epi32(base as i32));
            let starts = _mm256_add_epi32(_mm256_and_si256(starts, low_half), base);
            let states = _mm256_srli_epi32::<16>(ends);
            let states = _mm_packus_epi32(
                _mm256_castsi256_si128(states),
                _mm256_extracti128_si256::<1>(states),
            );
            let ends = _mm256_add_epi32(_mm256_and_si256(ends, low_half), base);
            Lexemes {
                count: self.count_ones(kept),
                starts: transmute::<__m256i, [u32; 8]>(starts),
                ends: transmute::<__m256i, [u32; 8]>(ends),
                states: transmute::<__m128i, [u16; 8]>(states),
            }
        }
    }
}
