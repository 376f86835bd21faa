//! What the compiler has worked out about the automaton, so that the scanner need not step it a
//! byte at a time. The shapes change no token: each is a short way to what the transitions give.
//!
//! For each start state and first byte, an *entry* has a rule and a *tag*. The tag is a shape, and
//! for most shapes the number of a *group* of bytes:
//!
//! | Shape | The text is | And is a match of the rule |
//! |---|---|---|
//! | Single | The one byte | Unless the next byte is in the group |
//! | Word | A run of up to 15 bytes of `word` | Unless the next byte is in the group. It may be a keyword |
//! | Run | The byte, and a run of `run` | Unless the next byte is in the group |
//! | Quoted | The byte, and a run of `quoted` | With the next byte, if that is the first one again |
//! | Blanks | The byte, and a run of `blanks` | Never: each of its bytes is skipped |
//!
//! Where the condition fails, the scanner starts the token again by its transitions. A first byte
//! that has no shape is a single byte with the group [`NO_SHAPE`], which has every byte.
//!
//! Each looping state also has a set of bytes on which it stays where it is, for a vector search.

use super::cells::{Cells, cell};
use crate::ModeId;
use crate::vector::Ranges;

/// How many groups there can be.
pub const GROUPS: usize = 32;

/// The group, and the tag, of a first byte that has no shape.
pub const NO_SHAPE: usize = 0;

/// The tag of each shape, to which its group is added. That of a single byte is 0.
pub mod tag {
    use super::GROUPS;

    pub const RUN: usize = GROUPS;
    pub const BLANKS: usize = 2 * GROUPS;
    pub const QUOTED: usize = 2 * GROUPS + 1;
    pub const WORD: usize = 3 * GROUPS;
}

#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a> {
    pub blanks: Option<[Ranges; 1]>,
    pub word: Option<[Ranges; 2]>,
    pub run: Option<[Ranges; 1]>,
    pub quoted: Option<[Ranges; 1]>,
    /// For each mode, 1 if a space is a blank in it. Empty if it is in all, or there are no blanks.
    pub modes_with_blanks: &'a [u8],
    /// For each of [`Tables::starts`](super::Tables), its row of entries.
    pub rows: Cells<'a>,
    /// The two halves of the entries, in rows of 256. Empty where there are no shapes.
    pub tags: Cells<'a>,
    pub rules: Cells<'a>,
    /// For each byte, a bit for each group that has it.
    pub groups: Cells<'a>,
    /// The bytes of one [`Ranges`] for each looping state.
    pub loops: &'a [u8],
}

/// Takes a section that is empty or has this many ranges. They are copied into the view of the
/// tables, where the optimiser sees them as constants.
const fn take_ranges<const COUNT: usize>(rest: &mut &[u8]) -> Option<[Ranges; COUNT]> {
    let bytes = Cells::take(rest).bytes;
    if bytes.len() != 8 * COUNT {
        return None;
    }
    let (mut ranges, mut at) = ([Ranges([0; 8]); COUNT], 0);
    while at < bytes.len() {
        ranges[at / 8].0[at % 8] = bytes[at];
        at += 1;
    }
    Some(ranges)
}

impl<'a> Shapes<'a> {
    pub(super) const NONE: Self = Shapes {
        blanks: None,
        word: None,
        run: None,
        quoted: None,
        modes_with_blanks: &[],
        rows: Cells::EMPTY,
        tags: Cells::EMPTY,
        rules: Cells::EMPTY,
        groups: Cells::EMPTY,
        loops: &[],
    };

    pub(super) const fn read(rest: &mut &'a [u8]) -> Self {
        Shapes {
            blanks: take_ranges(rest),
            word: take_ranges(rest),
            run: take_ranges(rest),
            quoted: take_ranges(rest),
            modes_with_blanks: Cells::take(rest).bytes,
            rows: Cells::take(rest),
            tags: Cells::take(rest),
            rules: Cells::take(rest),
            groups: Cells::take(rest),
            loops: Cells::take(rest).bytes,
        }
    }

    /// Whether a space is a blank in this mode, given that there are blanks.
    #[inline(always)]
    pub fn skips_blanks(&self, mode: ModeId) -> bool {
        self.modes_with_blanks.get(mode.index()) != Some(&0)
    }

    /// Some bytes on which the looping state of this index stays where it is.
    #[inline(always)]
    pub fn loop_ranges(&self, index: usize) -> [Ranges; 1] {
        [Ranges(*cell(self.loops, index))]
    }
}
