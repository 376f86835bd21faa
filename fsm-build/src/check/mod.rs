//! Compiles the rules that were read, and puts what the compiler finds into words.

mod conditions;
mod narrow;
#[cfg(feature = "script")]
mod notes;
mod swallow;
#[cfg(test)]
mod tests;
mod tie;
#[cfg(feature = "script")]
mod verify;

use std::cell::LazyCell;

use fsm_core::{CompileError, Compiled, Example, Finding, ModeId, RuleId, RuleSet, Swallowed};
use proc_macro2::Span;

use crate::diagnostic::Diagnostics;
use crate::read::abridged;
use crate::spec::{Form, Lint, Spec};
#[cfg(feature = "script")]
pub(crate) use notes::notes;
use tie::Overlap;
#[cfg(feature = "script")]
pub(crate) use verify::verify;

/// Each overlap costs a state elimination, and nobody fixes more ties than this at once.
const MOST_OVERLAPS: usize = 20;

/// How many of the rules that hide another are named.
const MOST_NAMES: usize = 8;

/// Compiles the enum's rules and reports their faults.
pub(crate) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    let mut report = Report { spec, diagnostics };
    match fsm_core::compile(&spec.rule_set) {
        Ok(compiled) => {
            report.findings(&compiled, &spec.rule_set, |rule| rule);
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
    /// Reports why there are no tables, and returns the rule that caused it.
    fn failure(&mut self, error: &CompileError) -> Option<RuleId> {
        match error {
            CompileError::Limit { rule, error } => {
                let message = format!("{} makes the lexer too large to build", self.name(*rule));
                let limit = self.spec.dialect.size_limit(self.spec.rule_set.limits);
                self.diagnostics
                    .error(self.span(*rule), message)
                    .note(error.to_string())
                    .help("match less exactly, and check counts or lengths in a callback")
                    .help(format!("or raise {limit}"));
                Some(*rule)
            }
            CompileError::Pattern { rule, error } => {
                let message = format!("bad pattern for {}: {error}", self.name(*rule));
                self.diagnostics.error(self.span(*rule), message);
                Some(*rule)
            }
            CompileError::KeywordMissed { rule } => {
                let message = format!("cannot build {}: {error}", self.name(*rule));
                self.diagnostics.error(self.span(*rule), message).help(
                    "this is a fault in fsm-lex: please report it. `keywords = table` avoids it",
                );
                None
            }
            other => {
                self.diagnostics
                    .error(self.spec.name.span(), other.to_string());
                None
            }
        }
    }

    /// Looks for faults among the other rules. It tries once: a failure takes as long as the size limit allows.
    fn findings_without(&mut self, blamed: RuleId) {
        let mut rest = self.spec.rule_set.clone();
        rest.rules.remove(blamed.index());
        if let Ok(compiled) = fsm_core::compile(&rest) {
            self.findings(&compiled, &rest, |rule| {
                RuleId::new(rule.index() + usize::from(rule.index() >= blamed.index()))
            });
        }
    }

    /// `in_spec` maps the compiled rules to those of the enum.
    fn findings(
        &mut self,
        compiled: &Compiled,
        rules: &RuleSet,
        in_spec: impl Fn(RuleId) -> RuleId,
    ) {
        let spec = self.spec;
        let tools = LazyCell::new(|| (compiled.inspect(rules), spec.renderer()));
        let swallowed = LazyCell::new(|| {
            let mut all = compiled.matches().swallowed(rules);
            for found in &mut all {
                (found.repeat, found.token) = (in_spec(found.repeat), in_spec(found.token));
            }
            all
        });
        let mut ties = 0;
        for finding in compiled.findings() {
            match finding {
                Finding::MatchesEmpty { rule } => self.matches_empty(in_spec(*rule)),
                Finding::MatchesNothing { rule } => self.matches_nothing(in_spec(*rule)),
                Finding::Tie {
                    first,
                    second,
                    mode,
                    after,
                    text,
                    ..
                } => {
                    ties += 1;
                    let overlap = || Overlap::new(spec, &tools, [*first, *second], &in_spec);
                    let overlap = (ties <= MOST_OVERLAPS).then(overlap).flatten();
                    self.tie(
                        [in_spec(*first), in_spec(*second)],
                        *mode,
                        *after,
                        text,
                        overlap,
                        if ties <= MOST_OVERLAPS {
                            &swallowed
                        } else {
                            &[]
                        },
                    );
                }
                Finding::Unreachable {
                    rule,
                    modes,
                    hidden_by,
                    text,
                    ..
                } if self.warns_of(in_spec(*rule), modes) => {
                    let hidden_by: Vec<_> = hidden_by.iter().copied().map(&in_spec).collect();
                    self.unreachable(in_spec(*rule), modes, &hidden_by, text, &swallowed);
                }
                _ => {}
            }
        }
    }

    fn matches_empty(&mut self, rule: RuleId) {
        let help = match self.spec.rules[rule.index()].form {
            Form::Regex | Form::Delimited => {
                "make it take at least one character, as with `+` in place of `*`"
            }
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
            || compiled.not_followed_by.is_some()
            || !compiled.look_ahead.is_always();
        let help = if narrowed {
            "check that its `and`, `except`, `followed_by` and `not_followed_by` leave some text"
        } else {
            "look for an empty class, or an assertion that can never hold"
        };
        let message = format!("{} matches nothing", self.name(rule));
        self.diagnostics.error(self.span(rule), message).help(help);
    }

    /// Says that these rules' conditions do not help them to win, if they have any.
    fn conditions_note(&self, rules: &[RuleId]) -> Option<String> {
        let mut facts = Vec::new();
        for &rule in rules {
            let options = conditions::options(&self.spec.rule_set.rules[rule.index()]);
            facts.extend(options.map(|options| format!("{} has {options}", self.name(rule))));
        }
        facts.dedup();
        let why = "but a condition adds nothing to a match's length or priority";
        (!facts.is_empty()).then(|| format!("{}, {why}", facts.join(" and ")))
    }

    /// Whether a rule that never wins in these modes gets a warning.
    fn warns_of(&self, rule: RuleId, modes: &[ModeId]) -> bool {
        // `mode(*)` has no way to leave out the modes that have a rule of their own for its texts.
        let is_excused =
            self.spec.rules[rule.index()].every_mode && modes.len() < self.spec.modes.len();
        !is_excused && !self.spec.allowed.contains(&Lint::Unreachable)
    }

    fn unreachable(
        &mut self,
        rule: RuleId,
        modes: &[ModeId],
        hidden_by: &[RuleId],
        text: &Example,
        swallowed: &[Swallowed],
    ) {
        let source = &self.spec.rules[rule.index()];
        let priority = |rule: &RuleId| self.spec.rule_set.rules[rule.index()].priority;
        let mut names: Vec<_> = hidden_by.iter().map(|&rule| self.name(rule)).collect();
        names.dedup();
        let name = self.name(rule);
        if let Some(own) = names.iter_mut().find(|other| **other == name) {
            *own = match source.variant {
                Some(_) => "another of its rules".to_owned(),
                None => "its copy".to_owned(),
            };
        }
        let verb = if names.len() == 1 { "takes" } else { "take" };
        if names.len() > MOST_NAMES {
            let more = names.split_off(MOST_NAMES).len();
            names.push(format!("and {more} more"));
        }
        let has_siblings = self
            .spec
            .rules
            .iter()
            .filter(|it| it.variant.is_some() && it.variant == source.variant)
            .count()
            > 1;
        let subject = if has_siblings { "this rule of " } else { "" };
        let modes = modes
            .iter()
            .map(|mode| format!("`{}`", self.spec.modes[mode.index()]));
        let place = match self.spec.modes.len() {
            1 => String::new(),
            _ => format!(" in mode {}", modes.collect::<Vec<_>>().join(", ")),
        };
        let names = names.join(", ");
        let message = format!(
            "{subject}{name} can never win{place}: {names} {verb} all its texts, such as {text}"
        );
        let highest = hidden_by.iter().map(priority).max().unwrap_or_default();
        let mut note = format!("its priority is {}, against {highest}", priority(&rule));
        let mut help = format!(
            "give it `priority = {}`, remove it, or keep it with `#[{}(allow(unreachable))]`{}",
            self.free_priority(highest),
            self.spec.dialect.attribute(),
            self.options_hint(rule),
        );
        for found in swallowed {
            if found.is_suspect && found.token == rule && hidden_by.contains(&found.repeat) {
                (note, help) = (
                    self.swallow_note(found),
                    self.swallow_help(found, swallowed),
                );
                break;
            }
        }
        let related: Vec<_> = hidden_by
            .iter()
            .take(MOST_NAMES)
            .map(|&by| (self.span(by), self.name(by)))
            .collect();
        let conditions = self.conditions_note(&[rule]);
        let warning = self.diagnostics.warning(source.span, message);
        warning.note(note).help(help).notes.extend(conditions);
        for (span, name) in related {
            warning.relate(span, format!("{name} wins here"));
        }
    }

    /// The lowest priority above `floor` that no rule has, so that it makes no new tie.
    fn free_priority(&self, floor: usize) -> usize {
        let taken = |priority: &usize| {
            self.spec
                .rule_set
                .rules
                .iter()
                .any(|rule| rule.priority == *priority)
        };
        (floor..usize::MAX)
            .skip(1)
            .find(|priority| !taken(priority))
            .unwrap_or(usize::MAX)
    }

    fn name(&self, rule: RuleId) -> String {
        let source = &self.spec.rules[rule.index()];
        match source.variant {
            Some(_) => format!("`{}`", self.spec.rule_name(rule)),
            None => format!("the skip `{}`", abridged(&source.written)),
        }
    }

    /// The name of a rule that the message has named before.
    fn short_name(&self, rule: RuleId) -> String {
        match self.spec.rules[rule.index()].variant {
            Some(_) => self.name(rule),
            None => "the skip".to_owned(),
        }
    }

    /// What follows the advice to give a rule an option, since `skip "regex"` has no place for one.
    fn options_hint(&self, rule: RuleId) -> &'static str {
        match self.is_bare_skip(rule) {
            true => "; options go in parentheses, as in `skip(\"regex\", ..)`",
            false => "",
        }
    }

    fn span(&self, rule: RuleId) -> Span {
        self.spec.rules[rule.index()].span
    }
}
