//! Fills the arrays from one text: by the lanes where they can, and by the scanner for the rest.
//!
//! The lanes write the offsets of their lexemes after those of the last item. Each lexeme then gets
//! its item from its last state. One that is marked for it goes to the lexer, which runs its callback
//! or backs up. If the lexer's token ends where some lexeme does, the later ones still stand.

use fsm_scan::split::flag::RESCAN;

use super::arrays::Arrays;
use super::engine::{Cursor, SHORTEST};
use super::pace::{Pace, Work};
use super::transducer::{Rows, Transducer};
use crate::{Lex, Lexer};

pub(super) struct Run<'a, 'source, Token: Lex<'source>> {
    pub(super) arrays: &'a mut Arrays<Result<Token, Token::Error>>,
    pub(super) lexer: &'a mut Lexer<'source, Token>,
    pub(super) source: &'source Token::Source,
    pace: Pace,
    /// The lexer has given its last item.
    pub(super) is_done: bool,
}

impl<'a, 'source, Token: Lex<'source>> Run<'a, 'source, Token> {
    pub(super) fn new(
        arrays: &'a mut Arrays<Result<Token, Token::Error>>,
        lexer: &'a mut Lexer<'source, Token>,
    ) -> Self {
        Run {
            arrays,
            source: lexer.source,
            lexer,
            pace: Pace::NEW,
            is_done: false,
        }
    }

    /// Where the lexer is.
    #[inline(always)]
    pub(super) fn offset(&self) -> usize {
        self.lexer.scanner.span().end
    }

    /// Whether the lexer would now do as the tokenizing automaton does. A callback may have changed
    /// the mode, peeked, or put another lexer in its place.
    #[inline(always)]
    pub(super) fn is_at_rest(&self) -> bool {
        let lexer = &*self.lexer;
        lexer.scanner.mode().index() == 0
            && !lexer.scanner.is_partial()
            && lexer.peeked.is_none()
            && core::ptr::eq(lexer.source, self.source)
    }

    /// Takes at least one token from the lexer, and more until it has reached this offset.
    #[inline(never)]
    pub(super) fn scan_to(&mut self, offset: usize) {
        let (arrays, lexer) = (&mut *self.arrays, &mut *self.lexer);
        while let Some(item) = lexer.next() {
            let span = lexer.span();
            arrays.push(item, span.clone());
            if span.end >= offset {
                return;
            }
        }
        self.is_done = true;
    }

    /// Goes on until the lexer has reached this offset, by the quickest means.
    pub(super) fn advance_to(&mut self, transducer: &Transducer, cursor: &mut Cursor, end: usize) {
        let shortest = if cursor.is_forced { 1 } else { SHORTEST };
        while !self.is_done && self.offset() < end {
            let earliest = cursor
                .lanes
                .earliest_start()
                .max(self.pace.scan_until)
                .max(cursor.started);
            if end - self.offset() < shortest {
                self.scan_to(end);
            } else if self.offset() < earliest || !self.is_at_rest() {
                self.scan_to(earliest.min(end));
            } else {
                cursor.started = self.offset();
                self.run_lanes(transducer, cursor, end);
            }
        }
    }

    /// Takes chunks until the lexer disagrees with the lanes, or should take over.
    fn run_lanes(&mut self, transducer: &Transducer, cursor: &mut Cursor, end: usize) {
        let Cursor {
            lanes,
            states,
            is_forced,
            ..
        } = cursor;
        lanes.start(transducer, self.offset());
        loop {
            let (from, before) = (lanes.offset(), self.arrays.items.len());
            let output = self.arrays.offsets.output(before, &mut states[..]);
            let found = lanes.next_chunk(transducer, self.source.as_ref(), end, output);
            let mut work = Work {
                bytes: lanes.offset() - from,
                translations: lanes.translations(lanes.offset() - from),
                corrections: core::mem::take(&mut lanes.corrections),
                ..Work::default()
            };
            let agrees = self.take(
                transducer.rows(),
                &states[..found.count],
                found.needs_rescan,
                &mut work,
            );
            cursor.tokens += work.tokens;
            let pays = self.pace.pays(&work, lanes.offset()) || *is_forced;
            if *is_forced {
                self.pace.scan_until = 0;
            }
            if !agrees {
                return;
            }
            if !pays || lanes.offset() >= end {
                self.lexer.scanner.extend_to(lanes.last_boundary());
                return self.scan_to(if pays { end } else { 0 });
            }
        }
    }

    /// Makes the items of the lexemes whose offsets follow those of the last item, and which end in
    /// these states. Returns false if the lexer has left them, and the rest were dropped.
    #[inline(always)]
    pub(super) fn take(
        &mut self,
        rows: Rows,
        mut states: &[u16],
        needs_rescan: bool,
        work: &mut Work,
    ) -> bool {
        loop {
            let plain = if needs_rescan {
                plain_length(states)
            } else {
                states.len()
            };
            self.take_plain(rows, &states[..plain]);
            work.tokens += plain;
            states = &states[plain..];
            if states.is_empty() {
                return true;
            }
            work.rescans += 1;
            match self.rescan(states.len()) {
                Some(passed) => states = &states[passed..],
                None => {
                    work.restarts += 1;
                    return false;
                }
            }
        }
    }

    #[inline(always)]
    fn take_plain(&mut self, rows: Rows, states: &[u16]) {
        let Some(&last) = states.last() else { return };
        let (Arrays { items, offsets }, source) = (&mut *self.arrays, self.source);
        let indices = items.len()..items.len() + states.len();
        let spans = offsets.starts[indices.clone()]
            .iter()
            .zip(&offsets.ends[indices.clone()]);
        items.extend(states.iter().zip(spans).map(|(&state, (&start, &end))| {
            // Every such code has a token. With no panic here, the loop has no branch.
            Token::__plain(rows.code(state), source, start as usize..end as usize)
                .ok_or_else(Default::default)
        }));
        self.lexer
            .scanner
            .extend_to(offsets.ends[indices.end - 1] as usize);
        if let Some(token) = self.lexer.scanner.last_token_mut() {
            token.class = rows.class(last);
        }
    }

    /// Has the lexer read the first of this many lexemes. Returns how many its item has passed, if
    /// it ends where one does.
    #[inline(never)]
    fn rescan(&mut self, count: usize) -> Option<usize> {
        let index = self.arrays.items.len();
        let (start, end) = (
            self.arrays.offsets.starts[index],
            self.arrays.offsets.ends[index],
        );
        self.lexer.scanner.extend_to(start as usize);
        self.scan_to(0);
        if self.is_done || !self.is_at_rest() {
            return None;
        }
        if self.offset() == end as usize {
            return Some(1);
        }
        let (offset, offsets) = (self.offset(), &mut self.arrays.offsets);
        let later = &offsets.ends[index + 1..index + count];
        let passed = later.iter().position(|&end| end as usize >= offset)?;
        if later[passed] as usize != offset {
            return None;
        }
        let rest = index + passed + 2..index + count;
        offsets.starts.copy_within(rest.clone(), index + 1);
        offsets.ends.copy_within(rest, index + 1);
        Some(passed + 2)
    }
}

/// How many states come before the first that is marked for the lexer.
#[inline]
fn plain_length(states: &[u16]) -> usize {
    let is_plain = |block: &&[u16]| block.iter().fold(0, |all, state| all | state) & RESCAN == 0;
    let passed = 8 * states.chunks_exact(8).take_while(is_plain).count();
    passed
        + states[passed..]
            .iter()
            .take_while(|&state| state & RESCAN == 0)
            .count()
}
