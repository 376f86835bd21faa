//! Two-way string matching (Crochemore and Perrin, 1991): every occurrence of a needle, in time
//! linear in both texts and in constant memory.
//!
//! The needle is cut at a *critical position*. Each attempt compares the right part and then the
//! left. A mismatch on the right shifts past all that matched there, and otherwise the shift is the
//! period of the needle. In a periodic needle, what is known to match after that is not read again.
//!
//! The needle of a closer is in parts, some from the tables and some from the text, and is never
//! copied together.

use crate::tables::closers::MAX_GROUPS;

/// A text in parts.
pub struct Needle<'a> {
    parts: [&'a [u8]; 2 * MAX_GROUPS + 1],
    count: usize,
    length: usize,
}

impl<'a> Needle<'a> {
    pub(super) const EMPTY: Self = Needle {
        parts: [&[]; 2 * MAX_GROUPS + 1],
        count: 0,
        length: 0,
    };

    #[inline]
    pub(super) fn push(&mut self, part: &'a [u8]) {
        if !part.is_empty() {
            self.parts[self.count] = part;
            (self.count, self.length) = (self.count + 1, self.length + part.len());
        }
    }

    #[inline]
    pub fn parts(&self) -> &[&'a [u8]] {
        &self.parts[..self.count]
    }

    #[inline]
    pub(super) fn length(&self) -> usize {
        self.length
    }

    #[inline]
    fn get(&self, mut index: usize) -> u8 {
        let mut part = 0;
        while index >= self.parts[part].len() {
            (index, part) = (index - self.parts[part].len(), part + 1);
        }
        self.parts[part][index]
    }

    /// The start and the period of its greatest suffix, in the order of bytes or the reverse order.
    #[inline]
    fn greatest_suffix(&self, reversed: bool) -> (usize, usize) {
        let (mut best, mut rival, mut offset, mut period) = (0, 1, 0, 1);
        while rival + offset < self.length {
            let (ours, theirs) = (self.get(best + offset), self.get(rival + offset));
            if ours == theirs && offset + 1 < period {
                offset += 1;
            } else if ours == theirs {
                (rival, offset) = (rival + period, 0);
            } else if (theirs < ours) != reversed {
                (rival, offset) = (rival + offset + 1, 0);
                period = rival - best;
            } else {
                (best, rival, offset, period) = (rival, rival + 1, 0, 1);
            }
        }
        (best, period)
    }
}

/// A search that can be taken up again when more text has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    critical: usize,
    /// How far to move after the right part has matched, and how much of the needle matches then.
    shift: (usize, usize),
    /// The next offset to try.
    pub(super) at: usize,
    /// How many bytes of the needle are known to match there.
    known: usize,
}

impl Search {
    #[inline]
    pub(super) fn new(needle: &Needle, at: usize) -> Self {
        let (critical, period) = needle
            .greatest_suffix(false)
            .max(needle.greatest_suffix(true));
        let is_periodic = (0..critical).all(|it| needle.get(it) == needle.get(it + period));
        let shift = match is_periodic {
            true => (period, needle.length.saturating_sub(period)),
            false => (critical.max(needle.length - critical) + 1, 0),
        };
        Search {
            critical,
            shift,
            at,
            known: 0,
        }
    }

    /// Moves to the first occurrence at or after the current offset, if the text has one. Adds the
    /// bytes that it compares to `steps`.
    #[inline]
    pub(super) fn find(&mut self, needle: &Needle, text: &[u8], steps: &mut usize) -> bool {
        let (critical, length) = (self.critical, needle.length);
        while self.at + length <= text.len() {
            if self.known == 0 && length > 0 {
                let last = text.len() - length;
                let passed = length_before(
                    needle.get(critical),
                    &text[self.at + critical..=last + critical],
                );
                (self.at, *steps) = (self.at + passed, *steps + passed);
                if self.at > last {
                    break;
                }
            }
            let window = &text[self.at..][..length];
            let mut differs = |&index: &usize| {
                *steps += 1;
                needle.get(index) != window[index]
            };
            if let Some(index) = (critical.max(self.known)..length).find(&mut differs) {
                (self.at, self.known) = (self.at + index - critical + 1, 0);
            } else if (self.known..critical).find(differs).is_some() {
                self.pass();
            } else {
                self.known = length;
                return true;
            }
        }
        false
    }

    /// Moves past an offset at which the right part matches, such as an occurrence.
    #[inline]
    pub(super) fn pass(&mut self) {
        (self.at, self.known) = (self.at + self.shift.0, self.shift.1);
    }
}

/// How many bytes come before the first of this value, or the end.
#[inline]
fn length_before(byte: u8, text: &[u8]) -> usize {
    // With no early exit, the test of a block compiles to vector instructions.
    let has_it = |block: &[u8]| block.iter().fold(false, |has, &it| has | (it == byte));
    let passed = 16
        * text
            .chunks_exact(16)
            .take_while(|block| !has_it(block))
            .count();
    passed + text[passed..].iter().take_while(|&&it| it != byte).count()
}
