//! Lexes a text on several threads.
//!
//! The text is cut into *segments*. Other threads run the lanes over segments ahead, each from the
//! guess that a token starts there, and make no items. The calling thread goes through the text in
//! order. It lexes a segment itself if no other thread has taken it. Otherwise it lexes until one of
//! its tokens ends where one of that thread's does, and from there copies their offsets.
//!
//! So a wrong guess costs the calling thread nothing but a binary search now and then, and the result
//! never depends on the threads.

use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use fsm_scan::split::flag::RESCAN;
use fsm_scan::split::{Native, ROOM};

use super::arrays::Offsets;
use super::engine::{Cursor, Engine};
use super::lanes::{Lanes, length_of_windows};
use super::pace::Work;
use super::run::Run;
use super::transducer::Transducer;
use crate::Lex;

/// Long enough that handing one over costs little, and short enough that its lexemes stay in cache.
pub(super) const SEGMENT: usize = length_of_windows(7);

/// How many lexemes are copied at a time. Their states are still in the cache when their items are made.
const BATCH: usize = 512;

/// Where more than one lexeme in this many must be read again, the scanner alone is quicker.
const FEWEST_PER_RESCAN: usize = 4;

/// The agreement with its lanes at which a thread keeps its guess, and at which it makes another.
const SETTLED: isize = 8;
const DOUBTED: isize = -3;

/// The lexemes of a segment, from the guess that a token starts it.
#[derive(Default)]
struct Guessed {
    offsets: Offsets,
    states: Vec<u16>,
    count: usize,
    rescans: usize,
}

/// Memory that is kept from segment to segment, and from text to text.
#[derive(Default)]
pub(super) struct Spare {
    lexemes: Mutex<Vec<Guessed>>,
    lanes: Mutex<Vec<Lanes>>,
}

/// A thread holds the lock of a segment for as long as it works on it.
enum Segment {
    Free,
    Lexed(Guessed),
    Taken,
}

struct Shared<'a> {
    text: &'a [u8],
    transducer: &'a Transducer,
    spare: &'a Spare,
    native: Option<Native>,
    length: usize,
    segments: Vec<Mutex<Segment>>,
    /// The first segment that no thread has claimed.
    unclaimed: AtomicUsize,
    /// The calling thread needs no lexemes before this offset.
    needed_from: AtomicUsize,
}

/// A thread that panics leaves nothing half done under these locks.
#[inline]
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared<'_> {
    #[inline]
    fn bounds(&self, index: usize) -> Range<usize> {
        index * self.length..self.text.len().min((index + 1).saturating_mul(self.length))
    }

    /// Lexes the segments that no thread has claimed.
    #[inline]
    fn work(&self) {
        let spare_lanes = lock(&self.spare.lanes).pop();
        let mut lanes = spare_lanes.unwrap_or_else(|| Lanes::new(self.native));
        loop {
            let index = self.unclaimed.fetch_add(1, Relaxed);
            let Some(segment) = self.segments.get(index) else {
                break;
            };
            let mut segment = lock(segment);
            if let Segment::Free = *segment {
                *segment = Segment::Lexed(self.lex(&mut lanes, self.bounds(index)));
            }
        }
        lock(&self.spare.lanes).push(lanes);
    }

    #[inline]
    fn lex(&self, lanes: &mut Lanes, bounds: Range<usize>) -> Guessed {
        let mut lexemes = lock(&self.spare.lexemes).pop().unwrap_or_default();
        (lexemes.count, lexemes.rescans) = (0, 0);
        lanes.clear();
        lanes.start(self.transducer, bounds.start);
        let mut is_settled = false;
        while lanes.offset().max(self.needed_from.load(Relaxed)) < bounds.end {
            // Most of a text is outside strings, so a run that meets few lanes probably began in one.
            is_settled |=
                lanes.agreement >= SETTLED || lanes.offset() > bounds.start + bounds.len() / 4;
            if !is_settled && lanes.agreement <= DOUBTED {
                (lexemes.count, lexemes.rescans) = (0, 0);
                lanes.start(self.transducer, lanes.offset());
            }
            let Guessed {
                offsets,
                states,
                count,
                rescans,
            } = &mut lexemes;
            states.resize(states.len().max(*count + ROOM), 0);
            let output = offsets.output(*count, &mut states[*count..]);
            let found = lanes.next_chunk(self.transducer, self.text, bounds.end, output);
            if found.needs_rescan {
                *rescans += states[*count..][..found.count]
                    .iter()
                    .filter(|&state| state & RESCAN != 0)
                    .count();
            }
            *count += found.count;
        }
        lexemes
    }
}

/// Stops the other threads, even if a callback panics.
struct Stop<'a>(&'a Shared<'a>);

impl Drop for Stop<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.unclaimed.fetch_max(self.0.segments.len(), Relaxed);
        self.0.needed_from.store(usize::MAX, Relaxed);
    }
}

