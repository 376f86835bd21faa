//! Bounds the cost of parsing, which comes before any automaton and its [`Limits`].
//!
//! Each cost is charged before it is incurred. A unit is about a byte held, or a step of the
//! subset construction.

use super::{PatternError, PatternErrorKind};
use crate::Limits;
use crate::support::limits::Budget;

/// The fixed cost of a pattern and of its rule, however short the pattern is.
const PATTERN_COST: usize = 1 << 10;
const BYTE_COST: usize = 32;

/// A Unicode class has up to a thousand ranges.
const CLASS_COST: usize = 4 << 10;

/// regex-syntax folds the case of a class one character at a time.
const CASE_FOLDS_PER_UNIT: usize = 4;

impl Budget {
    /// The budget that the patterns of one lexer share. It is as much as each later stage gets.
    pub fn for_parsing(limits: Limits) -> Self {
        Budget::new("parsing", limits)
    }

    /// Charges for a pattern of this many bytes.
    ///
    /// # Errors
    /// [`PatternErrorKind::TooCostly`] if the budget runs out.
    pub fn pattern(&mut self, bytes: usize) -> Result<(), PatternError> {
        self.charge(bytes.saturating_mul(BYTE_COST).saturating_add(PATTERN_COST))
    }

    pub(super) fn class(&mut self) -> Result<(), PatternError> {
        self.charge(CLASS_COST)
    }

    pub(super) fn folding(&mut self, characters: usize) -> Result<(), PatternError> {
        self.charge(characters / CASE_FOLDS_PER_UNIT)
    }

    fn charge(&mut self, cost: usize) -> Result<(), PatternError> {
        self.work(cost).map_err(|_| PatternError {
            kind: PatternErrorKind::TooCostly,
            range: None,
        })
    }
}
