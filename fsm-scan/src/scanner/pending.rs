//! Tells when a token that ran into the end of a partial text is complete, without reading any of
//! it twice. Scanning it anew as each piece came would be quadratic in its length.

use super::nested::Nesting;
use super::{Event, Program, backtrack};
use crate::ModeId;
use crate::tables::{DEAD, Tables};

/// An unfinished token.
#[derive(Clone, Copy, Debug)]
pub struct Pending {
    first: usize,
    start: usize,
    progress: Progress,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Running { state: usize, at: usize },
    Nested { rule: usize, nesting: Nesting },
}

impl Pending {
    /// The token that starts at this offset.
    pub fn new(tables: &Tables, mode: ModeId, text: &[u8], start: usize) -> Self {
        let first = tables.start(mode, text, start);
        let progress = Progress::Running {
            state: first,
            at: start,
        };
        Pending {
            first,
            start,
            progress,
        }
    }

    /// Whether no more text can change the token. The text must be the last one, or longer.
    pub fn is_complete(&mut self, program: impl Program, text: &[u8]) -> bool {
        let tables = program.tables();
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
                .and_then(|(verdict, end)| Some((tables.rule_with_effect(verdict)?, end)));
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
