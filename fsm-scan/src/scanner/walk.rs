//! The general way through a token: take transitions until there is none.
//!
//! It is all that an unoptimised build uses, so its loop makes no calls even there. In an optimised
//! one, a vector search passes the bytes on which a state loops.

use super::{Bits, Code, Event, Modes, Path, Program, Scanner};
use crate::tables::{DEAD, DECODE};
use crate::vector::{Native, Portable, run_end};

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Takes the next token or error from `start`, which is past any blanks that were dropped.
    #[inline(never)]
    pub(super) fn by_transitions<P: Program>(
        &mut self,
        program: P,
        text: &[u8],
        mut start: usize,
    ) -> u32 {
        let tables = program.tables();
        let (rules, length) = (tables.header.rules, text.len());
        if self.partial {
            // The blanks may be the start of a skip that is not complete.
            start = self.end;
        }
        while start < length {
            let mut stop = None;
            if !self.failures.is_active(tables) {
                let first = self.start_state(tables, text, start);
                let (state, end) = run(program, text, first, start);
                program.note(Event::Steps(end - start));
                let outcome = tables.outcomes.get(state);
                if outcome < 2 * rules && end > start && (end < length || !self.partial) {
                    if outcome < rules {
                        (self.start, self.end) = (start, end);
                        return code(program, outcome, text, start, end);
                    }
                    start = end;
                    continue;
                }
                stop = Some((state, end));
            }
            match self.finish(program, text, start, stop) {
                Code::SKIPPED => start = self.end,
                code => return code,
            }
        }
        (self.start, self.end) = (start, start);
        Code::END
    }
}

/// The last live state on the text from `at`, and the offset at which it was reached.
#[inline(always)]
pub fn run<P: Program>(program: P, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
    let (tables, length) = (program.tables(), text.len());
    let (first_looping, first_passing) = (tables.header.first_looping, tables.header.first_passing);
    if const { matches!(P::PATH, Path::Walk) }
        && tables.transitions.width == 1
        && tables.column_starts.is_empty()
    {
        // A copy of the loop below for the usual table, with the work that an unoptimised build would repeat
        // for each byte moved out of the loop.
        let (columns, cells, states) = (
            tables.column_of_byte,
            tables.transitions.bytes,
            tables.header.states,
        );
        while at < length {
            match cells[columns[text[at] as usize] as usize * states + state] as usize {
                DEAD => return (state, at),
                DECODE => break,
                next => state = next,
            }
            at += 1;
        }
    }
    while at < length {
        let next = tables.next_on_byte(state, text[at]);
        if next >= first_looping {
            (state, at) = (next, at + 1);
            if const { !matches!(P::PATH, Path::Walk) } && next < first_passing {
                at = pass_loop(program, text, state, at);
            }
        } else if next > DECODE {
            return (next, at + 1);
        } else if next == DEAD {
            break;
        } else {
            let before = at;
            (state, at) = decode(program, text, state, at);
            if at == before {
                break;
            }
        }
    }
    (state, at)
}

/// Passes bytes on which a looping state stays where it is. It may stop early.
#[inline(always)]
fn pass_loop<P: Program>(program: P, text: &[u8], state: usize, at: usize) -> usize {
    let tables = program.tables();
    if tables.shapes.loops.is_empty() {
        return at;
    }
    let ranges = tables
        .shapes
        .loop_ranges(state - tables.header.first_looping);
    let end = match P::PATH {
        Path::Portable => run_end::<Portable>(text, at, &ranges),
        _ => run_end::<Native>(text, at, &ranges),
    };
    if end > at {
        program.note(Event::Loop);
    }
    end
}

/// Goes on for as long as the characters are not ASCII, and lead to live states.
#[inline(always)]
pub(super) fn decode<P: Program>(
    program: P,
    text: &[u8],
    state: usize,
    at: usize,
) -> (usize, usize) {
    #[inline(never)]
    fn outlined<P: Program>(
        program: P,
        text: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let tables = program.tables();
        while at < text.len() && text[at] >= 0x80 {
            let (column, after) = tables.symbol(text, at);
            let next = tables.next(state, column);
            // With a branch, a state that loops need not wait for its transition to be loaded.
            if next != state {
                if next == DEAD {
                    break;
                }
                state = next;
            }
            at = after;
        }
        (state, at)
    }
    match program.tables().is_utf8() {
        true => outlined(program, text, state, at),
        false => (state, at),
    }
}

/// [`Tables::symbol`](crate::tables::Tables::symbol), with one copy of the decoder for all its callers.
#[inline(always)]
pub(super) fn symbol<P: Program>(program: P, text: &[u8], at: usize) -> (usize, usize) {
    #[inline(never)]
    fn outlined<P: Program>(program: P, text: &[u8], at: usize) -> (usize, usize) {
        program.tables().symbol(text, at)
    }
    match text[at] {
        byte @ ..0x80 => (
            program.tables().column_of_byte[byte as usize] as usize,
            at + 1,
        ),
        _ => outlined(program, text, at),
    }
}

/// The code of a token that the automaton gives to `rule`. It may be a keyword's.
#[inline(always)]
pub(crate) fn code<P: Program>(
    program: P,
    rule: usize,
    text: &[u8],
    start: usize,
    end: usize,
) -> u32 {
    #[inline(never)]
    fn of_host<P: Program>(program: P, text: &[u8], start: usize, end: usize) -> u32 {
        Code::of_rule(
            program.codes(),
            program.tables().keywords.rule_of(text, start, end),
        )
    }
    if program.tables().keywords.is_host(rule) {
        of_host(program, text, start, end)
    } else {
        Code::of_rule(program.codes(), rule)
    }
}
