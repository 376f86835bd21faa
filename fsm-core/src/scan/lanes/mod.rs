//! Lanes: finds tokens a window ahead of the scanner, with no branch that depends on the text.
//!
//! This file is the scanner's place in them. It leaves them for any piece that it cannot take as it
//! is, and comes back where a piece starts.

mod ahead;
mod cache;
mod fold;
mod moves;
mod queue;
mod step;
mod symbols;
mod window;

use core::ops::Range;
use std::boxed::Box;

use ahead::Ahead;
pub use cache::Cache;
pub(super) use cache::Setting;
use fold::code;
use queue::Queue;

/// The cursor of a clone that has yet to take the piece that it was lent.
const LENT: usize = 1;

/// A piece's code, and its span in the text.
type Found = (u32, usize, usize);

/// What each token needs is here, and the rest is behind `ahead`.
pub(super) struct Lanes {
    queue: Option<Queue>,
    /// The index of the next piece; or 0, which is never a piece, when the scanner is elsewhere.
    cursor: usize,
    /// The offset in the text from which the queue's spans count.
    base: usize,
    /// Before this offset, the lanes are not tried.
    gate: usize,
    ahead: Option<Box<Ahead>>,
    /// In a clone, which has no queue, the piece that was next: most clones only peek at one token.
    lent: Found,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn from(gate: usize) -> Self {
        Lanes {
            queue: None,
            cursor: 0,
            base: 0,
            gate,
            ahead: None,
            lent: (0, 0, 0),
        }
    }

    /// For a clone of the scanner.
    #[inline(always)]
    pub(super) fn lend(&self, gate: usize) -> Self {
        let mut lanes = Lanes::from(gate);
        (lanes.cursor, lanes.lent) = match &self.queue {
            Some(queue) => (LENT, queue.found(self.cursor, self.base)),
            None => (self.cursor, self.lent),
        };
        lanes
    }

    /// What `make` gives for the next piece, and its span.
    #[inline(always)]
    pub(super) fn next<T>(
        &mut self,
        make: impl FnOnce(u32, Range<usize>) -> Option<T>,
    ) -> Option<(T, usize, usize)> {
        let (code, start, end) = match &self.queue {
            Some(queue) => queue.found(self.cursor, self.base),
            None if self.cursor == LENT => self.lent,
            None => return None,
        };
        let item = make(code, start..end)?;
        self.cursor += 1;
        Some((item, start, end))
    }

    /// Puts the pieces at hand in `slots`, for as long as `make` takes them. Returns how many, and
    /// the span of the last.
    #[inline(always)]
    pub(super) fn take_ready<T>(
        &mut self,
        slots: &mut [T],
        make: impl Fn(u32, Range<usize>) -> Option<T>,
    ) -> Option<(usize, Range<usize>)> {
        let (queue, mut count) = (self.queue.as_ref()?, 0_usize);
        for (slot, (code, start, end)) in
            slots.iter_mut().zip(queue.all_from(self.cursor, self.base))
        {
            let Some(item) = make(code, start..end) else {
                break;
            };
            (*slot, count) = (item, count + 1);
        }
        let (_, start, end) = queue.found(self.cursor + count.checked_sub(1)?, self.base);
        self.cursor += count;
        Some((count, start..end))
    }

    /// Notes that the scanner has been moved, or will go on with other tables.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        if let (1.., Some(ahead)) = (self.cursor, &mut self.ahead) {
            ahead.near = self.cursor;
        }
        self.cursor = 0;
    }

    /// Notes that the scanner has been moved on to an offset. Mostly it has passed only the skips
    /// before the next piece, or just that piece, and the lanes need not be left.
    #[inline(always)]
    pub(super) fn pass_to(&mut self, at: usize) {
        if let Some(queue) = &self.queue {
            let (found, start, end) = queue.found(self.cursor, self.base);
            let is_passed = (at == end) & (found != code::MORE.into());
            if is_passed | (at == start) {
                self.cursor += usize::from(is_passed);
                return;
            }
        }
        self.leave();
    }

    #[inline(always)]
    pub(super) fn cursor(&self) -> usize {
        self.cursor
    }

    /// Undoes a [`Lanes::leave`] since which nothing was scanned.
    #[inline(always)]
    pub(super) fn resume(&mut self, cursor: usize) {
        self.cursor = cursor;
    }

    /// Whether to call [`Lanes::enter`] for a token from this offset.
    #[inline(always)]
    pub(super) fn is_due(&mut self, at: usize, cache: Option<&'static Cache>) -> bool {
        at >= self.gate
            && !self
                .ahead
                .as_mut()
                .is_some_and(|ahead| ahead.turns_away(at, cache))
    }

    /// Tries to bring a token to hand, and moves `at` over the skips before it. Where that fails,
    /// the quick scanner takes one token from `at`.
    pub(super) fn enter(
        &mut self,
        setting: &Setting,
        text: &[u8],
        at: &mut usize,
        in_main_mode: bool,
    ) {
        let mut cursor = core::mem::take(&mut self.cursor);
        if !self
            .ahead
            .as_ref()
            .is_some_and(|ahead| ahead.serves(setting.cache))
        {
            if let Err(gate) = self.open(setting, text, *at) {
                self.gate = gate;
                return;
            }
            cursor = 0;
        }
        let (Some(ahead), Some(queue)) = (&mut self.ahead, &mut self.queue) else {
            return;
        };
        self.gate = 0;
        loop {
            if cursor != 0 {
                let (found, start, _) = queue.found(cursor, self.base);
                ahead.near = cursor;
                if found < code::MORE.into() {
                    self.cursor = cursor;
                    return;
                }
                *at = start;
                if found == code::UNSURE.into() {
                    break;
                }
            }
            if !in_main_mode {
                break;
            }
            if !ahead.window.reaches(*at) {
                if let Err(gate) = ahead.advance(text, *at, setting) {
                    self.gate = gate;
                    return;
                }
                self.base = ahead.window.base;
            }
            match ahead
                .window
                .find(queue, text, *at, ahead.near, setting.path.vectors)
            {
                Some(found) => cursor = found,
                None => break,
            }
        }
        ahead.miss();
    }

    /// Makes ready for windows of these tables, or says from where to try again.
    #[cold]
    fn open(&mut self, setting: &Setting, text: &[u8], at: usize) -> Result<(), usize> {
        let fold = setting.fold(text.len().saturating_sub(at));
        match (&mut self.ahead, fold) {
            (Some(ahead), fold) => ahead.hand_over(fold, setting.cache, at)?,
            (None, Some(fold)) => {
                self.ahead = Some(Box::new(Ahead::new(fold, setting.cache)));
                self.queue = Some(Queue::new());
            }
            (None, None) => return Err(usize::MAX),
        }
        Ok(())
    }
}

/// Unlike `Box::new`, this never has the whole array on the stack.
fn filled<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    match std::vec![value; N].into_boxed_slice().try_into() {
        Ok(array) => array,
        Err(_) => unreachable!(),
    }
}
