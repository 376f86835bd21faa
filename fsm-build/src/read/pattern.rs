//! Turns a rule's literals into patterns.

use fsm_core::{CharSet, Pattern, Syntax, Unit};

use super::budget::PatternBudget;
use super::expansion::{parse, report};
use super::item::Case;
use super::literal::Text;
use super::subpattern::Subpatterns;
use crate::diagnostic::Diagnostics;

/// How the literals of one rule are read.
pub(super) struct Patterns<'a> {
    /// What messages call the rule.
    pub owner: &'a str,
    pub unit: Unit,
    pub case: Case,
    pub subpatterns: &'a Subpatterns,
    pub budget: &'a mut PatternBudget,
    pub diagnostics: &'a mut Diagnostics,
}

impl Patterns<'_> {
    fn syntax(&self, text: &Text) -> Syntax {
        Syntax::default()
            .unicode(text.unicode)
            .ignore_case(self.case == Case::Ignored)
            .ignore_ascii_case(self.case == Case::AsciiIgnored)
    }

    /// The pattern for exactly this text.
    pub fn literal(&mut self, text: &Text) -> Option<Pattern> {
        let syntax = self.syntax(text);
        self.budget
            .charge((text, self.owner), text.bytes.len(), self.diagnostics)?;
        let pattern = Pattern::literal(&text.bytes, syntax);
        if let Err(error) = pattern.check(self.unit) {
            report(text, &error, self.owner, self.diagnostics);
            return None;
        }
        Some(pattern)
    }

    pub fn regex(&mut self, text: &Text) -> Option<Pattern> {
        if self.budget.is_empty() {
            return None;
        }
        let expansion = self
            .subpatterns
            .expand(text, self.owner, self.diagnostics)?;
        parse(
            text,
            &expansion,
            self.syntax(text),
            self.unit,
            self.owner,
            self.budget,
            self.diagnostics,
        )
    }

    /// The priority that logos 0.15 gives a regex under `ignore(ascii_case)`, where it splits each
    /// literal into its bytes.
    pub fn priority_by_bytes(&mut self, text: &Text) -> Option<usize> {
        let case = std::mem::replace(&mut self.case, Case::Exact);
        let as_written = self.regex(text);
        self.case = case;
        Some(as_written?.priority_by_bytes())
    }

    /// The characters that the value of `option` tests for.
    pub fn character(&mut self, text: &Text, option: &str) -> Option<CharSet> {
        let set = self.regex(text)?.single_character(self.unit);
        if set.is_none() {
            let unit = match self.unit {
                Unit::Chars => "character",
                Unit::Bytes => "byte",
            };
            let message = format!("`{option}` of {} must match exactly one {unit}", self.owner);
            self.diagnostics.error(text.span(), message).help(
                "use a class such as \"[a-z]\"; a callback can look further, in `lex.remainder()`",
            );
        }
        set
    }
}
