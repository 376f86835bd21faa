//! Says what a token matches in the plainest way that is true: a literal, a regex less some words,
//! the exact regex, or examples.

use fsm_core::{Dfa, RuleId};

use super::{Describer, EXAMPLES};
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
        let nested = rules
            .iter()
            .filter_map(|id| self.spec.rule_set.rules[id.index()].nested.as_ref());
        let nested = nested.map(|ends| {
            format!(
                "{} runs on to the matching {}",
                quoted(&ends.open),
                quoted(&ends.close)
            )
        });
        let nested: Vec<_> = nested.collect();
        if nested.len() == rules.len() {
            return nested.join("; ");
        }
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
        [vec![plain], nested].concat().join("; ")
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
