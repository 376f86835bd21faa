//! Finishes the tokens that are not simply a rule's match: those that need backtracking, depend on
//! the text that follows, change the mode, nest or have a closer; and errors.

use super::backtrack::{self, Run};
use super::failures::Failures;
use super::nested::Nesting;
use super::{Bits, Code, Delimited, Event, Modes, Program, ScanError, Scanner, look_ahead, walk};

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
        let run = if const { P::LOOKS_AHEAD } && tables.looks_ahead() {
            self.run_looking_ahead(program, text, start, stop)
        } else {
            Some(self.run(program, text, start, stop))
        };
        (self.start, self.end) = (start, start);
        let run = match run {
            Some(run)
                if !(self.partial
                    && run.reached == text.len()
                    && tables.is_unsettled(run.state)) =>
            {
                run
            }
            _ => {
                // The run has not failed: it has only run out of text.
                self.failures = Failures::NONE;
                return Code::END;
            }
        };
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
    fn run<P: Program>(
        &mut self,
        program: P,
        text: &[u8],
        start: usize,
        stop: Option<(usize, usize)>,
    ) -> Run {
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
        at_stop.unwrap_or_else(|| {
            let first = self.start_state(tables, text, start);
            backtrack::run(program, text, first, start, &mut self.failures)
        })
    }

    /// `None` if a look-ahead that matters needs more of a partial text.
    #[inline(always)]
    fn run_looking_ahead<P: Program>(
        &mut self,
        program: P,
        text: &[u8],
        start: usize,
        stop: Option<(usize, usize)>,
    ) -> Option<Run> {
        if let Some(stop) = stop.filter(|&(_, reached)| reached > start) {
            let run = look_ahead::at_stop(program, text, stop, self.partial, &mut self.failures);
            if let Some(run) = run.ok()? {
                return Some(run);
            }
        }
        let first = self.start_state(program.tables(), text, start);
        look_ahead::run(
            program,
            text,
            first,
            start,
            self.partial,
            &mut self.failures,
        )
        .ok()
    }

    #[inline(always)]
    fn fail(&mut self, error: ScanError) -> u32 {
        self.error = Some(error);
        Code::of(error)
    }

    #[inline(always)]
    fn take_effect<P: Program>(&mut self, program: P, text: &[u8], rule: usize) -> u32 {
        let (tables, opener) = (program.tables(), self.span());
        let effect = tables.effect(rule);
        let mut closed = Some(opener.end);
        if let Some(delimiters) = effect.nested {
            let mut nesting = Nesting::opened(opener.end);
            closed = nesting.close(text, delimiters, self.partial);
            program.note(Event::Steps(nesting.offset() - opener.end));
        } else if const { P::HAS_CLOSERS } {
            let text_start = self.text_start(tables, text);
            if let Some(mut token) = Delimited::opened(program, rule, text, text_start, self.span())
            {
                closed = token.close(program, text, self.partial);
            }
        }
        if let Some(last) = self.modes.last_token_mut() {
            last.match_end = opener.end;
        }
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
        match effect.mode_change.map(|change| self.modes.change(change)) {
            Some(Err(error)) => self.fail(error),
            _ if effect.skip => Code::SKIPPED,
            _ => Code::of_rule(program.codes(), rule),
        }
    }
}
