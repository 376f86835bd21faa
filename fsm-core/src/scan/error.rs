//! What the scanner reports when it has no token.

use core::fmt;

use crate::RuleId;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScanError {
    /// No rule matches.
    NoMatch,
    /// The text ends inside a nested token.
    Unclosed,
    /// A rule pops the mode, and none was pushed.
    NothingToPop,
    /// A rule pushes a mode, and the stack is full.
    TooDeep,
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ScanError::NoMatch => f.write_str("no rule matches"),
            ScanError::Unclosed => f.write_str("a nested token is not closed"),
            ScanError::NothingToPop => f.write_str("there is no mode to return to"),
            ScanError::TooDeep => write!(f, "modes nest more than {} deep", super::MAX_MODE_DEPTH),
        }
    }
}

impl core::error::Error for ScanError {}

/// The scanner's result is one number, which generated code matches on: a rule's code, or one of
/// these.
#[derive(Debug)]
pub enum Code {}

impl Code {
    /// The text is used up.
    pub const END: u32 = u32::MAX;
    /// [`ScanError::NoMatch`].
    pub const NO_MATCH: u32 = u32::MAX - 1;
    /// [`ScanError::Unclosed`].
    pub const UNCLOSED: u32 = u32::MAX - 2;
    const NOTHING_TO_POP: u32 = u32::MAX - 3;
    const TOO_DEEP: u32 = u32::MAX - 4;
    /// Never leaves the scanner.
    pub(super) const SKIPPED: u32 = u32::MAX - 5;

    /// By a program's [`codes`](super::Program::codes).
    #[inline(always)]
    pub(super) fn of_rule(codes: &[u32], rule: usize) -> u32 {
        if codes.is_empty() {
            rule as u32
        } else {
            codes[rule]
        }
    }

    pub(super) fn of(error: ScanError) -> u32 {
        match error {
            ScanError::NoMatch => Code::NO_MATCH,
            ScanError::Unclosed => Code::UNCLOSED,
            ScanError::NothingToPop => Code::NOTHING_TO_POP,
            ScanError::TooDeep => Code::TOO_DEEP,
        }
    }

    /// What a number means.
    pub fn decode(code: u32) -> Option<Result<RuleId, ScanError>> {
        Some(match code {
            Code::END => return None,
            Code::NO_MATCH => Err(ScanError::NoMatch),
            Code::UNCLOSED => Err(ScanError::Unclosed),
            Code::NOTHING_TO_POP => Err(ScanError::NothingToPop),
            Code::TOO_DEEP => Err(ScanError::TooDeep),
            rule => Ok(RuleId(rule)),
        })
    }
}
