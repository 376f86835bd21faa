//! The search in WebAssembly's vectors, where `-C target-feature=+simd128` enables them.

use core::arch::wasm32::*;

use super::{BLOCK, Ranges, Vector};

/// The vector instructions of the target.
#[derive(Debug)]
pub enum Native {}

impl Vector for Native {
    const NAME: &str = "simd128";

    #[inline(always)]
    fn run_length(block: &[u8; BLOCK], from: usize, ranges: &[Ranges]) -> usize {
        // SAFETY: the load reads the whole of an array, and needs no alignment.
        let bytes = unsafe { v128_load(block.as_ptr().cast()) };
        let mut outside = u8x16_splat(u8::MAX);
        for Ranges(numbers) in ranges {
            for index in 0..4 {
                let offsets = u8x16_sub(bytes, u8x16_splat(numbers[index]));
                outside = v128_and(outside, u8x16_gt(offsets, u8x16_splat(numbers[4 + index])));
            }
        }
        ((u32::from(u8x16_bitmask(outside)) | 1 << BLOCK) >> from).trailing_zeros() as usize
    }
}