impl<'source, Token: Lex<'source>> Run<'_, 'source, Token> {
    /// As [`Run::advance_to`] the end of the text, in segments of this length.
    pub(super) fn advance_in_parallel(&mut self, engine: &mut Engine, length: usize) {
        let (
            text,
            Engine {
                transducer,
                cursor,
                spare,
            },
        ) = (self.source.as_ref(), engine);
        let count = text.len().div_ceil(length);
        let helpers = rayon::current_num_threads().min(count).saturating_sub(1);
        if helpers == 0 {
            return self.advance_to(transducer, cursor, text.len());
        }
        let shared = &Shared {
            text,
            transducer,
            spare,
            native: cursor.lanes.native,
            length,
            segments: (0..count).map(|_| Mutex::new(Segment::Free)).collect(),
            unclaimed: AtomicUsize::new(1),
            needed_from: AtomicUsize::new(0),
        };
        rayon::in_place_scope(|scope| {
            (0..helpers).for_each(|_| scope.spawn(|_| shared.work()));
            let _stop = Stop(shared);
            for index in 0..count {
                // Where the others are barely ahead, this thread keeps a segment for itself, so
                // that it will have work to do in place of waiting for them.
                let passed = (index + 1).max(self.offset() / length);
                if shared.unclaimed.fetch_max(passed, Relaxed) < index + 2 * helpers + 2
                    && index > 0
                {
                    shared.unclaimed.fetch_add(1, Relaxed);
                }
                let end = shared.bounds(index).end;
                if self.is_done || self.offset() >= end {
                    continue;
                }
                // Where the scanner is the quicker, it is also quicker than waiting for other lanes.
                let segment = match self.offset() < self.pace.scan_until {
                    true => shared.segments[index].try_lock().ok(),
                    false => Some(lock(&shared.segments[index])),
                };
                let segment = segment.map(|mut it| core::mem::replace(&mut *it, Segment::Taken));
                shared.needed_from.store(end, Relaxed);
                if let Some(Segment::Lexed(lexemes)) = segment {
                    if lexemes.rescans * FEWEST_PER_RESCAN <= lexemes.count || cursor.is_forced {
                        self.join(transducer, cursor, &lexemes);
                    }
                    lock(&spare.lexemes).push(lexemes);
                }
                self.advance_to(transducer, cursor, end);
            }
        });
    }

    /// Goes on to the end of the last of these lexemes, and takes them wherever the lexer meets them.
    fn join(&mut self, transducer: &Transducer, cursor: &mut Cursor, lexemes: &Guessed) {
        let ends = &lexemes.offsets.ends[..lexemes.count];
        let last = ends.last().map_or(0, |&end| end as usize);
        let mut distance = 1;
        while !self.is_done && self.offset() < last {
            match ends.binary_search(&(self.offset() as u32)) {
                Ok(index) if self.is_at_rest() => {
                    cursor.joined += self.copy(transducer, lexemes, index + 1);
                    distance = 1;
                }
                _ => {
                    self.advance_to(transducer, cursor, last.min(self.offset() + distance));
                    distance += distance.max(4) * 2;
                }
            }
        }
    }

    /// Takes the lexemes from this index, for as long as the lexer agrees. Returns how many.
    fn copy(&mut self, transducer: &Transducer, lexemes: &Guessed, first: usize) -> usize {
        let mut work = Work::default();
        let all = lexemes.offsets.lexemes(0, &lexemes.states[..lexemes.count]);
        for first in (first..lexemes.count).step_by(BATCH) {
            let batch = all.part(first..lexemes.count.min(first + BATCH));
            if !self.merge(transducer.rows(), batch, &mut work) {
                break;
            }
        }
        work.tokens
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::buffer::tests::tables_of;

    #[test]
    fn a_thread_that_starts_inside_a_string_guesses_again() {
        let tables = tables_of(&["[a-z]+", " ", r#""[^"]*""#]);
        let line = ["a bc ".repeat(40), "\"d e\"".to_owned()].concat();
        let text = line.repeat(1000);
        let shared = Shared {
            text: text.as_bytes(),
            transducer: &Transducer::new(tables, &[0, 1, 2].map(Some), None).unwrap(),
            spare: &Spare::default(),
            native: None,
            length: text.len(),
            segments: Vec::new(),
            unclaimed: AtomicUsize::new(0),
            needed_from: AtomicUsize::new(0),
        };
        let found = shared.lex(&mut Lanes::new(None), line.len() - 3..text.len());
        let (starts, ends) = (&found.offsets.starts, &found.offsets.ends);
        let longest = (0..found.count).map(|it| ends[it] - starts[it]).max();
        assert!(found.count > 150_000 && longest == Some(5), "{longest:?}");
    }
}
