//! The conditions of rules and end tokens, in plain words.

use fsm_core::{After, ModeChange, ModeId, Renderer, RuleId, TokenId};

use super::EndDescription;
use crate::read::printable;
use crate::spec::{Spec, VariantId, owner_name};

impl Spec {
    /// All that a rule asks for and does, besides matching its pattern.
    pub(super) fn conditions(&self, id: RuleId, renderer: &Renderer) -> Vec<String> {
        let (source, rule) = (&self.rules[id.index()], &self.rule_set.rules[id.index()]);
        let fixed = |holds: bool, words: &str| holds.then(|| words.to_owned());
        let modes = (!source.every_mode).then_some(&rule.modes[..]);
        let mut words = Vec::new();
        words.extend(fixed(source.ignores_case, "ignores case"));
        words.extend((self.modes.len() > 1).then(|| self.mode_words(modes)));
        words.extend(self.after_words(&rule.after));
        words.extend(fixed(
            rule.pattern.has_assertion(),
            "tests the text around it",
        ));
        words.extend(fixed(rule.pattern.is_lazy(), "has a lazy repeat"));
        words.extend(fixed(!rule.and.is_empty(), "narrowed by `and`"));
        words.extend(fixed(!rule.except.is_empty(), "narrowed by `except`"));
        for (relation, set) in [
            ("followed by", &rule.followed_by),
            ("not followed by", &rule.not_followed_by),
        ] {
            let class = |set| format!("{relation} {}", renderer.class(set, self.rule_set.unit));
            words.extend(set.as_ref().map(class));
        }
        words.extend(self.long_look_ahead_words(id));
        words.extend(self.closer_words(id).map(|it| format!("runs on to {it}")));
        words.extend(self.group_words(id));
        words.extend(rule.mode_change.map(|change| match change {
            ModeChange::Push(target) => format!("pushes `{}`", self.modes[target.index()]),
            ModeChange::Pop => "pops the mode".to_owned(),
            ModeChange::Goto(target) => format!("goes to `{}`", self.modes[target.index()]),
        }));
        words.extend(fixed(rule.skip && source.variant.is_some(), "skipped"));
        words.extend(fixed(source.callback.is_some(), "callback not run"));
        words
    }

    /// The end tokens, in the order in which they are tried.
    pub(super) fn end_descriptions(&self) -> Vec<EndDescription> {
        let conditional = self.rule_set.end_tokens.iter().map(|end| {
            let mut conditions = self.after_words(&end.after);
            if let Some(modes) = &end.modes {
                conditions.insert(0, self.mode_words(Some(modes)));
            }
            let name = self.token_name(end.token);
            EndDescription { name, conditions }
        });
        let unconditional = self.eof.map(|variant| EndDescription {
            name: owner_name(&self.variants, Some(variant)),
            conditions: Vec::new(),
        });
        conditional.chain(unconditional).collect()
    }

    /// The name of a token's variant.
    pub fn token_name(&self, token: TokenId) -> String {
        owner_name(&self.variants, Some(VariantId(token.index())))
    }

    /// ``in mode `a`, `b` ``. `None` is every mode.
    pub fn mode_words(&self, modes: Option<&[ModeId]>) -> String {
        let Some(modes) = modes else {
            return "in every mode".to_owned();
        };
        let name = |mode: &ModeId| format!("`{}`", self.modes[mode.index()]);
        let names: Vec<_> = modes.iter().map(name).collect();
        format!("in mode {}", names.join(", "))
    }

    /// ``only after `A` or `B` `` and ``not after `C` ``.
    pub fn after_words(&self, after: &After) -> Vec<String> {
        let names = |tokens: &[TokenId]| {
            let name = |&token: &TokenId| format!("`{}`", self.token_name(token));
            Vec::from_iter(tokens.iter().map(name)).join(" or ")
        };
        let required = (after.one_of.as_deref()).map(|it| format!("only after {}", names(it)));
        let forbidden = Some(&after.none_of).filter(|it| !it.is_empty());
        let forbidden = forbidden.map(|it| format!("not after {}", names(it)));
        required.into_iter().chain(forbidden).collect()
    }

    /// A rule's `followed_by` and `not_followed_by`, as they were written.
    pub fn look_ahead_words(&self, id: RuleId) -> Vec<String> {
        let source = &self.rules[id.index()];
        look_ahead_words(source.followed_by.as_ref(), source.not_followed_by.as_ref())
    }

    /// Those of [`Spec::look_ahead_words`] that need more than one character.
    pub fn long_look_ahead_words(&self, id: RuleId) -> Vec<String> {
        let (source, rule) = (&self.rules[id.index()], &self.rule_set.rules[id.index()]);
        look_ahead_words(
            (rule.look_ahead.required.as_ref()).and(source.followed_by.as_ref()),
            (rule.look_ahead.forbidden.as_ref()).and(source.not_followed_by.as_ref()),
        )
    }

    fn group_words(&self, id: RuleId) -> Option<String> {
        let groups = self.rule_set.rules[id.index()].pattern.groups().iter();
        let names = groups.map(|group| match group.is_optional {
            true => format!("`{}` (optional)", group.name),
            false => format!("`{}`", group.name),
        });
        let names: Vec<_> = names.collect();
        (!names.is_empty()).then(|| format!("captures {}", names.join(", ")))
    }
}

fn look_ahead_words(required: Option<&String>, forbidden: Option<&String>) -> Vec<String> {
    let required = required.map(|it| format!("followed by `{}`", printable(it)));
    let forbidden = forbidden.map(|it| format!("not followed by `{}`", printable(it)));
    required.into_iter().chain(forbidden).collect()
}
