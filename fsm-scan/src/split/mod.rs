//! Splits a text into lexemes, given the state of a tokenizing automaton after each of its bytes.
//!
//! A *lexeme* is the text of one token, skip or error, and a *boundary* is an offset between two. The
//! low bits of a state are [flags](flag) that say where the boundaries are. The first pass gathers them
//! into masks. The second lists each boundary with the state before it. The third pairs the boundaries
//! and drops the skips. None has a branch that depends on the text: the last two pack eight numbers
//! at a time by a mask.
//!
//! ```text
//! text        a b   +          states      B . B B   (B begins a lexeme)
//! boundaries  0 2 3 4          lexemes     0..2, 3..4, less the skip 2..3
//! ```

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_env = "sgx"),
    not(feature = "forbid-unsafe")
))]
#[path = "avx2.rs"]
mod native;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid-unsafe")
))]
#[path = "neon.rs"]
mod native;
mod portable;
#[cfg(not(all(
    any(
        all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(target_env = "sgx")
        ),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        )
    ),
    not(feature = "forbid-unsafe")
)))]
use portable as native;

pub use native::Native;

/// The bits of a state.
pub mod flag {
    /// A lexeme begins with the byte that led here.
    pub const BEGINS: u16 = 1;
    /// A lexeme begins with the byte before that one.
    pub const BEGAN: u16 = 2;
    /// A lexeme that ends here is a skip.
    pub const SKIP: u16 = 4;
    /// A lexeme that ends here must be read again, a token at a time.
    pub const RESCAN: u16 = 8;
}

/// How many offsets are tested at once.
const BLOCK: usize = 32;

/// The most offsets that one call tests. It is no power of two, which would put the lanes that are
/// made of chunks into the same sets of the cache.
pub const CHUNK: usize = 34 * BLOCK;

/// How many states past the last offset may be read. Only the first two mean anything.
pub const PADDING: usize = BLOCK + 2;

/// The length of the arrays that take the lexemes of a chunk.
pub const ROOM: usize = CHUNK + 2 * BLOCK;

/// The boundaries of a chunk, from index 1.
///
/// The low half of each is its offset from the start of the chunk, and the high half is the state
/// before it. As two lists of 16 bits they would be stored at odd addresses, which is slow on Zen 3.
pub struct Boundaries([u32; ROOM]);

impl Boundaries {
    pub const EMPTY: Self = Boundaries([0; ROOM]);
}

/// The offsets to test for boundaries.
pub struct Chunk<'a> {
    /// The state before the first offset, and then [`PADDING`] more states than there are offsets.
    pub states: &'a [u16],
    pub first_offset: u32,
    /// The last boundary before the chunk.
    pub last_boundary: u32,
}

/// Takes the lexemes that end in a chunk and are no skips.
pub struct Output<'a> {
    pub starts: &'a mut [u32; ROOM],
    pub ends: &'a mut [u32; ROOM],
    /// The state in which each ends.
    pub states: &'a mut [u16; ROOM],
}

impl Output<'_> {
    #[inline]
    pub fn reborrow(&mut self) -> Output<'_> {
        Output {
            starts: self.starts,
            ends: self.ends,
            states: self.states,
        }
    }
}

/// What a chunk has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    /// How many lexemes were written.
    pub count: usize,
    pub last_boundary: u32,
    /// Whether any has the flag [`RESCAN`](flag::RESCAN).
    pub needs_rescan: bool,
}

/// Splits a chunk, with the vector instructions that are given.
#[inline]
pub fn split(
    native: Option<Native>,
    chunk: &Chunk,
    boundaries: &mut Boundaries,
    output: Output,
) -> Split {
    match native {
        Some(native) => native.split(chunk, boundaries, output),
        None => portable::split(chunk, output),
    }
}

/// A set of instructions.
#[allow(dead_code, reason = "some targets have none")]
trait Vectors: Copy {
    /// Eight offsets in a row.
    type Offsets;

    const FIRST_OFFSETS: Self::Offsets;

    /// A bit for each state of `begins` that has that flag, or whose next in `began` has that.
    fn boundaries(self, begins: &[u16; BLOCK], began: &[u16; BLOCK]) -> u32;

