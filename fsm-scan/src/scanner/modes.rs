//! The current mode, and the modes to return to.

use super::{LastToken, ScanError};
use crate::tables::Tables;
use crate::{ModeChange, ModeId};

/// Where a scanner keeps its modes.
pub trait Modes: Clone {
    /// The main mode, with nothing to pop.
    const MAIN: Self;

    /// The mode whose rules apply.
    fn current(&self) -> ModeId;

    /// How many modes there are to return to.
    #[inline(always)]
    fn depth(&self) -> usize {
        self.saved().len()
    }

    /// The modes to return to, the outermost first.
    fn saved(&self) -> &[ModeId];

    /// Changes the mode, or fails and leaves it as it was.
    fn change(&mut self, change: ModeChange) -> Result<(), ScanError>;

    /// What is known of the last token, in a lexer that remembers it.
    #[inline(always)]
    fn last_token(&self) -> Option<&LastToken> {
        None
    }

    #[inline(always)]
    fn last_token_mut(&mut self) -> Option<&mut LastToken> {
        None
    }

    /// The index of the start condition, which is the mode unless the token before matters.
    #[inline(always)]
    fn condition(&self, _tables: &Tables) -> usize {
        self.current().index()
    }
}

/// For a lexer that has only the main mode.
#[derive(Clone, Copy, Debug)]
pub struct NoModes;

impl Modes for NoModes {
    const MAIN: Self = NoModes;

    #[inline(always)]
    fn current(&self) -> ModeId {
        ModeId::MAIN
    }

    #[inline(always)]
    fn saved(&self) -> &[ModeId] {
        &[]
    }

    fn change(&mut self, change: ModeChange) -> Result<(), ScanError> {
        match change {
            ModeChange::Push(_) => Err(ScanError::TooDeep),
            ModeChange::Pop => Err(ScanError::NothingToPop),
            ModeChange::Goto(_) => Ok(()),
        }
    }
}

/// How many pushes may await their pops. The stack is inline, so it needs no allocator.
pub const MAX_MODE_DEPTH: usize = 255;

/// For a lexer with modes.
#[derive(Clone, Debug)]
pub struct ModeStack {
    current: ModeId,
    depth: u8,
    saved: [ModeId; MAX_MODE_DEPTH],
}

impl Modes for ModeStack {
    const MAIN: Self = ModeStack {
        current: ModeId::MAIN,
        depth: 0,
        saved: [ModeId::MAIN; MAX_MODE_DEPTH],
    };

    #[inline(always)]
    fn current(&self) -> ModeId {
        self.current
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn saved(&self) -> &[ModeId] {
        &self.saved[..self.depth()]
    }

    #[inline]
    fn change(&mut self, change: ModeChange) -> Result<(), ScanError> {
        self.current = match change {
            ModeChange::Push(mode) => {
                let depth = self.depth();
                *self.saved.get_mut(depth).ok_or(ScanError::TooDeep)? = self.current;
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(ScanError::NothingToPop)?;
                self.saved[self.depth()]
            }
            ModeChange::Goto(mode) => mode,
        };
        Ok(())
    }
}
