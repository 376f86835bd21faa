//! Adds to the NFA of the patterns the conditions under which each rule applies: the start
//! conditions, an NFA for the look-aheads, and the groups that closers repeat.
//!
//! A *start condition* is a mode and a class of the token before. A look-ahead becomes a test of all
//! the remaining text: `followed_by = "ab"` is `ab.*`, and `not_followed_by` is an `except`.

use super::rule_nfa::LookAheadNfa;
use super::thompson::of_patterns;
use crate::support::limits::Budget;
use crate::{
    CloserPart, CompileError, LookAhead, Pattern, Rule, RuleId, RuleNfa, RuleSet, Scratch,
    pack_captures,
};

/// The bytes charged for a start condition, which may need its own row of shapes in the tables.
const START_BYTES: usize = 512;

impl RuleNfa {
    pub(super) fn with_conditions(mut self, rules: &RuleSet) -> Result<Self, CompileError> {
        let mut budget = Budget::new("the start conditions", rules.limits);
        let samples = self.predecessors.samples();
        let count = rules.mode_count() * samples.len();
        if samples.len() > 1 {
            let has_condition = |rule: &Rule| !rule.after.is_always();
            let rule = RuleId::new(rules.rules.iter().position(has_condition).unwrap_or(0));
            let bytes = count.saturating_mul(START_BYTES + 4 * self.parts.len());
            let held = budget.hold(if rules.rules.is_empty() { 0 } else { bytes });
            held.map_err(|error| CompileError::Limit { rule, error })?;
        }
        self.starts = vec![Vec::new(); count];
        for part in &self.parts {
            let rule = &rules.rules[part.rule.index()];
            for (class, &sample) in samples.iter().enumerate() {
                for mode in rule.modes.iter().filter(|_| rule.after.allows(sample)) {
                    self.starts[mode.index() * samples.len() + class].push(part.start);
                }
            }
        }
        self.look_aheads = look_aheads(rules)?.map(Box::new);
        self.openers = openers(rules)?;
        Ok(self)
    }
}

/// The packed groups of the openers whose closers repeat some.
fn openers(rules: &RuleSet) -> Result<Vec<u8>, CompileError> {
    let is_group = |part: &CloserPart| matches!(part, CloserPart::Group(_));
    let mut patterns = Vec::new();
    for rule in &rules.rules {
        let repeats = rule
            .closer
            .as_ref()
            .is_some_and(|it| it.parts.iter().any(is_group));
        patterns.push(repeats.then_some(&rule.pattern));
    }
    pack_captures(&patterns, rules.unit, rules.limits, Scratch::Refused)
}

fn look_aheads(rules: &RuleSet) -> Result<Option<LookAheadNfa>, CompileError> {
    let mut tests = RuleSet::new(rules.unit, Vec::new());
    tests.limits = rules.limits;
    let (mut distinct, mut of_rule) = (Vec::<&LookAhead>::new(), Vec::new());
    for Rule { look_ahead, .. } in &rules.rules {
        if look_ahead.is_always() {
            of_rule.push(None);
            continue;
        }
        let known = distinct.iter().position(|&it| it == look_ahead);
        of_rule.push(Some(known.unwrap_or(distinct.len())));
        if known.is_none() {
            let whole = |pattern: &Pattern| pattern.then_anything(rules.unit);
            let required = look_ahead.required.as_ref().map(whole);
            let mut test = Rule::new(required.unwrap_or_else(|| Pattern::anything(rules.unit)));
            test.except.extend(look_ahead.forbidden.as_ref().map(whole));
            tests.rules.push(test);
            distinct.push(look_ahead);
        }
    }
    if distinct.is_empty() {
        return Ok(None);
    }
    let mut nfa = of_patterns(&tests).map_err(|error| blame_owner(&of_rule, error))?;
    nfa.starts = vec![Vec::new(); distinct.len()];
    for part in &nfa.parts {
        nfa.starts[part.rule.index()].push(part.start);
    }
    Ok(Some(LookAheadNfa { nfa, of_rule }))
}

/// Turns an error that names a look-ahead into one that names the first rule that has it.
pub(crate) fn blame_owner(of_rule: &[Option<usize>], mut error: CompileError) -> CompileError {
    if let CompileError::Pattern { rule, .. } | CompileError::Limit { rule, .. } = &mut error {
        let owner = of_rule.iter().position(|&it| it == Some(rule.index()));
        *rule = RuleId::new(owner.unwrap_or(0));
    }
    error
}
