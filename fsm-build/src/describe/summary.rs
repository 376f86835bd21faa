//! Says what a token matches in the plainest way that is true: a literal, a regex less some words,
//! the exact regex, or examples.

use fsm_core::{Dfa, RuleId};

use super::{Describer, EXAMPLES};
use crate::read::printable;
use crate::spec::{Form, quoted};

/// A language of at most this many texts is listed.
const FEW_TEXTS: usize = 4;

/// How many exceptions are listed before the rest are counted.
const MOST_EXCEPTIONS: usize = 16;

/// An exact regex up to this long reads better than a reference to another token.
const SHORT_REGEX: usize = 60;

impl Describer<'_> {
    pub(super) fn summary(
        &self,
        rules: &[RuleId],
        won: Option<&Dfa>,
        exact: Option<&str>,
        lost: &[(RuleId, Dfa)],
    ) -> String {
        let Some(won) = won else {
            return "too large to describe".to_owned();
        };
        let examples: Vec<_> = won
            .examples(EXAMPLES)
            .iter()
            .map(ToString::to_string)
            .collect();
        if examples.is_empty() {
            return "nothing: other rules take all its texts".to_owned();
        }
        let closed: Vec<_> = rules.iter().filter_map(|&id| self.closed(id)).collect();
        if closed.len() == rules.len() {
            return closed.join("; ");
        }
        let lost = &self.always_lost(rules, won, lost);
        let literals = rules
            .iter()
            .map(|&rule| self.literal(rule))
            .collect::<Option<Vec<_>>>();
        let plain = literals
            .filter(|_| lost.is_empty())
            .or_else(|| words(won))
            .map(|words| words.join(" or "))
            .or_else(|| self.with_exceptions(rules, exact, lost))
            .or(exact.map(str::to_owned))
            .unwrap_or_else(|| {
                format!(
                    "too long to show as a regex; for example {}",
                    examples.join(", ")
                )
            });
        [vec![plain], closed].concat().join("; ")
    }

    /// The opener and the closer of a nested or delimited rule.
    fn closed(&self, id: RuleId) -> Option<String> {
        if let Some(ends) = &self.spec.rule_set.rules[id.index()].nested {
            let (open, close) = (quoted(&ends.open), quoted(&ends.close));
            return Some(format!("{open} runs on to the matching {close}"));
        }
        let closer = self.spec.closer_words(id)?;
        let opener = printable(&self.spec.rules[id.index()].written);
        Some(format!("`{opener}` runs on to {closer}"))
    }

    /// `lost`, without the texts that the token wins where a condition of their taker fails.
    fn always_lost(
        &self,
        rules: &[RuleId],
        won: &Dfa,
        lost: &[(RuleId, Dfa)],
    ) -> Vec<(RuleId, Dfa)> {
        let all = &self.spec.rule_set;
        let mut kept = Vec::new();
        for (id, texts) in lost {
            let taker = &all.rules[id.index()];
            let mut modes = rules.iter().flat_map(|rule| &all.rules[rule.index()].modes);
            let has_condition = modes.any(|mode| !taker.modes.contains(mode))
                || !taker.after.is_always()
                || !taker.look_ahead.is_always()
                || taker.followed_by.is_some()
                || taker.not_followed_by.is_some()
                || taker.pattern.has_assertion();
            match has_condition.then(|| texts.difference(won, all.limits)) {
                Some(Ok(rest)) if rest.is_empty() => {}
                Some(Ok(rest)) => kept.push((*id, rest)),
                _ => kept.push((*id, texts.clone())),
            }
        }
        kept
    }

    /// What the rules match on their own, with the texts that other rules win as exceptions.
    fn with_exceptions(
        &self,
        rules: &[RuleId],
        exact: Option<&str>,
        lost: &[(RuleId, Dfa)],
    ) -> Option<String> {
        let (mut taken_words, mut takers) = (Vec::new(), Vec::new());
        for (taker, texts) in lost {
            // Of a keyword that ignores case, `[a-z]+` loses only the lower-case spelling.
            match words(texts).filter(|words| words.len() == 1) {
                Some(word) => taken_words.extend(word),
                None => match self
                    .literal(*taker)
                    .map(|word| vec![word])
                    .or_else(|| words(texts))
                {
                    Some(words) => taken_words.extend(words),
                    None => takers.push(format!("what `{}` takes", self.spec.rule_name(*taker))),
                },
            }
        }
        let exact_is_short = exact.is_some_and(|regex| regex.len() <= SHORT_REGEX);
        if lost.is_empty() || !takers.is_empty() && exact_is_short {
            return None;
        }
        takers.dedup();
        let mut exceptions = [takers, taken_words].concat();
        if exceptions.len() > MOST_EXCEPTIONS + 1 {
            let more = exceptions.split_off(MOST_EXCEPTIONS).len();
            exceptions.push(format!("and {more} more"));
        }
        let own = self.regex(&self.inspector.matched(rules).ok()?)?;
        Some(format!("{own} except {}", exceptions.join(", ")))
    }

    /// The quoted text of a `#[token]` that nothing narrows.
    fn literal(&self, id: RuleId) -> Option<String> {
        let (source, rule) = (
            &self.spec.rules[id.index()],
            &self.spec.rule_set.rules[id.index()],
        );
        let plain = source.form == Form::Token && rule.and.is_empty() && rule.except.is_empty();
        let has_case = source.written.to_lowercase() != source.written.to_uppercase();
        let case = if source.ignores_case && has_case {
            " in any case"
        } else {
            ""
        };
        plain.then(|| format!("{}{case}", source.quoted))
    }
}

fn words(language: &Dfa) -> Option<Vec<String>> {
    Some(
        language
            .texts(FEW_TEXTS)?
            .iter()
            .map(ToString::to_string)
            .collect(),
    )
}
