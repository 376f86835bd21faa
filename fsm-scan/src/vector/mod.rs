//! The search for the end of a run of bytes, sixteen at a time.
//!
//! Each target uses only the instructions that it is compiled for, so nothing is detected at run
//! time. The files for those instructions have all the unsafe code of the scanner. They read from
//! arrays of fixed size, and so trust nothing in the tables.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid-unsafe")
    ),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "forbid-unsafe")
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(
        target_arch = "wasm32",
        target_feature = "simd128",
        not(feature = "forbid-unsafe")
    ),
    path = "simd128.rs"
)]
mod native;
mod portable;

pub use native::Native;
pub use portable::Portable;

/// The bytes of a vector.
pub const BLOCK: usize = 16;

/// A set of bytes, as four ranges: the first byte of each, then for each how many more it has.
///
/// A range may wrap from 255 to 0, so "all but a quote" is one range. It has either all bytes
/// past ASCII or none. A set with fewer ranges repeats one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranges(pub [u8; 8]);

/// A set of instructions.
pub trait Vector {
    /// What the instructions are called.
    const NAME: &str;

    /// How many bytes of the block from the index `from`, which is at most 16, lie in the ranges.
    fn run_length(block: &[u8; BLOCK], from: usize, ranges: &[Ranges]) -> usize;
}

/// The offset of the first byte from `at` that is not in the ranges. Near the end it searches the
/// last block of the text.
#[inline(always)]
pub fn run_end<V: Vector>(text: &[u8], mut at: usize, ranges: &[Ranges; 1]) -> usize {
    while let Some(block) = text[at..].first_chunk() {
        let length = V::run_length(block, 0, ranges);
        if length < BLOCK {
            return at + length;
        }
        at += BLOCK;
    }
    match text.last_chunk() {
        Some(block) => at + V::run_length(block, at + BLOCK - text.len(), ranges),
        None => short_run_end(text, at, ranges[0]),
    }
}

/// As [`run_end`], in a text shorter than a block.
#[inline(never)]
fn short_run_end(text: &[u8], at: usize, Ranges(numbers): Ranges) -> usize {
    let has = |&&byte: &&u8| {
        (0..4).fold(false, |has, index| {
            has | (byte.wrapping_sub(numbers[index]) <= numbers[4 + index])
        })
    };
    at + text[at..].iter().take_while(has).count()
}
