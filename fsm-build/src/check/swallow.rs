//! What a message says of a repeat that swallows a token, where no priority can help.

use fsm_core::{CharSet, ModeId, RuleId, Swallowed, Unit};

use super::narrow::narrowed;
use super::tie::rust_string;
use super::{Report, conditions};

impl Report<'_> {
    /// An example, and why priorities do not decide it.
    pub(super) fn swallow_note(&self, found: &Swallowed) -> String {
        let (text, token) = (&found.text, self.name(found.token));
        let repeat = self.short_name(found.repeat);
        format!(
            "the longest match wins at any priority, so {repeat} takes all of {text}, which gives no {}",
            match self.spec.rules[found.token.index()].variant {
                Some(_) => token,
                None => format!("match of {token}"),
            }
        )
    }

    /// One edit that frees `found`, and each other token of `all` that the same repeat should leave.
    pub(super) fn swallow_help(&self, found: &Swallowed, all: &[Swallowed]) -> String {
        let rules = &self.spec.rule_set.rules;
        let repeat = &rules[found.repeat.index()];
        let (mut removed, mut kept) = (CharSet::default(), CharSet::default());
        let mut priorities = String::new();
        for other in all {
            let token = &rules[other.token.index()];
            let counts = other.is_suspect || token.priority <= repeat.priority;
            if other.repeat != found.repeat || !counts {
                continue;
            }
            removed = removed.union(&other.symbols);
            // Where the token does not apply, the repeat must still take its symbols.
            if conditions::options(token).is_some()
                || token.pattern.has_assertion()
                || repeat.modes.iter().any(|mode| !token.modes.contains(mode))
            {
                kept = kept.union(&other.symbols);
                if token.priority <= repeat.priority {
                    let (name, above) =
                        (self.name(other.token), self.free_priority(repeat.priority));
                    priorities += &format!(", and give {name} `priority = {above}`");
                }
            }
        }
        let name = match self.spec.rules[found.token.index()].variant {
            Some(_) => self.short_name(found.repeat),
            None => self.name(found.repeat),
        };
        if found.run.difference(&removed).is_empty() {
            return match kept.is_empty() {
                true => format!("remove {name}, or the part of it that repeats"),
                false => format!("make {name} take one character at a time{priorities}"),
            };
        }
        let edit = match narrowed(self.spec, found.repeat, [&removed, &kept], &found.text) {
            Some(literal) if self.is_bare_skip(found.repeat) => format!("`skip {literal}`"),
            Some(literal) => format!("write its pattern as `{literal}`"),
            None => self.except_in_run(found, &removed, kept.is_empty()),
        };
        let what = if removed.len() == 1 {
            "it"
        } else {
            "such tokens"
        };
        let place = if kept.is_empty() {
            ""
        } else {
            "the repeat of "
        };
        format!("take {what} out of {place}{name}: {edit}{priorities}")
    }

    /// The option that does the same for a pattern that cannot be rewritten. With `alone`, it also
    /// takes away a match of one symbol.
    fn except_in_run(&self, found: &Swallowed, removed: &CharSet, alone: bool) -> String {
        let (renderer, unit) = (self.spec.renderer(), self.spec.rule_set.unit);
        let (run, removed) = (
            renderer.class(&found.run, unit),
            renderer.class(removed, unit),
        );
        let flags = if unit == Unit::Bytes { "(?-u)" } else { "" };
        let literal = rust_string(&match alone {
            true => format!("{flags}{run}*{removed}(?s:.*)"),
            false => format!("{flags}({run}+{removed}|{removed}{run})(?s:.*)"),
        });
        format!(
            "add `except = {literal}`{}",
            self.options_hint(found.repeat)
        )
    }

    /// Whether `skip "regex"` says all that there is to say of the rule.
    pub(super) fn is_bare_skip(&self, id: RuleId) -> bool {
        let (source, rule) = (
            &self.spec.rules[id.index()],
            &self.spec.rule_set.rules[id.index()],
        );
        source.variant.is_none()
            && rule.skip
            && !source.priority_given
            && rule.modes == [ModeId::MAIN]
            && rule.mode_change.is_none()
            && rule.and.is_empty()
            && rule.except.is_empty()
            && conditions::options(rule).is_none()
    }
}
