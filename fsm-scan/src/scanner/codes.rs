//! The numbers that the scanner returns.

use super::ScanError;
use crate::RuleId;
use crate::tables::Tables;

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
    /// A skipped match. It is only used inside the scanner.
    pub(super) const SKIPPED: u32 = u32::MAX - 5;

    /// The code of a rule, by a program's [`codes`](super::Program::codes).
    #[inline(always)]
    pub(crate) const fn of_rule(codes: &[u32], rule: usize) -> u32 {
        match codes {
            [] => rule as u32,
            _ => codes[rule],
        }
    }

    /// The code of the rule of an entry, or from the last entry on, of a keyword. `shape_codes` is
    /// empty, or has all the answers.
    #[inline(always)]
    pub(crate) const fn of_shape(
        tables: &Tables,
        codes: &[u32],
        shape_codes: &[u32],
        index: usize,
    ) -> u32 {
        if !shape_codes.is_empty() {
            return shape_codes[index];
        }
        let entries = &tables.shapes.rules;
        let rule = match index.checked_sub(entries.len()) {
            None => entries.get(index),
            Some(keyword) => tables.keywords.rules.get(keyword),
        };
        Code::of_rule(codes, rule)
    }

    /// A program's [`shape_codes`](super::Program::shape_codes), of which there are
    /// [`Tables::shape_count`].
    pub const fn of_shapes<const COUNT: usize>(tables: &Tables, codes: &[u32]) -> [u32; COUNT] {
        let (mut all, mut index) = ([0; COUNT], 0);
        while index < COUNT {
            all[index] = Code::of_shape(tables, codes, &[], index);
            index += 1;
        }
        all
    }

    #[inline]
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
