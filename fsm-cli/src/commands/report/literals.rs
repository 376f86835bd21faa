//! The table of plain keywords and punctuation, which need no diagram.

use std::fmt::{self, Formatter};

use fsm_build::internal::{Form, RuleDescription, Spec, TokenDescription};
use fsm_core::RuleId;

use super::html::{Code, Text};
use super::token::{Anchors, CallbackMark};

/// A row with more characters than this takes the whole width of the table.
const SHORT_ROW: usize = 48;

/// A token that is a few fixed texts and wins them all. It has no condition but its modes and its
/// case, and changes no mode.
pub struct Literal<'a> {
    token: &'a TokenDescription,
    texts: Vec<String>,
    /// The heading of its part of the table.
    group: String,
}

impl<'a> Literal<'a> {
    pub fn new(token: &'a TokenDescription, spec: &Spec) -> Option<Self> {
        let (mut texts, mut any_case) = (Vec::new(), Vec::new());
        let modes_of = |rule: &RuleDescription| {
            let source = &spec.rules[rule.id.index()];
            let modes = &spec.rule_set.rules[rule.id.index()].modes;
            (spec.modes.len() > 1).then(|| spec.mode_words((!source.every_mode).then_some(modes)))
        };
        let modes = modes_of(&token.rules[0]);
        for rule in &token.rules {
            let source = &spec.rules[rule.id.index()];
            let allowed = usize::from(source.ignores_case) + usize::from(modes.is_some());
            let conditions = rule
                .conditions
                .iter()
                .filter(|it| !it.starts_with("callback"));
            let is_plain = conditions.count() == allowed && modes_of(rule) == modes;
            if !is_plain || source.variant.is_none() {
                return None;
            }
            let (words, ignores_case) = words(spec, rule.id)?;
            if words.iter().any(|word| has_letter(word)) {
                any_case.push(ignores_case);
            }
            texts.extend(words);
        }
        any_case.dedup();
        let kind = match any_case[..] {
            [] => "Punctuation",
            [false] => "Keywords",
            [true] => "Keywords in any case",
            _ => return None,
        };
        let modes = modes.map(|modes| format!(", {}", modes.replace('`', "")));
        token.taken_by.is_empty().then(|| Literal {
            token,
            texts,
            group: format!("{kind}{}", modes.unwrap_or_default()),
        })
    }

    fn write(&self, f: &mut Formatter<'_>, spec: &Spec, anchors: &Anchors) -> fmt::Result {
        let (token, id) = (self.token, anchors.of(self.token.rules[0].id));
        let quoted = &spec.rules[token.rules[0].id.index()].quoted;
        let has_label = token.label != token.name && token.label != *quoted;
        let label = Some(&token.label).filter(|_| has_label);
        let words = self.texts.iter().chain([&token.name]).chain(label);
        let is_long = words.map(|it| it.chars().count()).sum::<usize>() > SHORT_ROW;
        let class = if is_long { " class=\"long\"" } else { "" };
        write!(f, "<tr id=\"{id}\"{class}><td>")?;
        for text in &self.texts {
            write!(f, "{} ", Code(text))?;
        }
        write!(f, "</td><td><a href=\"#{id}\">{}</a>", Text(&token.name))?;
        if let Some(label) = label {
            write!(f, " <small>{}</small>", Text(label))?;
        }
        writeln!(f, "{}</td></tr>", CallbackMark::of(token, spec))
    }
}

/// The fixed texts of a rule as the table shows them, and whether they may be in any case.
pub fn words(spec: &Spec, id: RuleId) -> Option<(Vec<String>, bool)> {
    let source = &spec.rules[id.index()];
    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let word = spec.rule_set.rules[id.index()].pattern.word();
    let words = match (source.form, word) {
        (Form::Token, Some(_)) => vec![source.written.clone()],
        // Quotes are noise in a table, unless there is a space or an escape to be seen.
        (Form::Token, None) => vec![source.quoted.clone()],
        (Form::Regex, Some((word, any_case))) => return Some((vec![word], any_case)),
        (Form::Regex, None) if source.written.split('|').all(is_word) => {
            source.written.split('|').map(str::to_owned).collect()
        }
        _ => return None,
    };
    Some((words, source.ignores_case))
}

/// Whether a text has a letter that is no part of an escape.
fn has_letter(text: &str) -> bool {
    let escapes = text.find('\\').filter(|_| text.starts_with('"'));
    text[..escapes.unwrap_or(text.len())].contains(char::is_alphabetic)
}

pub fn table(
    f: &mut Formatter<'_>,
    literals: &[Literal],
    spec: &Spec,
    anchors: &Anchors,
) -> fmt::Result {
    if literals.is_empty() {
        return Ok(());
    }
    let mut sorted = Vec::from_iter(literals);
    sorted.sort_by_key(|literal| &literal.group);
    writeln!(f, "<table class=\"literals\">")?;
    for group in sorted.chunk_by(|a, b| a.group == b.group) {
        let (heading, count) = (Text(&group[0].group), group.len());
        write!(f, "<tbody><tr class=\"long\"><th colspan=\"2\">")?;
        writeln!(f, "{heading} <small>{count}</small></th></tr>")?;
        for literal in group {
            literal.write(f, spec, anchors)?;
        }
        writeln!(f, "</tbody>")?;
    }
    writeln!(f, "</table>")
}
