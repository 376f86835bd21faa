//! Bounds the cost of parsing, which comes before any automaton and its [`Limits`].
//!
//! Each cost is charged before it is incurred. A unit is about a byte held, or a step of the
//! subset construction.

use super::{PatternError, PatternErrorKind};
use crate::Limits;

/// What a pattern costs however short it is, with the rule that it stands for.
const OF_A_PATTERN: usize = 1 << 10;
const OF_A_BYTE: usize = 32;

/// A Unicode class has up to a thousand ranges.
const OF_A_CLASS: usize = 4 << 10;

/// regex-syntax folds the case of a class one character at a time.
const FOLDED_FOR_A_UNIT: usize = 4;

/// What parsing may still cost. The patterns of one lexer share it.
#[derive(Clone, Debug)]
pub struct Allowance {
    left: Option<usize>,
}

impl Allowance {
    /// As much as each later stage gets.
    pub fn new(limits: Limits) -> Self {
        Allowance {
            left: Some(limits.size()),
        }
    }

    /// Whether a charge has failed, as all later ones will.
    pub fn is_spent(&self) -> bool {
        self.left.is_none()
    }

    /// Charges for a pattern of this many bytes.
    pub fn pattern(&mut self, bytes: usize) -> Result<(), PatternError> {
        self.charge(bytes.saturating_mul(OF_A_BYTE).saturating_add(OF_A_PATTERN))
    }

    pub(super) fn class(&mut self) -> Result<(), PatternError> {
        self.charge(OF_A_CLASS)
    }

    pub(super) fn folding(&mut self, characters: usize) -> Result<(), PatternError> {
        self.charge(characters / FOLDED_FOR_A_UNIT)
    }

    fn charge(&mut self, cost: usize) -> Result<(), PatternError> {
        self.left = self.left.and_then(|left| left.checked_sub(cost));
        self.left.map(drop).ok_or(PatternError {
            kind: PatternErrorKind::TooCostly,
            range: None,
        })
    }
}
