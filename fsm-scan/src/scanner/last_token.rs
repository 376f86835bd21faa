//! What a scanner remembers of the last token, in lexers that have `after` or named groups.

use core::ops::Range;

use super::{Bits, Code, Modes, Program, ScanError, Scanner};
use crate::tables::Tables;
use crate::{ModeChange, ModeId};

#[derive(Clone, Copy, Debug)]
pub struct LastToken {
    /// Its class among the [predecessors](crate::tables::predecessors).
    pub class: u32,
    /// The class under which it was read.
    pub class_before: u32,
    /// Its [`Code`], or [`Code::END`] if the scanner is on no match.
    pub(super) code: u32,
    /// Where its pattern's match ends. A closer or a callback may have made the token longer.
    pub(super) match_end: usize,
    /// The offset in the whole input of the text that the scanner is given.
    pub text_offset: u64,
}

/// The modes `M`, and the last token. They are kept together, so that a mark saves both.
#[derive(Clone, Debug)]
pub struct WithLastToken<M> {
    modes: M,
    last: LastToken,
}

impl<M: Modes> Modes for WithLastToken<M> {
    const MAIN: Self = WithLastToken {
        modes: M::MAIN,
        last: LastToken {
            class: 0,
            class_before: 0,
            code: Code::END,
            match_end: 0,
            text_offset: 0,
        },
    };

    #[inline(always)]
    fn current(&self) -> ModeId {
        self.modes.current()
    }

    #[inline(always)]
    fn saved(&self) -> &[ModeId] {
        self.modes.saved()
    }

    #[inline(always)]
    fn change(&mut self, change: ModeChange) -> Result<(), ScanError> {
        self.modes.change(change)
    }

    #[inline(always)]
    fn last_token(&self) -> Option<&LastToken> {
        Some(&self.last)
    }

    #[inline(always)]
    fn last_token_mut(&mut self) -> Option<&mut LastToken> {
        Some(&mut self.last)
    }

    #[inline(always)]
    fn condition(&self, tables: &Tables) -> usize {
        match tables.predecessors.count() {
            1 => self.current().index(),
            count => self.current().index() * count + self.last.class as usize,
        }
    }
}

impl<M: Modes, B: Bits> Scanner<WithLastToken<M>, B> {
    /// As [`next`](Self::next), and remembers the result as the last token.
    #[inline(always)]
    pub fn next_remembered<P: Program>(&mut self, program: P, text: &[u8]) -> u32 {
        // Only the opener of a token that runs on to a closer sets this during the scan.
        self.modes.last.match_end = 0;
        let code = self.next(program, text);
        let (last, classes) = (&mut self.modes.last, &program.tables().predecessors);
        last.code = code;
        if program.tables().effects.is_empty() || last.match_end <= self.start {
            last.match_end = self.end;
        }
        if classes.count() > 1 {
            last.class_before = last.class;
            let class = match code {
                ..Code::SKIPPED => program.class_after(code),
                Code::END => classes.count(),
                Code::NO_MATCH | Code::UNCLOSED => classes.of_unmatched(),
                _ => 0,
            };
            if class < classes.count() {
                last.class = class as u32;
            }
        }
        code
    }
}

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// The class of the last token.
    #[inline(always)]
    pub fn predecessor(&self) -> usize {
        self.modes
            .last_token()
            .map_or(0, |last| last.class as usize)
    }

    /// The last token, in a lexer that remembers it.
    #[inline(always)]
    pub fn last_token_mut(&mut self) -> Option<&mut LastToken> {
        self.modes.last_token_mut()
    }

    /// The code of the current token, and the bytes that its pattern has matched.
    #[inline(always)]
    pub fn last_match(&self) -> Option<(u32, Range<usize>)> {
        let last = self.modes.last_token()?;
        (last.code < Code::SKIPPED).then_some((last.code, self.start..last.match_end))
    }
}
