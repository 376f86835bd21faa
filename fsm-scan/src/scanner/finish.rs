//! Finishes the tokens that are not simply a rule's match: those that need backtracking, depend on
//! the next symbol, change the mode or nest; and errors.

use super::backtrack::{self, Run};
use super::failures::Failures;
use super::nested::Nesting;
use super::{Bits, Code, Event, Modes, Program, ScanError, Scanner, walk};

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Takes the match or error that starts at `start`. `stop` is the last live state of its run and
    /// the offset of that, if the run has been made. The result may be [`Code::SKIPPED`].
    #[cold]
    #[inline(never)]
    pub(super) fn finish<P: Program>(
        &mut self,
        program: P,
        text: &[u8],
        start: usize,
        stop: Option<(usize, usize)>,
    ) -> u32 {
        let tables = program.tables();
        let at_stop = stop.and_then(|(state, reached)| {
            let ahead = (reached < text.len()).then(|| walk::symbol(program, text, reached).0);
            let longest = Some((tables.accepted(state, ahead)?, reached));
            (reached > start).then_some(Run {
                longest,
                state,
                reached,
            })
        });
        let run = at_stop.unwrap_or_else(|| {
            let first = self.start_state(tables, text, start);
            backtrack::run(program, text, first, start, &mut self.failures)
        });
        (self.start, self.end) = (start, start);
        if self.partial && run.reached == text.len() && tables.is_unsettled(run.state) {
            // The run has not failed: it has only run out of text.
            self.failures = Failures::NONE;
            return Code::END;
        }
        let Some((outcome, end)) = run.longest else {
            self.end = run.reached.max(walk::symbol(program, text, start).1);
            return self.fail(ScanError::NoMatch);
        };
        self.end = end;
        match tables.rule_with_effect(outcome) {
            Some(rule) => self.take_effect(program, text, rule),
            None if outcome < tables.header.rules => walk::code(program, outcome, text, start, end),
            None => Code::SKIPPED,
        }
    }

    #[inline(always)]
    fn fail(&mut self, error: ScanError) -> u32 {
        self.error = Some(error);
        Code::of(error)
    }

    #[inline(always)]
    fn take_effect<P: Program>(&mut self, program: P, text: &[u8], rule: usize) -> u32 {
        let effect = program.tables().effect(rule);
        if let Some(delimiters) = effect.nested {
            let mut nesting = Nesting::opened(self.end);
            let closed = nesting.close(text, delimiters, self.partial);
            program.note(Event::Steps(nesting.offset() - self.end));
            match closed {
                Some(end) => self.end = end,
                None if self.partial => {
                    self.end = self.start;
                    return Code::END;
                }
                None => {
                    self.end = text.len();
                    return self.fail(ScanError::Unclosed);
                }
            }
        }
        match effect.mode_change.map(|change| self.modes.change(change)) {
            Some(Err(error)) => self.fail(error),
            _ if effect.skip => Code::SKIPPED,
            _ => Code::of_rule(program.codes(), rule),
        }
    }
}
