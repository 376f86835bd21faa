//! Splits a chunk with NEON, on little-endian AArch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::{BLOCK, Boundaries, Chunk, Output, SHUFFLES, Split, Vectors, flag, split_with};

/// The vector instructions of the target.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

impl Native {
    /// What the instructions are called.
    pub const NAME: &str = "NEON";

    #[inline]
    pub fn detect() -> Option<Self> {
        Some(Native(()))
    }

    #[inline]
    pub(super) fn split(self, chunk: &Chunk, boundaries: &mut Boundaries, output: Output) -> Split {
        split_with(self, chunk, boundaries, output)
    }
}

/// NEON cannot gather one bit of each number. Each keeps a bit of its own, and they are added.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl Vectors for Native {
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

    #[inline(always)]
    fn kept(self, states: &[u16; 8]) -> u8 {
        // SAFETY: as in `boundaries`.
        unsafe {
            let low_bytes = vmovn_u16(transmute::<[u16; 8], uint16x8_t>(*states));
            let bits = vget_low_u8(transmute::<[u8; 16], uint8x16_t>(BITS));
            vaddv_u8(vbic_u8(
                bits,
                vtst_u8(low_bytes, vdup_n_u8(flag::SKIP as u8)),
            ))
        }
    }

    #[inline(always)]
    fn compress(self, numbers: &[u16; 8], mask: u8) -> [u16; 8] {
        // SAFETY: as in `boundaries`.
        unsafe {
            let shuffle = transmute::<[u8; 16], uint8x16_t>(SHUFFLES[usize::from(mask)]);
            transmute(vqtbl1q_u8(
                transmute::<[u16; 8], uint8x16_t>(*numbers),
                shuffle,
            ))
        }
    }

    #[inline(always)]
    fn widen(self, numbers: [u16; 8], base: u32) -> [u32; 8] {
        numbers.map(|number| base.wrapping_add(number.into()))
    }
}
