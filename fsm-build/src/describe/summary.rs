//! A token's first line: its own patterns, and what it loses to other tokens.
//!
//! The line has a fixed width. The losses are shortened first, and the patterns only if that is not
//! enough.

use fsm_core::{Dfa, RuleId};

use super::Describer;
use super::losses::Losses;
use crate::spec::{Form, quoted};

/// The most characters in a token's first line, with its name.
pub(super) const LINE: usize = 100;

/// What a summary may take even after a name that fills the line.
const LEAST_ROOM: usize = 20;

impl Describer<'_> {
    pub(super) fn summary(
        &self,
        name: &str,
        rules: &[RuleId],
        won: Option<&Dfa>,
        lost: &[(RuleId, Dfa)],
    ) -> String {
        let room = LINE.saturating_sub(width(name) + ": ".len());
        let room = room.max(LEAST_ROOM);
        if won.is_some_and(Dfa::is_empty) {
            return abridged("nothing: other rules take all its texts", room);
        }
        let mut patterns = Vec::new();
        for &id in rules {
            let pattern = self.own_pattern(id);
            if !patterns.contains(&pattern) {
                patterns.push(pattern);
            }
        }
        let losses = won.map_or_else(Losses::default, |won| self.losses(rules, won, lost));
        let lead = match (
            &patterns[..],
            self.spec.rules[rules[0].index()].except.len(),
        ) {
            ([_], 0) => " except ",
            ([_], _) => ", ",
            _ => ", except ",
        };
        let mut endings = Vec::new();
        for wording in losses.wordings() {
            endings.push(format!("{lead}{wording}"));
        }
        if endings.is_empty() {
            endings.push(String::new());
        }
        let fit = |start: &str| {
            let ending = endings.iter().find(|it| width(start) + width(it) <= room);
            ending.map(|ending| format!("{start}{ending}"))
        };
        let whole = patterns.join(" or ");
        if let Some(line) = fit(&whole).or_else(|| fit(&self.equivalent(rules)?)) {
            return line;
        }
        let ending = endings.iter().find(|it| width(it) <= room / 2);
        let ending = ending.unwrap_or(&endings[endings.len() - 1]);
        let start = leading(&patterns, room.saturating_sub(width(ending)));
        abridged(&(start + ending), room)
    }

    /// A rule as it was written, with all that changes which texts it matches.
    fn own_pattern(&self, id: RuleId) -> String {
        let source = &self.spec.rules[id.index()];
        if let Some(ends) = &self.spec.rule_set.rules[id.index()].nested {
            let (open, close) = (quoted(&ends.open), quoted(&ends.close));
            return format!("{open} runs on to the matching {close}");
        }
        let written = &source.written;
        let closer = self.spec.closer_words(id);
        // A pattern of several lines has comments and indentation, which one line cannot show.
        let is_verbose = written.contains('\n') && written.contains("(?x");
        let mut text = match source.form {
            Form::Token => source.quoted.clone(),
            _ if is_verbose => {
                if let Some(regex) = self.equivalent(&[id]) {
                    return regex;
                }
                visible(&Vec::from_iter(written.split_whitespace()).join(" "))
            }
            _ if closer.is_some() || written.trim_matches(' ') != written => {
                format!("`{}`", visible(written))
            }
            _ => visible(written),
        };
        if source.ignores_case && written.to_lowercase() != written.to_uppercase() {
            text += " in any case";
        }
        for (first, patterns) in [(" and", &source.and), (" except", &source.except)] {
            for (at, pattern) in patterns.iter().enumerate() {
                let lead = if at == 0 { first } else { "," };
                text += &format!("{lead} `{}`", visible(pattern));
            }
        }
        match closer {
            Some(closer) => format!("{text} runs on to {closer}"),
            None => text,
        }
    }

    /// A regex of at most one line for all that the rules match, won or not.
    fn equivalent(&self, rules: &[RuleId]) -> Option<String> {
        let runs_on = |id: &RuleId| self.spec.rules[id.index()].form.has_closer();
        if rules.iter().any(runs_on) {
            return None;
        }
        // A list of words reads better cut short than with its prefixes shared.
        let matched = self.inspector.matched(rules).ok();
        let regex = self.regex(&matched.filter(|it| rules.len() == 1 || !it.is_finite())?)?;
        (width(&regex) <= LINE).then_some(regex)
    }
}

pub(super) fn width(text: &str) -> usize {
    text.chars().count()
}

/// As many of the patterns as fit, and the number of the rest.
fn leading(patterns: &[String], room: usize) -> String {
    let rest = |shown: usize| match patterns.len() - shown {
        0 => String::new(),
        more => format!(" or {more} more"),
    };
    let mut text = abridged(&patterns[0], room.saturating_sub(rest(1).len()));
    let mut shown = 1;
    for pattern in &patterns[1..] {
        let longer = format!("{text} or {pattern}");
        if width(&longer) + rest(shown + 1).len() > room {
            break;
        }
        (text, shown) = (longer, shown + 1);
    }
    text + &rest(shown)
}

/// The text, or its start and an ellipsis. Dots would read as part of a regex.
fn abridged(text: &str, room: usize) -> String {
    if width(text) <= room {
        return text.to_owned();
    }
    String::from_iter(text.chars().take(room.saturating_sub(1))) + "…"
}

/// A pattern with its control and invisible characters as escapes, which mean the same in a regex.
fn visible(pattern: &str) -> String {
    let mut shown = String::new();
    for c in pattern.chars() {
        match c {
            ' '..='~' => shown.push(c),
            '\0' => shown += r"\x00",
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}
