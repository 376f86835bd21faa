//! Splits a text into lexemes, given the state of a tokenizing automaton after each of its bytes.
//!
//! A *lexeme* is the text of one token, skip or error, and a *boundary* is an offset between two. The
//! low bits of a state are [flags](flag) that say where the boundaries are. The first pass lists each
//! boundary with the state before it. The second pairs the boundaries and drops the skips. Neither
//! has a branch that depends on the text: each packs eight numbers at a time by a mask.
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

/// The boundaries of a chunk, between the two passes.
pub struct Boundaries {
    /// Each counts from the first offset of the chunk. The list starts at index 1.
    offsets: [u16; ROOM],
    states_before: [u16; ROOM],
}

impl Boundaries {
    pub const EMPTY: Self = Boundaries {
        offsets: [0; ROOM],
        states_before: [0; ROOM],
    };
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
    /// A bit for each state of `begins` that has that flag, or whose next in `began` has that.
    fn boundaries(self, begins: &[u16; BLOCK], began: &[u16; BLOCK]) -> u32;

    /// A bit for each state that is no skip.
    fn kept(self, states: &[u16; 8]) -> u8;

    /// The numbers whose bits are set, and then anything.
    fn compress(self, numbers: &[u16; 8], mask: u8) -> [u16; 8];

    /// Each number plus `base`.
    fn widen(self, numbers: [u16; 8], base: u32) -> [u32; 8];
}

/// For each mask, the bytes that [`Vectors::compress`] picks.
#[allow(dead_code, reason = "some targets have no vectors")]
static SHUFFLES: [[u8; 16]; 256] = {
    let (mut shuffles, mut index) = ([[0; 16]; 256], 0);
    while index < 256 * 8 {
        let (mask, bit) = (index / 8, index % 8);
        if mask >> bit & 1 != 0 {
            let place = 2 * (mask % (1 << bit) as usize).count_ones() as usize;
            (shuffles[mask][place], shuffles[mask][place + 1]) = (2 * bit as u8, 2 * bit as u8 + 1);
        }
        index += 1;
    }
    shuffles
};

#[inline(always)]
fn at<const N: usize, T>(numbers: &[T], index: usize) -> &[T; N] {
    numbers[index..]
        .first_chunk()
        .expect("the arrays are padded")
}

#[inline(always)]
#[allow(dead_code, reason = "some targets have no vectors")]
fn split_with(
    vectors: impl Vectors,
    chunk: &Chunk,
    boundaries: &mut Boundaries,
    output: Output,
) -> Split {
    let length = (chunk.states.len() - PADDING).min(CHUNK);
    let Boundaries {
        offsets,
        states_before,
    } = boundaries;
    let (mut count, mut these) = (0, [0, 1, 2, 3, 4, 5, 6, 7_u16]);
    for first in (0..length).step_by(BLOCK) {
        let states: &[u16; BLOCK + 2] = at(chunk.states, first);
        let mut mask = vectors.boundaries(at(states, 1), at(states, 2));
        if length - first < BLOCK {
            mask &= (1 << (length - first)) - 1;
        }
        // With this bound, the compiler sees that the stores need no checks.
        count = count.min(CHUNK);
        for (part, mask) in mask.to_le_bytes().into_iter().enumerate() {
            offsets[1 + count..][..8].copy_from_slice(&vectors.compress(&these, mask));
            states_before[count..][..8]
                .copy_from_slice(&vectors.compress(at(states, 8 * part), mask));
            count += mask.count_ones() as usize;
            for offset in &mut these {
                *offset = offset.wrapping_add(8);
            }
        }
    }
    let count = count.min(CHUNK);
    states_before[count..][..8].fill(flag::SKIP);

    let (base, mut kept, mut flags) = (chunk.first_offset, 0, [0; 8]);
    for first in (0..count).step_by(8) {
        let states = at(states_before, first);
        let mask = vectors.kept(states);
        kept = kept.min(CHUNK);
        let starts = vectors.compress(at(offsets, first), mask);
        let ends = vectors.compress(at(offsets, first + 1), mask);
        output.starts[kept..][..8].copy_from_slice(&vectors.widen(starts, base));
        output.ends[kept..][..8].copy_from_slice(&vectors.widen(ends, base));
        output.states[kept..][..8].copy_from_slice(&vectors.compress(states, mask));
        for index in 0..8 {
            flags[index] |= states[index];
        }
        kept += mask.count_ones() as usize;
    }
    if states_before[0] & flag::SKIP == 0 {
        output.starts[0] = chunk.last_boundary;
    }
    Split {
        count: kept,
        last_boundary: if count == 0 {
            chunk.last_boundary
        } else {
            base + u32::from(offsets[count])
        },
        needs_rescan: flags.iter().fold(0, |all, flags| all | flags) & flag::RESCAN != 0,
    }
}
