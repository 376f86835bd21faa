//! Limits the work of parsing one enum's patterns, and reports once when the limit is reached.

use fsm_core::{Budget, Limits, PatternError};

use super::literal::Text;
use crate::diagnostic::Diagnostics;
use crate::spec::Dialect;

pub(super) struct PatternBudget {
    budget: Budget,
    limits: Limits,
    dialect: Dialect,
}

impl PatternBudget {
    pub fn new(limits: Limits, dialect: Dialect) -> Self {
        // A user who lowers `size_limit` means the automata, so parsing keeps at least the default.
        let least = Limits::default().size();
        let limits = Limits::with_size(limits.size().max(least));
        PatternBudget {
            budget: Budget::for_parsing(limits),
            limits,
            dialect,
        }
    }

    /// Runs `work` on the pattern of `owner`. Returns `None` if it exceeds the budget.
    pub fn run<T>(
        &mut self,
        (text, owner): (&Text, &str),
        diagnostics: &mut Diagnostics,
        work: impl FnOnce(&mut Budget) -> Result<T, PatternError>,
    ) -> Option<Result<T, PatternError>> {
        if self.budget.is_spent() {
            return None;
        }
        match work(&mut self.budget) {
            Err(error) if self.budget.is_spent() => {
                diagnostics
                    .error(
                        text.span(),
                        format!("{owner} makes the lexer too large to build"),
                    )
                    .note(error.to_string())
                    .help(format!("raise {}", self.dialect.size_limit(self.limits)));
                None
            }
            result => Some(result),
        }
    }

    /// Charges the budget for a pattern of this many bytes that is not parsed as a regex.
    pub fn charge(
        &mut self,
        pattern: (&Text, &str),
        bytes: usize,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        self.run(pattern, diagnostics, |budget| budget.pattern(bytes))?
            .ok()
    }

    /// Whether the budget has run out, so that no more patterns are read.
    pub fn is_empty(&self) -> bool {
        self.budget.is_spent()
    }
}