    fn count_ones(self, mask: u8) -> usize;

    /// The [`Boundaries`] whose bits are set, and then anything. It then moves the offsets on
    /// by eight.
    fn list(self, states_before: &[u16; 8], offsets: &mut Self::Offsets, mask: u8) -> [u32; 8];

    /// The lexemes that lie between these [`Boundaries`] and are no skips. Offsets count from `base`.
    fn pair(self, starts: &[u32; 8], ends: &[u32; 8], base: u32) -> Lexemes;
}

/// Up to eight lexemes, and then anything.
struct Lexemes {
    count: usize,
    starts: [u32; 8],
    ends: [u32; 8],
    states: [u16; 8],
}

/// For each mask, the indices of its bits.
#[allow(dead_code, reason = "some targets have no vectors")]
const SET_BITS: [[u8; 8]; 256] = {
    let (mut indices, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        let (mask, bit) = (index / 8, index % 8);
        if mask >> bit & 1 != 0 {
            indices[mask][(mask % (1 << bit) as usize).count_ones() as usize] = bit as u8;
        }
        index += 1;
    }
    indices
};

#[inline(always)]
fn at<const N: usize, T>(numbers: &[T], index: usize) -> &[T; N] {
    numbers[index..]
        .first_chunk()
        .expect("the arrays are padded")
}

#[inline(always)]
#[allow(dead_code, reason = "some targets have no vectors")]
fn split_with<V: Vectors>(
    vectors: V,
    chunk: &Chunk,
    boundaries: &mut Boundaries,
    output: Output,
) -> Split {
    let length = (chunk.states.len() - PADDING).min(CHUNK);
    let (states, Boundaries(boundaries)) = (&chunk.states[..length + PADDING], boundaries);
    let mut masks = [[0; BLOCK / 8]; CHUNK / BLOCK];
    let masks = &mut masks[..length.div_ceil(BLOCK)];
    for (block, mask) in masks.iter_mut().enumerate() {
        let states: &[u16; BLOCK + 2] = at(states, block * BLOCK);
        *mask = vectors
            .boundaries(at(states, 1), at(states, 2))
            .to_le_bytes();
    }
    if let Some(last) = masks.last_mut() {
        let excess = length.next_multiple_of(BLOCK) - length;
        *last = (u32::from_le_bytes(*last) & u32::MAX >> excess).to_le_bytes();
    }

    let (mut count, mut offsets) = (0, V::FIRST_OFFSETS);
    for (masks, states) in masks.iter().zip(states.chunks_exact(BLOCK)) {
        // With this bound, the compiler sees that the stores need no checks.
        count = count.min(CHUNK);
        for (part, &mask) in masks.iter().enumerate() {
            let listed = vectors.list(at(states, 8 * part), &mut offsets, mask);
            boundaries[1 + count..][..8].copy_from_slice(&listed);
            count += vectors.count_ones(mask);
        }
    }
    let count = count.min(CHUNK);
    let high_half = |flag: u16| u32::from(flag) << 16;
    boundaries[1 + count..][..8].fill(high_half(flag::SKIP));

    let (base, mut kept, mut flags) = (chunk.first_offset, 0, [0; 8]);
    for first in (0..count).step_by(8) {
        let ends = at(boundaries, first + 1);
        let lexemes = vectors.pair(at(boundaries, first), ends, base);
        kept = kept.min(CHUNK);
        output.starts[kept..][..8].copy_from_slice(&lexemes.starts);
        output.ends[kept..][..8].copy_from_slice(&lexemes.ends);
        output.states[kept..][..8].copy_from_slice(&lexemes.states);
        for index in 0..8 {
            flags[index] |= ends[index];
        }
        kept += lexemes.count;
    }
    if boundaries[1] & high_half(flag::SKIP) == 0 {
        output.starts[0] = chunk.last_boundary;
    }
    Split {
        count: kept,
        last_boundary: match count {
            0 => chunk.last_boundary,
            _ => base + u32::from(boundaries[count] as u16),
        },
        needs_rescan: flags.iter().fold(0, |all, flags| all | flags) & high_half(flag::RESCAN) != 0,
    }
}
