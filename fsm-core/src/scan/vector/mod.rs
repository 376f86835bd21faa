//! What vector instructions speed up, each with a portable form that works on eight bytes at a time.
//! All the scanner's unsafe code is in `x86`, which takes the place of `native` on that processor.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid-unsafe")
    ),
    path = "x86/mod.rs"
)]
mod native;
mod portable;

#[cfg(feature = "std")]
pub(super) use native::{Wide, prefetch, store_pair};

use crate::tables::Stops;

/// Two numbers that vectors move as one.
#[cfg(feature = "std")]
pub(super) type Pair = [u16; 2];

/// The widest instructions that may be used. The processor may have less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vectors {
    /// None.
    Portable,
    /// Those of every x86-64.
    Sse2,
    /// Chosen at run time, so only with `std`.
    Avx2,
}

/// How many bytes at the start of the text are surely no stops. It may fall short by a vector.
#[inline(always)]
pub(super) fn run_length(text: &[u8], stops: Stops, vectors: Vectors) -> usize {
    match vectors {
        Vectors::Portable => portable::run_length(text, stops, vectors),
        _ => native::run_length(text, stops, vectors),
    }
}

/// Sets a bit of `masks` for each of the states that is below `bound`, which is not 0.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn mark_below(states: &[u16], bound: u16, masks: &mut [u64], vectors: Vectors) {
    match vectors {
        Vectors::Portable => portable::mark_below(states, bound, masks, vectors),
        _ => native::mark_below(states, bound, masks, vectors),
    }
}

/// The top bits of the eight bytes of a word.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn top_bits(word: u64) -> u64 {
    (word & portable::TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
}
