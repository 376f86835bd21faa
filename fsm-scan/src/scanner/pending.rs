//! Tells when a token that ran into the end of a partial text is complete, without reading any of
//! it twice. Scanning it anew as each piece came would be quadratic in its length.

use super::nested::Nesting;
use super::{Bits, Event, Modes, Program, Scanner, backtrack};
use crate::tables::{BYTE_ORDER_MARK, DEAD, Tables};

/// An unfinished token.
#[derive(Clone, Copy, Debug)]
pub struct Pending {
    first: usize,
    start: usize,
    progress: Progress,
    may_be_mark: bool,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Running { state: usize, at: usize },
    Nested { rule: usize, nesting: Nesting },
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
        }
    }

    /// Whether no more text can change the token. The text must be the last one, or longer.
    pub fn is_complete(&mut self, program: impl Program, text: &[u8]) -> bool {
        let tables = program.tables();
        if self.may_be_mark
            && BYTE_ORDER_MARK.starts_with(&text[..text.len().min(BYTE_ORDER_MARK.len())])
        {
            return text.len() >= BYTE_ORDER_MARK.len();
        }
        if let Progress::Running { state, at } = &mut self.progress {
            while *at < text.len() && *state != DEAD {
                program.note(Event::Steps(1));
                let (column, after) = tables.symbol(text, *at);
                (*state, *at) = (tables.next(*state, column), after);
            }
            if *at == self.start || tables.is_unsettled(*state) {
                return false;
            }
            let run = backtrack::run_alone(program, text, self.first, self.start);
            let effect = run
                .longest
                .and_then(|(outcome, end)| Some((tables.rule_with_effect(outcome)?, end)));
            let Some((rule, end)) = effect else {
                return true;
            };
            self.progress = Progress::Nested {
                rule,
                nesting: Nesting::opened(end),
            };
        }
        let Progress::Nested { rule, nesting } = &mut self.progress else {
            return true;
        };
        let (from, delimiters) = (nesting.offset(), tables.effect(*rule).nested);
        let closed =
            delimiters.is_none_or(|delimiters| nesting.close(text, delimiters, true).is_some());
        program.note(Event::Steps(nesting.offset() - from));
        closed
    }
}
