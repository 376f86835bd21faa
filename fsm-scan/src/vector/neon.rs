//! The search in NEON, on little-endian AArch64.

use core::arch::aarch64::*;

use super::{BLOCK, Ranges, Vector};

/// The vector instructions of the target.
#[derive(Debug)]
pub enum Native {}

impl Vector for Native {
    const NAME: &str = "NEON";

    #[inline(always)]
    fn run_length(block: &[u8; BLOCK], from: usize, ranges: &[Ranges]) -> usize {
        // SAFETY: the target has NEON. The load reads the whole of an array, and needs no alignment.
        let outside = unsafe {
            let (bytes, mut outside) = (vld1q_u8(block.as_ptr()), vdupq_n_u8(u8::MAX));
            for Ranges(numbers) in ranges {
                for index in 0..4 {
                    let offsets = vsubq_u8(bytes, vdupq_n_u8(numbers[index]));
                    outside = vandq_u8(outside, vcgtq_u8(offsets, vdupq_n_u8(numbers[4 + index])));
                }
            }
            // NEON cannot gather one bit of each byte. A narrowing shift gathers four.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(outside));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        };
        let outside = outside.checked_shr(4 * from as u32).unwrap_or(0);
        (outside.trailing_zeros() as usize / 4).min(BLOCK - from)
    }
}
