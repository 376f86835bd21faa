//! Splits a chunk with NEON, on little-endian AArch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::{
    BLOCK, Boundaries, Chunk, Lexemes, Output, SET_BITS, Split, Vectors, flag, split_with,
};

/// The vector instructions of the target.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

impl Native {
    #[inline]
    pub fn detect() -> Option<Self> {
        Some(Native(()))
    }

    /// Does nothing, since stable Rust has no such instruction for this target.
    #[inline]
    pub fn prefetch(self, _: &[u8]) {}

    #[inline]
    pub(super) fn split(self, chunk: &Chunk, boundaries: &mut Boundaries, output: Output) -> Split {
        split_with(self, chunk, boundaries, output)
    }
}

/// NEON cannot gather one bit of each number. Each keeps a bit of its own, and they are added.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// For each mask, the bytes of the numbers whose bits are set.
static SHUFFLES: [[u16; 8]; 256] = {
    let (mut shuffles, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        let bit = SET_BITS[index / 8][index % 8] as u16;
        shuffles[index / 8][index % 8] = (2 * bit + 1) << 8 | (2 * bit);
        index += 1;
    }
    shuffles
};

/// The numbers whose bits are set, and then anything.
#[inline(always)]
fn compress(numbers: uint16x8_t, mask: u8) -> uint16x8_t {
    // SAFETY: the target has NEON. Vectors and arrays of one size take any bits.
    unsafe {
        let shuffle = transmute::<[u16; 8], uint8x16_t>(SHUFFLES[usize::from(mask)]);
        vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(numbers), shuffle))
    }
}

impl Vectors for Native {
    type Offsets = uint16x8_t;

    // SAFETY: vectors and arrays of one size take any bits.
    const FIRST_OFFSETS: uint16x8_t = unsafe { transmute([0_u16, 1, 2, 3, 4, 5, 6, 7]) };

    #[inline(always)]
    fn boundaries(self, begins: &[u16; BLOCK], began: &[u16; BLOCK]) -> u32 {
        // SAFETY: the target has NEON. Vectors and arrays of one size take any bits.
        unsafe {
            let begins = transmute::<[u16; BLOCK], [uint8x16_t; 4]>(*begins);
            let began = transmute::<[u16; BLOCK], [uint8x16_t; 4]>(*began);
            let bits = |at: usize| {
                // The flags are in the low byte of each state.
                let begins = vtstq_u8(
                    vuzp1q_u8(begins[at], begins[at + 1]),
                    vdupq_n_u8(flag::BEGINS as u8),
                );
                let began = vtstq_u8(
                    vuzp1q_u8(began[at], began[at + 1]),
                    vdupq_n_u8(flag::BEGAN as u8),
                );
                vandq_u8(
                    vorrq_u8(begins, began),
                    transmute::<[u8; 16], uint8x16_t>(BITS),
                )
            };
            let pairs = vpaddq_u8(bits(0), bits(2));
            let fours = vpaddq_u8(pairs, pairs);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }

    /// The target counts bits only in a vector, which takes four instructions.
    #[inline(always)]
    fn count_ones(self, mask: u8) -> usize {
        static COUNTS: [u8; 256] = {
            let (mut counts, mut mask) = ([0; 256], 0);
            while mask < 256 {
                counts[mask] = mask.count_ones() as u8;
                mask += 1;
            }
            counts
        };
        // The remainder shows the compiler that the count is small, which spares the stores their checks.
        usize::from(COUNTS[usize::from(mask)] % 16)
    }

    #[inline(always)]
    fn list(self, states_before: &[u16; 8], all: &mut uint16x8_t, mask: u8) -> [u32; 8] {
        // SAFETY: as in `boundaries`.
        unsafe {
            let offsets = compress(*all, mask);
            *all = vaddq_u16(*all, vdupq_n_u16(8));
            let states = compress(transmute::<[u16; 8], uint16x8_t>(*states_before), mask);
            transmute([vzip1q_u16(offsets, states), vzip2q_u16(offsets, states)])
        }
    }

    #[inline(always)]
    fn pair(self, starts: &[u32; 8], ends: &[u32; 8], base: u32) -> Lexemes {
        // SAFETY: as in `boundaries`.
        unsafe {
            let [a, b] = transmute::<[u32; 8], [uint16x8_t; 2]>(*starts);
            let [c, d] = transmute::<[u32; 8], [uint16x8_t; 2]>(*ends);
            let states = vuzp2q_u16(c, d);
            let bits = vget_low_u8(transmute::<[u8; 16], uint8x16_t>(BITS));
            let skips = vtst_u8(vmovn_u16(states), vdup_n_u8(flag::SKIP as u8));
            let kept = vaddv_u8(vbic_u8(bits, skips));
            let widen = |offsets| {
                let (offsets, base) = (compress(offsets, kept), vdupq_n_u32(base));
                let low = vaddw_u16(base, vget_low_u16(offsets));
                transmute::<[uint32x4_t; 2], [u32; 8]>([low, vaddw_high_u16(base, offsets)])
            };
            Lexemes {
                count: self.count_ones(kept),
                starts: widen(vuzp1q_u16(a, b)),
                ends: widen(vuzp1q_u16(c, d)),
                states: transmute::<uint16x8_t, [u16; 8]>(compress(states, kept)),
            }
        }
    }
}
