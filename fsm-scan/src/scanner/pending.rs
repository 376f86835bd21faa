//! Tells when a token that ran into the end of a partial text is complete, without reading any of
//! it twice. Scanning it anew as each piece came would be quadratic in its length.

use super::look_ahead::Undecided;
use super::nested::Nesting;
use super::{Bits, Delimited, Event, Modes, Program, Scanner, backtrack};
use crate::tables::{BYTE_ORDER_MARK, DEAD, Tables};

/// An unfinished token.
#[derive(Clone, Copy, Debug)]
pub struct Pending {
    first: usize,
    start: usize,
    progress: Progress,
    may_be_mark: bool,
    text_start: usize,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Running { state: usize, at: usize },
    LookingAhead(Undecided),
    Nested { rule: usize, nesting: Nesting },
    Delimited(Delimited),
    Complete,
}

impl Pending {
    /// The token at which a scanner has run out of text.
    pub fn new<M: Modes, B: Bits>(scanner: &Scanner<M, B>, tables: &Tables, text: &[u8]) -> Self {
        let start = scanner.span().start;
        let first = scanner.start_state(tables, text, start);
        let progress = Progress::Running {
            state: first,
            at: start,
        };
        Pending {
            first,
            start,
            progress,
            may_be_mark: scanner.is_at_mark(tables, start),
            text_start: scanner.text_start(tables, text),
        }
    }

    /// Whether no more text can change the token. The text must be the last one, or longer.
    /// `B` is that of the scanner.
    pub fn is_complete<B: Bits, P: Program>(&mut self, program: P, text: &[u8]) -> bool {
        let tables = program.tables();
        if self.may_be_mark
            && BYTE_ORDER_MARK.starts_with(&text[..text.len().min(BYTE_ORDER_MARK.len())])
        {
            return text.len() >= BYTE_ORDER_MARK.len();
        }
        loop {
            match &mut self.progress {
                Progress::Running { state, at } => {
                    while *at < text.len() && *state != DEAD {
                        program.note(Event::Steps(1));
                        let (column, after) = tables.symbol(text, *at);
                        (*state, *at) = (tables.next(*state, column), after);
                    }
                    if *at == self.start || tables.is_unsettled(*state) {
                        return false;
                    }
                }
                Progress::LookingAhead(test) if const { P::LOOKS_AHEAD } => {
                    if !test.is_decided(program, text) {
                        return false;
                    }
                }
                Progress::Nested { rule, nesting } => {
                    let (from, delimiters) = (nesting.offset(), tables.effect(*rule).nested);
                    let closed =
                        delimiters.is_none_or(|it| nesting.close(text, it, true).is_some());
                    program.note(Event::Steps(nesting.offset() - from));
                    return closed;
                }
                Progress::Delimited(token) if const { P::HAS_CLOSERS } => {
                    return token.close(program, text, true).is_some();
                }
                _ => return true,
            }
            self.progress = self.after_match::<B, P>(program, text);
        }
    }

    /// What is left to wait for once the automaton has stopped. This scans the token again, at most
    /// once for each state of the look-aheads: the tests that are in one state are decided together.
    fn after_match<B: Bits, P: Program>(&self, program: P, text: &[u8]) -> Progress {
        let longest =
            match backtrack::run_alone::<B, P>(program, text, self.first, self.start, true) {
                Ok(run) => run.longest,
                Err(test) => return Progress::LookingAhead(test),
            };
        let effect = |(outcome, end)| Some((program.tables().rule_with_effect(outcome)?, end));
        let Some((rule, end)) = longest.and_then(effect) else {
            return Progress::Complete;
        };
        if const { P::HAS_CLOSERS } {
            let opener = self.start..end;
            if let Some(token) = Delimited::opened(program, rule, text, self.text_start, opener) {
                return Progress::Delimited(token);
            }
        }
        let nesting = Nesting::opened(end);
        Progress::Nested { rule, nesting }
    }
}
