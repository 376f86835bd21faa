//! The error for a tie: the texts that both rules match, and an option that would end it.

use fsm_core::{Example, Inspector, ModeId, Renderer, RuleId, Swallowed, TokenId};

use super::{Report, conditions};
use crate::read::abridged;
use crate::spec::Spec;

/// The longest regex that is shown in a message.
const LONGEST: usize = 300;

impl Report<'_> {
    pub(super) fn tie(
        &mut self,
        [first, second]: [RuleId; 2],
        mode: ModeId,
        after: Option<TokenId>,
        text: &Example,
        overlap: Option<Overlap>,
        swallowed: &[Swallowed],
    ) {
        let (one, other) = (self.name(first), self.name(second));
        let is_skip = self.spec.rules[first.index()].variant.is_none();
        let subject = match (one == other, is_skip) {
            (true, true) => format!("{one} and its copy"),
            (true, false) => format!("two rules of {one}"),
            (false, _) => format!("{one} and {other}"),
        };
        let priority = self.spec.rule_set.rules[first.index()].priority;
        let mut message = format!("{subject} both match {text}, at priority {priority}");
        if mode != ModeId::MAIN {
            message.push_str(&format!(", in mode `{}`", self.spec.modes[mode.index()]));
        }
        if let Some(after) = after {
            message.push_str(&format!(
                ", after `{}`",
                self.spec.variants[after.index()].name
            ));
        }
        let (earlier, later) = (self.span(first), self.span(second));
        let is_this_pair =
            |it: &&Swallowed| [[first, second], [second, first]].contains(&[it.repeat, it.token]);
        let found = swallowed.iter().find(is_this_pair);
        let mut helps = vec![match found {
            Some(found) => self.swallow_help(found, swallowed),
            None => self.tie_advice([first, second], overlap.as_ref()),
        }];
        if let Some(found) = found.filter(|found| !found.is_suspect) {
            let (token, above) = (self.name(found.token), self.free_priority(priority));
            helps.push(format!(
                "or, if {} is meant to be one token, give {token} `priority = {above}`",
                found.text
            ));
        }
        let notes = [
            match found {
                Some(found) => Some(self.swallow_note(found)),
                None => overlap.and_then(|overlap| overlap.note),
            },
            self.conditions_note(&[first, second]),
        ];
        let label = format!("{} matches it here", self.short_name(first));
        let error = self.diagnostics.error(later, message);
        error.relate(earlier, label);
        let written = format!("`{}`", abridged(&self.spec.rules[first.index()].written));
        if one == other && !is_skip && !helps[0].contains(&written) {
            error.note(format!("the other rule is {written}"));
        }
        error.notes.extend(notes.into_iter().flatten());
        error.helps = helps;
    }

    fn tie_advice(&self, [first, second]: [RuleId; 2], overlap: Option<&Overlap>) -> String {
        let rules = &self.spec.rule_set.rules;
        let (one, other) = (&rules[first.index()], &rules[second.index()]);
        let priority = format!("`priority = {}`", self.free_priority(one.priority));
        let name = |rule: RuleId| {
            if self.name(first) == self.name(second) {
                format!(
                    "the rule `{}`",
                    abridged(&self.spec.rules[rule.index()].written)
                )
            } else {
                self.name(rule)
            }
        };
        let either = "give one a higher `priority`";
        if conditions::are_equal(one, other) {
            // A priority on a rule that has all the other's texts would leave that one unreachable.
            let is_plain = !one.pattern.has_assertion() && !other.pattern.has_assertion();
            let raise = match overlap.map(|overlap| overlap.has_more) {
                Some([false, false]) if is_plain && one.modes == other.modes => {
                    return "remove one: they match the same texts, so a higher `priority` would leave the other unreachable".to_owned();
                }
                Some([false, true]) => format!("give {} {priority}", name(first)),
                Some([true, false]) => format!("give {} {priority}", name(second)),
                Some([true, true]) => either.to_owned(),
                _ => format!("{either}, as with {priority}"),
            };
            return match overlap.and_then(|overlap| overlap.fix.as_ref()) {
                Some((option, rule)) => {
                    let hint = self.options_hint(*rule);
                    format!("{raise}, or add `{option}` to {}{hint}", name(*rule))
                }
                None => raise,
            };
        }
        // An `except` would take the texts away also where the other rule does not apply.
        let narrower = match (conditions::options(one), conditions::options(other)) {
            (_, None) => first,
            (None, _) => second,
            _ => {
                return format!(
                    "{either}, as with {priority}, or change their conditions so that only one applies"
                );
            }
        };
        format!(
            "give {} {priority}, so that it wins where it applies",
            name(narrower)
        )
    }
}

pub(super) struct Overlap {
    /// The texts that both rules match, as a regex; or examples, where that is too long. `None` if
    /// there is only the text that the message has shown.
    note: Option<String>,
    /// Whether each rule has texts that the other lacks.
    has_more: [bool; 2],
    /// An option to paste, and the rule that takes it.
    fix: Option<(String, RuleId)>,
}

impl Overlap {
    /// `rules` are the two as compiled, and `in_spec` maps them to those of the enum.
    pub(super) fn new(
        spec: &Spec,
        (inspector, renderer): &(Inspector, Renderer),
        rules: [RuleId; 2],
        in_spec: impl Fn(RuleId) -> RuleId,
    ) -> Option<Self> {
        let shared = inspector.overlap(rules[0], rules[1]).ok()?;
        let has_more = rules.map(|rule| inspector.matched(&[rule]).is_ok_and(|all| all != shared));
        let Ok(rendering) = renderer.clone().max_length(LONGEST).render(&shared) else {
            let examples: Vec<_> = shared.examples(3).iter().map(ToString::to_string).collect();
            let note = format!(
                "their overlap is too long to show; it has {}",
                examples.join(", ")
            );
            return Some(Overlap {
                note: Some(note),
                has_more,
                fix: None,
            });
        };
        // Taking the overlap from a rule that has nothing else would leave it matching nothing.
        let fix = has_more
            .iter()
            .rposition(|&has| has)
            .map(|index| in_spec(rules[index]))
            .map(|rule| {
                // A rule's `ignore(case)` covers its `except` too.
                let exact = if spec.rules[rule.index()].ignores_case {
                    "(?-i)"
                } else {
                    ""
                };
                let literal = rust_string(&format!("{exact}{}", rendering.regex));
                (format!("except = {literal}"), rule)
            });
        let note = shared
            .texts(1)
            .is_none()
            .then(|| format!("they overlap on {}", rendering.regex));
        Some(Overlap {
            note,
            has_more,
            fix,
        })
    }
}

/// A literal for a text that has no control characters, raw if it needs to be.
pub(super) fn rust_string(text: &str) -> String {
    if !text.contains(['\\', '"']) {
        return format!("\"{text}\"");
    }
    let after_quotes = text.split('"').skip(1);
    let hashes = after_quotes
        .map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len())
        .max();
    let hashes = "#".repeat(hashes.unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
