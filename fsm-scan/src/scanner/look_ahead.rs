//! The longest match in a lexer whose look-aheads need more than one character, in linear time and
//! constant memory.
//!
//! A look-ahead may read to the end of the text from every token. But once its automaton is in a
//! state that an earlier test was in at the same offset, it has that test's result. So the states
//! of long tests join the failed runs in [`Failures`], each with its result, and a new test stops
//! where it meets one. Each pair of state and offset is then read at most once by a long test.
//!
//! That set stands at one offset, the end of the last token, and cannot hold the tests that began
//! past it. Those tests all failed, or the token would be longer. So the failed run that made them
//! is remembered, and stepping it makes each known again.

use core::ops::Range;

use super::backtrack::{LONG_BACK_UP, Run};
use super::failures::{Bits, Failures, member_of};
use super::{Event, Program, walk};
use crate::tables::look_aheads::{FAILS, FIRST_OPEN, HOLDS};
use crate::tables::{DEAD, Tables};

/// The third result of a test: a partial text ends before it fails or holds.
const UNDECIDED: usize = 2;

/// A look-ahead that a partial text is too short to decide.
#[derive(Clone, Copy, Debug)]
pub struct Undecided {
    state: usize,
    at: usize,
}

impl Undecided {
    /// Reads on in a longer text, and says whether that decides the look-ahead.
    pub(super) fn is_decided(&mut self, program: impl Program, text: &[u8]) -> bool {
        while self.state >= FIRST_OPEN && self.at < text.len() {
            self.step(program, text);
        }
        self.state < FIRST_OPEN
    }

    #[inline(always)]
    fn step(&mut self, program: impl Program, text: &[u8]) {
        program.note(Event::Steps(1));
        let (column, after) = walk::symbol(program, text, self.at);
        (self.state, self.at) = (program.tables().look_ahead_next(self.state, column), after);
    }
}

/// The member of [`Failures`] that says that a state of a look-ahead has this result.
#[inline(always)]
fn member(tables: &Tables, state: usize, result: usize) -> usize {
    tables.header.end_tracked - tables.header.first_tracked + 3 * (state - FIRST_OPEN) + result
}

impl<B: Bits> Failures<B> {
    /// Adds what one member says of the look-aheads after a symbol, which has these bytes.
    #[inline(always)]
    pub(super) fn step_look_aheads(
        &mut self,
        tables: &Tables,
        text: &[u8],
        known: usize,
        symbol: Range<usize>,
        column: usize,
    ) {
        let mut step = |state: usize, result| {
            if state >= FIRST_OPEN {
                let next = tables.look_ahead_next(state, column);
                if next >= FIRST_OPEN {
                    self.add_member(tables, member(tables, next, result), symbol.end);
                }
            }
        };
        if let Some(index) = known.checked_sub(member(tables, FIRST_OPEN, 0)) {
            return step(FIRST_OPEN + index / 3, index % 3);
        }
        let mut choice = tables.choice(tables.header.first_tracked + known, Some(column));
        while let Some((Some(look_ahead), _)) = choice.map(|index| tables.candidate(index)) {
            step(
                tables.look_ahead_start(look_ahead, text, symbol.start),
                FAILS,
            );
            choice = choice.map(|index| index + 2);
        }
    }

    /// Adds a member at an offset. If the set is past that, the member is stepped up to it.
    #[inline(never)]
    fn insert_member(&mut self, program: impl Program, text: &[u8], member: usize, at: usize) {
        let (tables, mut alone) = (program.tables(), Self::NONE);
        alone.add_member(tables, member, at);
        self.advance(program, text, at);
        alone.advance(program, text, self.at);
        let at = alone.at;
        alone.for_each(tables, |member| self.add_member(tables, member, at));
    }
}

/// Tests the look-aheads of one token.
struct Tests<'a, P, B> {
    program: P,
    text: &'a [u8],
    partial: bool,
    known: Failures<B>,
    /// Whether a test has been long enough to join `known`.
    has_long_test: bool,
}

