//! What other tokens take from a token, in words: single texts are listed or counted, and a token
//! that takes many is named.

use std::collections::HashSet;

use fsm_core::{CharSet, Dfa, RuleId, Unit};

use super::Describer;
use crate::spec::{Form, quoted};

/// At most this many texts are listed. More are counted.
const FEW_TEXTS: usize = 4;

const ANY_CASE: &str = " in any case";

#[derive(Default)]
pub(super) struct Losses {
    /// Each is in double quotes, and may end in [`ANY_CASE`].
    texts: Vec<String>,
    /// The tokens that take too many texts to list.
    takers: Vec<String>,
    /// Whether the token still wins some text that one of `takers` matches.
    is_partial: bool,
}

impl Describer<'_> {
    pub(super) fn losses(&self, rules: &[RuleId], won: &Dfa, lost: &[(RuleId, Dfa)]) -> Losses {
        let limits = self.spec.rule_set.limits;
        let (mut losses, mut seen) = (Losses::default(), HashSet::new());
        for (taker, texts) in lost {
            // The token keeps the texts that it wins where a condition of their taker fails.
            let rest = self.is_conditional(*taker, rules);
            let rest = rest.then(|| texts.difference(won, limits).ok()).flatten();
            if let Some(texts) = self.listed(*taker, rest.as_ref().unwrap_or(texts)) {
                for text in texts {
                    if seen.insert(text.clone()) {
                        losses.texts.push(text);
                    }
                }
                continue;
            }
            let variant = self.spec.rules[taker.index()].variant;
            let name = variant.map_or("a skip".to_owned(), |_| self.spec.rule_name(*taker));
            if seen.insert(name.clone()) {
                let same = |id: &RuleId| self.spec.rules[id.index()].variant == variant;
                let its_rules = match variant {
                    Some(_) => self.spec.rule_ids().filter(same).collect(),
                    None => vec![*taker],
                };
                let shared = self.inspector.matched(&its_rules);
                let shared = shared.and_then(|matched| matched.intersection(won, limits));
                losses.is_partial |= !shared.is_ok_and(|shared| shared.is_empty());
                losses.takers.push(name);
            }
        }
        losses
    }

    /// Whether there may be a place where `rules` apply and `taker` does not.
    fn is_conditional(&self, taker: RuleId, rules: &[RuleId]) -> bool {
        let all = &self.spec.rule_set.rules;
        let taker = &all[taker.index()];
        let mut modes = rules.iter().flat_map(|rule| &all[rule.index()].modes);
        modes.any(|mode| !taker.modes.contains(mode))
            || !taker.after.is_always()
            || !taker.look_ahead.is_always()
            || taker.followed_by.is_some()
            || taker.not_followed_by.is_some()
            || taker.pattern.has_assertion()
    }

    /// The texts that `taker` takes, if they are few or the spellings of one word.
    fn listed(&self, taker: RuleId, texts: &Dfa) -> Option<Vec<String>> {
        let few = texts.texts(FEW_TEXTS);
        // Of a keyword that ignores case, `[a-z]+` loses only the lower-case spelling.
        if few.as_ref().is_none_or(|few| few.len() > 1) {
            let source = &self.spec.rules[taker.index()];
            let is_whole = source.and.is_empty() && source.except.is_empty();
            let literal = (source.form == Form::Token && is_whole).then(|| source.quoted.clone());
            if let Some(word) = literal.or_else(|| caseless_word(texts)) {
                return Some(vec![word + ANY_CASE]);
            }
        }
        Some(few?.iter().map(|text| quoted(&text.to_bytes())).collect())
    }
}

/// The word, in double quotes, if the language is all the spellings of an ASCII one.
fn caseless_word(language: &Dfa) -> Option<String> {
    let (mut state, mut word) = (language.start(), Vec::new());
    if !language.is_finite() {
        return None;
    }
    while language.label(state).is_none() {
        let edges = language.edges(state);
        let starts_in_ascii = |set: &CharSet| set.chars().next().is_some_and(|c| c.is_ascii());
        let (set, to) = edges.iter().find(|(set, _)| starts_in_ascii(set))?;
        let letter = set.chars().next()?.to_ascii_lowercase();
        // Unicode folds the Kelvin sign to `k`, and the long s to `s`.
        let folded = match (letter, language.alphabet().unit()) {
            ('k', Unit::Chars) => '\u{212A}',
            ('k', Unit::Bytes) => '\u{E2}',
            ('s', Unit::Chars) => '\u{17F}',
            ('s', Unit::Bytes) => '\u{C5}',
            _ => letter,
        };
        let mut symbols = edges.iter().flat_map(|(set, _)| set.chars());
        if !symbols.all(|c| c.to_ascii_lowercase() == letter || c == folded)
            || letter.is_alphabetic() && set.len() == 1
        {
            return None;
        }
        word.push(letter as u8);
        state = *to;
    }
    language.edges(state).is_empty().then(|| quoted(&word))
}

impl Losses {
    /// Ways to go on after "except", from the fullest to the shortest. None if nothing is lost.
    pub(super) fn wordings(&self) -> Vec<String> {
        let (texts, takers) = (self.text_wordings(), self.taker_wordings());
        if texts.is_empty() || takers.is_empty() {
            return [texts, takers].concat();
        }
        let mut wordings = Vec::new();
        for taker in &takers {
            for text in &texts {
                wordings.push(format!("{text} and {taker}"));
            }
        }
        wordings
    }

    fn text_wordings(&self) -> Vec<String> {
        let (count, mut wordings) = (self.texts.len(), Vec::new());
        if count == 0 {
            return wordings;
        }
        let bare = Vec::from_iter(self.texts.iter().map(|it| it.trim_end_matches(ANY_CASE)));
        if count <= FEW_TEXTS {
            wordings.push(self.texts.join(", "));
        }
        let noun = match bare.iter().all(|text| is_keyword(text)) {
            true => "keyword",
            false => "text",
        };
        let counted = format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        for shown in [2, 1] {
            if shown < count {
                wordings.push(format!("{counted} ({}, ..)", bare[..shown].join(", ")));
            }
        }
        wordings.push(counted);
        wordings
    }

    fn taker_wordings(&self) -> Vec<String> {
        let what = match self.is_partial {
            true => "some of what",
            false => "what",
        };
        match &self.takers[..] {
            [] => Vec::new(),
            [only] => vec![
                format!("{what} {only} matches"),
                format!("{what} 1 token matches"),
            ],
            [others @ .., last] => vec![
                format!("{what} {} and {last} match", others.join(", ")),
                format!("{what} {} tokens match", self.takers.len()),
            ],
        }
    }
}

/// Whether a quoted text has a letter or `_` that is no part of an escape.
fn is_keyword(quoted: &str) -> bool {
    let mut before_escapes = quoted.chars().take_while(|&c| c != '\\');
    before_escapes.any(|c| c.is_alphabetic() || c == '_')
}
