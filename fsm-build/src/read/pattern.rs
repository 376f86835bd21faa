//! Turns a rule's literals into patterns.

use fsm_core::{Pattern, Syntax, Unit};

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

    /// The regex of `not_followed_by`.
    pub fn forbidden(&mut self, text: &Text) -> Option<Pattern> {
        let pattern = self.regex(text)?;
        // Only a pattern that may be empty has a default priority of 0.
        if pattern.default_priority() > 0 || pattern.has_assertion() {
            return Some(pattern);
        }
        let message = format!(
            "`not_followed_by` of {} matches the empty string",
            self.owner
        );
        self.diagnostics
            .error(text.span(), message)
            .note("every text begins with the empty string, so the rule could never match")
            .help("make it take at least one character, as with `+` in place of `*`");
        None
    }
}