impl<P: Program, B: Bits> Tests<'_, P, B> {
    /// The outcome of a state at an offset, before this column, if it accepts there.
    #[inline(always)]
    fn accepted(
        &mut self,
        state: usize,
        at: usize,
        ahead: Option<usize>,
    ) -> Result<Option<usize>, Undecided> {
        let tables = self.program.tables();
        match tables.choice(state, ahead) {
            Some(choice) => self.choose(choice, at),
            None => Ok(tables.accepted(state, ahead)),
        }
    }

    #[inline(never)]
    fn choose(&mut self, mut index: usize, at: usize) -> Result<Option<usize>, Undecided> {
        let program = self.program;
        let tables = program.tables();
        loop {
            let (look_ahead, outcome) = tables.candidate(index);
            let Some(look_ahead) = look_ahead else {
                return Ok((outcome < tables.no_match()).then_some(outcome));
            };
            let state = tables.look_ahead_start(look_ahead, self.text, at);
            match self.result(Undecided { state, at }) {
                FAILS => index += 2,
                HOLDS => return Ok(Some(outcome)),
                _ => return Err(Undecided { state, at }),
            }
        }
    }

    #[inline(always)]
    fn result(&mut self, first: Undecided) -> usize {
        let (program, text) = (self.program, self.text);
        let tables = program.tables();
        self.known.advance(program, text, first.at);
        let mut beside = self.known.is_active(tables).then(|| self.known.clone());
        let mut test = first;
        let result = loop {
            if test.state < FIRST_OPEN {
                break test.state;
            }
            if let Some(beside) = &mut beside {
                beside.advance(program, text, test.at);
                let is_known = |&result: &usize| {
                    beside.at == test.at && beside.has(tables, member(tables, test.state, result))
                };
                if let Some(result) = [FAILS, HOLDS, UNDECIDED].into_iter().find(is_known) {
                    break result;
                }
            }
            match test.at < text.len() {
                true => test.step(program, text),
                false if self.partial => break UNDECIDED,
                false => break tables.look_aheads.at_end.get(test.state - FIRST_OPEN),
            }
        };
        if test.at > first.at + LONG_BACK_UP {
            let member = member(tables, first.state, result);
            self.known.insert_member(program, text, member, first.at);
            self.has_long_test = true;
        }
        result
    }
}

/// The match that ends where a run has stopped, in `state` at `reached`, if there is one.
#[inline(always)]
pub(super) fn at_stop<P: Program, B: Bits>(
    program: P,
    text: &[u8],
    (state, reached): (usize, usize),
    partial: bool,
    failures: &mut Failures<B>,
) -> Result<Option<Run>, Undecided> {
    let mut tests = Tests {
        program,
        text,
        partial,
        known: failures.clone(),
        has_long_test: false,
    };
    let ahead = (reached < text.len()).then(|| walk::symbol(program, text, reached).0);
    Ok(tests.accepted(state, reached, ahead)?.map(|outcome| {
        *failures = tests.known;
        Run {
            longest: Some((outcome, reached)),
            state,
            reached,
        }
    }))
}

/// As [`backtrack::run`](super::backtrack), with look-aheads. The error is the undecided test of
/// the longest match that might win.
#[inline(never)]
pub(super) fn run<P: Program, B: Bits>(
    program: P,
    text: &[u8],
    mut state: usize,
    start: usize,
    partial: bool,
    failures: &mut Failures<B>,
) -> Result<Run, Undecided> {
    let tables = program.tables();
    failures.advance(program, text, start);
    let mut tests = Tests {
        program,
        text,
        partial,
        known: failures.clone(),
        has_long_test: false,
    };
    let (mut longest, mut undecided) = (None, None);
    let mut after_longest = (DEAD, start);
    let mut at = start;
    loop {
        program.note(Event::Steps(1));
        let symbol = (at < text.len()).then(|| walk::symbol(program, text, at));
        let next = symbol.map_or((DEAD, at), |(column, after)| {
            (tables.next(state, column), after)
        });
        if at > start {
            match tests.accepted(state, at, symbol.map(|(column, _)| column)) {
                Ok(Some(outcome)) => {
                    (longest, undecided, after_longest) = (Some((outcome, at)), None, next);
                    failures.clone_from(&tests.known);
                    tests.has_long_test = false;
                }
                Ok(None) => {}
                Err(test) => undecided = Some(test),
            }
        }
        if next.0 == DEAD {
            break;
        }
        (state, at) = next;
        if longest.is_some() && tests.known.includes(program, text, state, at) {
            break;
        }
    }
    if let Some(test) = undecided {
        return Err(test);
    }
    if longest.is_none() {
        // The error ends here, so every test that was made lies behind the next token.
        *failures = tests.known;
    } else if tests.has_long_test || at > after_longest.1 + LONG_BACK_UP {
        if let Some(member) = member_of(tables, after_longest.0) {
            failures.insert_member(program, text, member, after_longest.1);
        }
    }
    Ok(Run {
        longest,
        state,
        reached: at,
    })
}
