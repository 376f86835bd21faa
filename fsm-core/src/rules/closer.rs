//! What ends a delimited token.

/// The text that a delimited token runs to. It may repeat groups of the opener.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closer {
    /// Its parts, in order. At most [`Closer::MAX_GROUPS`] of them are groups.
    pub parts: Vec<CloserPart>,
    /// Whether it counts only where it fills a line.
    pub whole_line: bool,
}

impl Closer {
    /// How often a closer may repeat a group. The scanner holds that many spans on the stack.
    pub const MAX_GROUPS: usize = fsm_scan::tables::closers::MAX_GROUPS;
}

/// A part of a [`Closer`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CloserPart {
    /// These bytes.
    Text(Vec<u8>),
    /// What the opener's group of this index has matched. If it took no part, that is nothing.
    Group(usize),
}
