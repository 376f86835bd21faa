//! The scanner: longest match over packed tables, a token at a time, in constant stack and linear time.
//!
//! Each token is tried in up to three ways:
//!
//! 1. `shapes` takes the commonest tokens without running the automaton.
//! 2. `walk` follows transitions until there is none. If the last state accepts, that is the token.
//! 3. `finish` handles the rest, and may `backtrack` to the last state that accepted.

pub mod backtrack;
mod bom;
mod codes;
mod delimited;
mod error;
mod failures;
mod finish;
mod last_token;
mod look_ahead;
mod modes;
mod nested;
mod pending;
mod position;
mod program;
mod shapes;
mod two_way;
pub mod walk;

pub use codes::Code;
pub use delimited::Delimited;
pub use error::ScanError;
pub use failures::{Bits, FixedBits};
pub use last_token::{LastToken, WithLastToken};
pub use modes::{MAX_MODE_DEPTH, ModeStack, Modes, NoModes};
pub use pending::Pending;
pub use position::Mark;
pub use program::{Cache, Event, Path, Program};

use crate::vector::{Native, Portable};
use failures::Failures;

/// A position in a text. Each call must be given the same tables and the same text.
// `start` and `end` are kept apart. Side by side, a span would be copied by one wide load, which the
// processor cannot serve from the two narrow stores that have just been made.
#[repr(C)]
pub struct Scanner<M, B> {
    failures: Failures<B>,
    start: usize,
    /// More text may follow.
    partial: bool,
    /// The text begins where the input does.
    has_start: bool,
    eof_taken: bool,
    /// Why the current item is no token.
    error: Option<ScanError>,
    /// How many peeks are under way, each inside a callback that the one before has run.
    pub peeks: u8,
    modes: M,
    end: usize,
}

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Moves to the next token that is not skipped, and returns its [`Code`].
    #[inline(always)]
    pub fn next<P: Program>(&mut self, program: P, text: &[u8]) -> u32 {
        self.error = None;
        if self.is_at_mark(program.tables(), self.end) && !self.pass_mark(text) {
            return Code::END;
        }
        let mut start = self.end;
        // As a constant, this keeps the shapes from being compiled at all in a debug build.
        if const { !matches!(P::PATH, Path::Walk) } && !program.tables().shapes.tags.is_empty() {
            let taken = match P::PATH {
                Path::Portable => self.by_shape::<P, Portable>(program, text),
                _ => self.by_shape::<P, Native>(program, text),
            };
            match taken {
                Ok(code) => return code,
                Err(after_blanks) => start = after_blanks,
            }
            if start >= text.len() && !self.partial {
                (self.start, self.end) = (start, start);
                return Code::END;
            }
        }
        self.by_transitions(program, text, start)
    }
}
