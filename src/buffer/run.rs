//! Fills the arrays from one text: by the lanes where they can, and by the scanner for the rest.
//!
//! The lanes write the offsets of their lexemes after those of the last item, and each lexeme then gets
//! its item from its last state. One that is marked for it goes to the lexer, which runs its callback
//! or backs up. Once a token of the lexer ends where some lexeme does, the later ones stand.

use fsm_scan::split::flag::RESCAN;

use super::arrays::{Arrays, Lexemes};
use super::engine::Cursor;
use super::pace::{Pace, Work};
use super::transducer::{Rows, Transducer};
use crate::{Lex, Lexer};

pub(super) struct Run<'a, 'source, Token: Lex<'source>> {
    arrays: &'a mut Arrays<Result<Token, Token::Error>>,
    lexer: &'a mut Lexer<'source, Token>,
    pub(super) source: &'source Token::Source,
    pub(super) pace: Pace,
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
        let (Arrays { items, offsets }, lexer) = (&mut *self.arrays, &mut *self.lexer);
        loop {
            for (start, end) in offsets.room(items.len()) {
                let Some(item) = lexer.next() else {
                    self.is_done = true;
                    return;
                };
                let span = lexer.span();
                (*start, *end) = (span.start as u32, span.end as u32);
                items.push(item);
                if span.end >= offset {
                    return;
                }
            }
        }
    }

    /// Goes on until the lexer has reached this offset, by the quickest means.
    pub(super) fn advance_to(&mut self, transducer: &Transducer, cursor: &mut Cursor, end: usize) {
        let shortest = cursor.shortest();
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
        let shortest = cursor.shortest();
        let Cursor {
            lanes,
            states,
            aside,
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
            let (rows, states) = (transducer.rows(), &states[..found.count]);
            let agrees = if found.needs_rescan {
                // The lexer's tokens may be more or fewer than the lexemes that they replace.
                aside.write(0, self.arrays.offsets.lexemes(before, states));
                self.merge(rows, aside.lexemes(0, states), &mut work)
            } else {
                self.take_plain(rows, states);
                work.tokens += states.len();
                true
            };
            cursor.tokens += work.tokens;
            let pays = self.pace.pays(transducer, &work, lanes.offset()) || *is_forced;
            if *is_forced {
                self.pace.scan_until = 0;
            }
            if !agrees {
                return;
            }
            if !pays
                || lanes.offset() >= end
                || lanes.is_past_window() && end - lanes.offset() < shortest
            {
                self.lexer.scanner.extend_to(lanes.last_boundary());
                return self.scan_to(if pays { end } else { 0 });
            }
        }
    }

    /// Takes these lexemes, which start where the lexer is. From each that is marked for it, the lexer
    /// reads until it meets them again. Returns false if it has passed them all without that.
    #[inline(never)]
    pub(super) fn merge(&mut self, rows: Rows, lexemes: Lexemes, work: &mut Work) -> bool {
        let mut next = 0;
        loop {
            let plain = lexemes.part(next..next + plain_length(&lexemes.states[next..]));
            self.arrays.offsets.write(self.arrays.items.len(), plain);
            self.take_plain(rows, plain.states);
            work.tokens += plain.states.len();
            next += plain.states.len();
            let Some(&start) = lexemes.starts.get(next) else {
                return true;
            };
            work.rescans += 1;
            self.lexer.scanner.extend_to(start as usize);
            loop {
                self.scan_to(0);
                let offset = self.offset() as u32;
                next += lexemes.ends[next..]
                    .iter()
                    .take_while(|&&end| end < offset)
                    .count();
                if self.is_done || next == lexemes.ends.len() {
                    work.restarts += 1;
                    return false;
                }
                if lexemes.ends[next] == offset && self.is_at_rest() {
                    break;
                }
            }
            next += 1;
        }
    }

    /// Makes the items of the lexemes whose offsets follow those of the last item, and which end in
    /// these states.
    #[inline(always)]
    fn take_plain(&mut self, rows: Rows, states: &[u16]) {
        let Some(&last) = states.last() else { return };
        let (Arrays { items, offsets }, source) = (&mut *self.arrays, self.source);
        let Lexemes { starts, ends, .. } = offsets.lexemes(items.len(), states);
        let spans = starts.iter().zip(ends);
        items.extend(states.iter().zip(spans).map(|(&state, (&start, &end))| {
            // Every such code has a token. A panic here would slow the loop.
            Token::__plain(rows.code(state), source, start as usize..end as usize)
                .ok_or_else(Default::default)
        }));
        self.lexer.scanner.extend_to(ends[ends.len() - 1] as usize);
        if let Some(token) = self.lexer.scanner.last_token_mut() {
            token.class = rows.class(last);
        }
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
