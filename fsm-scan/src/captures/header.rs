//! The records that describe a rule and its groups, and their numbers in the tables.

use core::ops::Range;

use super::UNSET;
use crate::tables::Cells;

/// How the tags of a rule are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// There are none: every group is at fixed distances from the ends of the token.
    #[default]
    Fixed,
    TaggedDfa,
    PikeVm,
}

/// What the tables say of one rule that has named groups.
#[derive(Clone, Copy, Debug, Default)]
pub struct Header {
    pub strategy: Strategy,
    /// Where its groups begin in [`Captures::groups`](super::Captures::groups).
    pub first_group: usize,
    pub groups: usize,
    /// Where the columns of symbols begin in [`Captures::columns`](super::Captures::columns).
    pub first_column: usize,
    pub columns: usize,
    /// Where the contexts of columns begin in the same section.
    pub first_context: usize,
    /// How many kinds of symbol its assertions tell apart. The last is the edge of the text.
    pub contexts: usize,
    /// Where its automaton begins in `transitions` or in `states`.
    pub first_state: usize,
    /// The registers of the tagged DFA, or the most threads of the Pike VM.
    pub slots: usize,
    /// The states of the Pike VM's NFA.
    pub states: usize,
}

impl Header {
    #[inline(always)]
    pub(super) fn read(cells: Cells, at: usize) -> Header {
        Header {
            strategy: match cells.get(at) {
                0 => Strategy::Fixed,
                1 => Strategy::TaggedDfa,
                _ => Strategy::PikeVm,
            },
            first_group: cells.get(at + 1),
            groups: cells.get(at + 2),
            first_column: cells.get(at + 3),
            columns: cells.get(at + 4),
            first_context: cells.get(at + 5),
            contexts: cells.get(at + 6),
            first_state: cells.get(at + 7),
            slots: cells.get(at + 8),
            states: cells.get(at + 9),
        }
    }

    /// Its numbers in the tables.
    #[inline]
    pub fn numbers(&self) -> [usize; 10] {
        [
            self.strategy as usize,
            self.first_group,
            self.groups,
            self.first_column,
            self.columns,
            self.first_context,
            self.contexts,
            self.first_state,
            self.slots,
            self.states,
        ]
    }
}

/// What a [`Boundary`] is measured from.
pub mod base {
    /// Nothing: the group takes part in no match.
    pub const NEVER: usize = 0;
    /// The start of the token.
    pub const START: usize = 1;
    /// The end of the token.
    pub const END: usize = 2;
    /// Tag 0. The other tags follow it.
    pub const FIRST_TAG: usize = 3;
}

/// The start or the end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Boundary {
    /// One of [`base`].
    pub base: usize,
    /// How many bytes after its base it lies.
    pub distance: isize,
}

impl Boundary {
    pub const NEVER: Boundary = Boundary {
        base: base::NEVER,
        distance: 0,
    };

    #[inline(always)]
    pub(super) fn read(cells: Cells, at: usize) -> Boundary {
        let zigzag = cells.get(at + 1);
        Boundary {
            base: cells.get(at),
            distance: (zigzag >> 1) as isize ^ -((zigzag & 1) as isize),
        }
    }

    /// Its numbers in the tables. The sign is the lowest bit, which keeps short distances narrow.
    #[inline]
    pub fn numbers(&self) -> [usize; 2] {
        let sign = self.distance >> (isize::BITS - 1);
        [self.base, (self.distance << 1 ^ sign) as usize]
    }

    /// The tag that it is measured from.
    #[inline(always)]
    pub fn tag(&self) -> Option<usize> {
        self.base.checked_sub(base::FIRST_TAG)
    }

    /// Its offset in the text, or [`UNSET`]. `tag` is the position of its tag, if it has one.
    #[inline(always)]
    pub(super) fn position(&self, span: &Range<usize>, tag: usize) -> usize {
        let base = match self.base {
            base::START => span.start,
            base::END => span.end,
            _ if tag == UNSET => return UNSET,
            _ => tag,
        };
        base.wrapping_add_signed(self.distance)
    }
}
