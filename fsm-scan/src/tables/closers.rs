//! The closers of delimited tokens.
//!
//! `records` begins with where each rule's record starts in it, and where the last one ends. The
//! record of a rule with no closer is empty. Any other is 1 for `whole_line` or else 0, the offset in
//! `texts` where the closer starts, and the offset at which each of its texts ends, with the index
//! of a group between each two. So `a${x}b` is 0, 0, 1, the index of `x`, and 2.

use super::Cells;
use crate::captures::Captures;

/// How often a closer may repeat a group.
pub const MAX_GROUPS: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Closers<'a> {
    pub records: Cells<'a>,
    pub texts: &'a [u8],
    /// The groups of the openers.
    pub openers: Captures<'a>,
}

/// The closer of one rule: a text, and then a group and a text for each of `groups`.
#[derive(Clone, Copy, Debug)]
pub struct Closer<'a> {
    closers: &'a Closers<'a>,
    record: usize,
    pub groups: usize,
}

impl<'a> Closers<'a> {
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    #[inline(always)]
    pub fn of(&'a self, rule: usize) -> Option<Closer<'a>> {
        if self.is_empty() {
            return None;
        }
        let record = self.records.get(rule);
        let length = self.records.get(rule + 1).checked_sub(record + 3)?;
        Some(Closer {
            closers: self,
            record,
            groups: length / 2,
        })
    }
}

impl<'a> Closer<'a> {
    #[inline(always)]
    fn number(&self, index: usize) -> usize {
        self.closers.records.get(self.record + index)
    }

    #[inline(always)]
    pub fn is_whole_line(&self) -> bool {
        self.number(0) != 0
    }

    /// The text before the group of this place, or after the last.
    #[inline(always)]
    pub fn text(&self, place: usize) -> &'a [u8] {
        &self.closers.texts[self.number((2 * place).max(1))..self.number(2 * place + 2)]
    }

    /// The index, among the opener's groups, of the group of this place.
    #[inline(always)]
    pub fn group(&self, place: usize) -> usize {
        self.number(2 * place + 3)
    }
}
