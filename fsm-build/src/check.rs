//! Compiles the rules that were read, and puts what the compiler finds into words.

use fsm_core::{CompileError, Compiled, Finding, ModeId, RuleId};
use proc_macro2::Span;

use crate::diagnostic::Diagnostics;
use crate::spec::{Form, Spec};

/// Compiles the enum's rules and reports their faults.
pub(crate) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    let mut report = Report { spec, diagnostics };
    match fsm_core::compile(&spec.rule_set) {
        Ok(compiled) => {
            report.findings(&compiled, |rule| rule);
            Some(compiled)
        }
        Err(error) => {
            if let Some(blamed) = report.failure(&error) {
                report.findings_without(blamed);
            }
            None
        }
    }
}

struct Report<'a> {
    spec: &'a Spec,
    diagnostics: &'a mut Diagnostics,
}

impl Report<'_> {
    /// Reports why there are no tables, and gives the rule to blame.
    fn failure(&mut self, error: &CompileError) -> Option<RuleId> {
        match error {
            CompileError::Limit { rule, error } => {
                let message = format!("{} makes the lexer too large to build", self.name(*rule));
                let attribute = self.spec.spelling.attribute();
                let size = self.spec.rule_set.limits.size();
                self.diagnostics
                    .error(self.span(*rule), message)
                    .note(error.to_string())
                    .help("match less exactly, and check counts or lengths in a callback")
                    .help(format!(
                        "or raise the limit, now {size} bytes, with `#[{attribute}(size_limit = N)]`"
                    ));
                Some(*rule)
            }
            CompileError::Pattern { rule, error } => {
                let message = format!("bad pattern for {}: {error}", self.name(*rule));
                self.diagnostics.error(self.span(*rule), message);
                Some(*rule)
            }
            other => {
                self.diagnostics
                    .error(self.spec.name.span(), other.to_string());
                None
            }
        }
    }

    /// Looks for faults among the other rules. It tries once: each failure costs a whole limit.
    fn findings_without(&mut self, blamed: RuleId) {
        let mut rest = self.spec.rule_set.clone();
        rest.rules.remove(blamed.index());
        if let Ok(compiled) = fsm_core::compile(&rest) {
            self.findings(&compiled, |rule| {
                RuleId::new(rule.index() + usize::from(rule.index() >= blamed.index()))
            });
        }
    }

    /// `in_spec` maps the compiled rules to those of the enum.
    fn findings(&mut self, compiled: &Compiled, in_spec: impl Fn(RuleId) -> RuleId) {
        for finding in compiled.findings() {
            match finding {
                Finding::MatchesEmpty { rule } => self.matches_empty(in_spec(*rule)),
                Finding::MatchesNothing { rule } => self.matches_nothing(in_spec(*rule)),
                Finding::Tie {
                    first,
                    second,
                    mode,
                    text,
                    ..
                } => {
                    self.tie(in_spec(*first), in_spec(*second), *mode, &text.to_string());
                }
                _ => {}
            }
        }
    }

    fn matches_empty(&mut self, rule: RuleId) {
        let help = match self.spec.rules[rule.index()].form {
            Form::Regex => "make it take at least one character, as with `+` in place of `*`",
            Form::Token | Form::Nested => "give it at least one character",
        };
        let message = format!("{} matches the empty string", self.name(rule));
        self.diagnostics
            .error(self.span(rule), message)
            .note("a lexer that takes an empty token never moves on")
            .help(help);
    }

    fn matches_nothing(&mut self, rule: RuleId) {
        let compiled = &self.spec.rule_set.rules[rule.index()];
        let narrowed = !compiled.and.is_empty()
            || !compiled.except.is_empty()
            || compiled.followed_by.is_some()
            || compiled.not_followed_by.is_some();
        let help = if narrowed {
            "check that its `and`, `except`, `followed_by` and `not_followed_by` leave some text"
        } else {
            "look for an empty class, or an assertion that can never hold"
        };
        let message = format!("{} matches nothing", self.name(rule));
        self.diagnostics.error(self.span(rule), message).help(help);
    }

    fn tie(&mut self, first: RuleId, second: RuleId, mode: ModeId, text: &str) {
        let (one, other) = (self.name(first), self.name(second));
        let subject = if one == other {
            format!("two rules of {one}")
        } else {
            format!("{one} and {other}")
        };
        let priority = self.spec.rule_set.rules[first.index()].priority;
        let mut message = format!("{subject} both match {text}, at priority {priority}");
        if mode != ModeId::MAIN {
            message.push_str(&format!(", in mode `{}`", self.spec.modes[mode.index()]));
        }
        let (earlier, later) = (self.span(first), self.span(second));
        let written = &self.spec.rules[first.index()].written;
        self.diagnostics
            .error(later, message)
            .relate(earlier, format!("{one} matches it here"))
            .note(format!("the other rule is `{}`", abridged(written)))
            .help("give one a higher `priority`, or take the shared text out of one with `except`");
    }

    fn name(&self, rule: RuleId) -> String {
        format!("`{}`", self.spec.rule_name(rule))
    }

    fn span(&self, rule: RuleId) -> Span {
        self.spec.rules[rule.index()].span
    }
}

/// The start of a pattern, on one line.
fn abridged(pattern: &str) -> String {
    const LONGEST: usize = 60;
    let start: String = pattern.chars().take(LONGEST).collect();
    let more = if start.len() < pattern.len() {
        "..."
    } else {
        ""
    };
    crate::read::printable(&start) + more
}
