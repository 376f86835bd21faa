//! Adds to the NFA of the patterns the conditions under which each rule applies.

use crate::{CompileError, RuleNfa, RuleSet};

impl RuleNfa {
    pub(super) fn with_conditions(mut self, rules: &RuleSet) -> Result<Self, CompileError> {
        for part in &self.parts {
            for mode in &rules.rules[part.rule.index()].modes {
                self.modes[mode.index()].push(part.start);
            }
        }
        Ok(self)
    }
}
