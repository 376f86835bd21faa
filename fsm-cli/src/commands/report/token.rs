//! The section of the page for one token.

use std::fmt::{self, Formatter};

use fsm_build::internal::{Form, Spec, TokenDescription};
use fsm_core::RuleId;

use super::diagram::Figure;
use super::html::{Code, Text};
use super::literals;
use crate::render;

/// A longer list, or a regex of more characters, is folded.
const MOST_RULES: usize = 8;
const MOST_LOSSES: usize = 160;
const LONGEST_REGEX: usize = 100;

/// The ids of the tokens of one lexer, within the page.
pub struct Anchors<'a> {
    pub lexer: &'a str,
    pub spec: &'a Spec,
}

impl Anchors<'_> {
    /// The id of the token that has this rule.
    pub fn of(&self, rule: RuleId) -> String {
        match self.spec.rules[rule.index()].variant {
            Some(variant) => format!("{}-{}", self.lexer, variant.0),
            None => format!("{}-skip{}", self.lexer, rule.index()),
        }
    }
}

/// Marks a token that has a callback, which may refuse, extend or replace what the page shows.
pub struct CallbackMark(bool);

impl CallbackMark {
    pub fn of(token: &TokenDescription, spec: &Spec) -> Self {
        CallbackMark(token.rules.iter().any(|rule| has_callback(spec, rule.id)))
    }
}

impl fmt::Display for CallbackMark {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0 { " <mark>callback</mark>" } else { "" })
    }
}

pub fn has_callback(spec: &Spec, rule: RuleId) -> bool {
    spec.rules[rule.index()].callback.is_some()
}

pub fn write(
    f: &mut Formatter<'_>,
    token: &TokenDescription,
    figure: Option<Figure>,
    anchors: &Anchors,
) -> fmt::Result {
    let (spec, id) = (anchors.spec, anchors.of(token.rules[0].id));
    write!(f, "<section id=\"{id}\">\n<h3>{}", Text(&token.name))?;
    if token.label != token.name {
        write!(f, " <small>{}</small>", Text(&token.label))?;
    }
    writeln!(f, "{}</h3>", CallbackMark::of(token, spec))?;
    writeln!(f, "<p>{}</p>", Code(&token.summary))?;
    match figure {
        _ if token.examples.is_empty() => note(f, "No diagram: it has no text to show.")?,
        Some(figure) => {
            writeln!(f, "{figure}")?;
            let mut sources = token.rules.iter().map(|it| &spec.rules[it.id.index()]);
            if sources.any(|it| !it.and.is_empty() || !it.except.is_empty()) {
                note(
                    f,
                    "The diagram leaves out <code>and</code> and <code>except</code>.",
                )?;
            }
        }
        None => note(f, "No diagram: it would be too large to read.")?,
    }
    for (form, text) in [
        (
            Form::Nested,
            "Of a rule that nests, the diagram and examples show only the opening delimiter.",
        ),
        (
            Form::Delimited,
            "Of a delimited rule, the diagram and examples show only the opener.",
        ),
    ] {
        if (token.rules.iter()).any(|rule| spec.rules[rule.id.index()].form == form) {
            note(f, text)?;
        }
    }

    writeln!(f, "<dl>")?;
    entry(f, "Loses", losses(token, anchors))?;
    // A regex that the summary already is, or that a single example spells out, adds nothing.
    let is_literal = token.finite && token.examples.len() <= 1;
    let regex = (token.regex.as_ref()).filter(|regex| **regex != token.summary && !is_literal);
    let regex = regex.map(|regex| match regex.chars().count() {
        ..=LONGEST_REGEX => Code(regex).to_string(),
        length => folded(&format!("{length} characters"), &Code(regex).to_string()),
    });
    entry(f, "Regex", regex)?;
    if token.examples.iter().any(|it| *it != token.summary) {
        let examples = token.examples.iter().map(|it| Code(it).to_string());
        entry(f, "Examples", [examples.collect::<Vec<_>>().join(" ")])?;
    }
    let rules = token.rules.iter().map(|rule| {
        let conditions = rule.conditions.iter().map(|it| format!(", {}", Text(it)));
        format!(
            "{}{} <span class=\"note\">priority {}, {}</span>",
            Code(&rule.written),
            conditions.collect::<String>(),
            rule.priority,
            Text(&rule.priority_origin),
        )
    });
    let mut rules = Vec::from_iter(rules);
    if rules.len() > MOST_RULES {
        let count = render::count(rules.len(), "rule");
        rules = vec![folded(&count, &rules.join("<br>\n"))];
    }
    entry(f, "Rules", rules)?;
    let texts = if token.finite {
        "finitely many"
    } else {
        "infinitely many"
    };
    entry(f, "Texts", [texts.to_owned()])?;
    entry(
        f,
        "Backs up",
        [Text(&token.back_up.to_string()).to_string()],
    )?;
    writeln!(f, "</dl>\n</section>")
}

/// An example from each rule that takes texts, linked to its token.
fn losses(token: &TokenDescription, anchors: &Anchors) -> Option<String> {
    let links = token.taken_by.iter().map(|taker| {
        let (id, name, text) = (
            anchors.of(taker.id),
            Text(&taker.name),
            Code(&taker.example),
        );
        match literals::words(anchors.spec, taker.id) {
            Some((words, _)) if words.len() == 1 => {
                format!("<a href=\"#{id}\" title=\"to {name}\">{text}</a>")
            }
            _ => format!("<a href=\"#{id}\">texts such as {text} to {name}</a>"),
        }
    });
    let links = Vec::from_iter(links).join(" ");
    match token.taken_by.len() {
        0 => None,
        1..=MOST_LOSSES => Some(links),
        count => Some(folded(&format!("texts to {count} rules"), &links)),
    }
}

fn folded(summary: &str, markup: &str) -> String {
    format!("<details><summary>{summary}</summary>{markup}</details>")
}

pub fn note(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    writeln!(f, "<p class=\"note\">{text}</p>")
}

/// A term and its lines of markup, or nothing if there are no lines.
fn entry(
    f: &mut Formatter<'_>,
    term: &str,
    lines: impl IntoIterator<Item = String>,
) -> fmt::Result {
    for (at, line) in lines.into_iter().enumerate() {
        if at == 0 {
            write!(f, "<dt>{term}</dt>")?;
        }
        writeln!(f, "<dd>{line}</dd>")?;
    }
    Ok(())
}
