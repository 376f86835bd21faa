//! The section of the page for one token.

use std::fmt::{self, Formatter};

use fsm_build::internal::{Form, Spec, TokenDescription};
use fsm_core::{Compiled, Renderer};

use super::diagram::{self, LeftOut};
use super::html::{Code, Text};

pub fn write(
    f: &mut Formatter<'_>,
    id: &str,
    token: &TokenDescription,
    spec: &Spec,
    compiled: &Compiled,
    renderer: &Renderer,
) -> fmt::Result {
    write!(f, "<section id=\"{id}\">\n<h3>{}", Text(&token.name))?;
    if token.label != token.name {
        write!(f, " <small>{}</small>", Text(&token.label))?;
    }
    writeln!(f, "</h3>")?;
    let mut drawn = diagram::draw(renderer, &token.language);
    // The diagram of identifiers except fifty keywords is huge, but that of identifiers is worth seeing.
    if matches!(drawn, Err(LeftOut::TooLarge)) && !token.taken_by.is_empty() {
        let rules: Vec<_> = token.rules.iter().map(|rule| rule.id).collect();
        if let Ok(matched) = compiled.inspect(&spec.rule_set).matched(&rules) {
            drawn = diagram::draw(renderer, &matched);
        }
        if drawn.is_ok() {
            let note = "The exact diagram is too large. This one includes the texts that it loses.";
            writeln!(f, "<p class=\"note\">{note}</p>")?;
        }
    }
    match drawn {
        Ok(svg) => writeln!(f, "<figure>{svg}</figure>")?,
        Err(reason) => writeln!(f, "<p class=\"note\">No diagram: {reason}.</p>")?,
    }
    for (form, note) in [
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
            writeln!(f, "<p class=\"note\">{note}</p>")?;
        }
    }

    writeln!(f, "<dl>")?;
    entry(f, "Matches", [Code(&token.summary).to_string()])?;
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
    entry(f, "Rules", rules)?;
    let takers = token.taken_by.iter();
    let takers = takers.map(|it| format!("{} to {}", Code(&it.example), Text(&it.name)));
    let takers: Vec<_> = takers.collect();
    entry(f, "Loses", (!takers.is_empty()).then(|| takers.join(", ")))?;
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
    // A regex that the summary already is, or that a single example spells out, adds nothing.
    let is_literal = token.finite && token.examples.len() <= 1;
    let regex = (token.regex.as_ref()).filter(|regex| **regex != token.summary && !is_literal);
    let folded = |regex: &String| {
        let regex = Code(regex);
        format!("<details><summary>exactly what it wins</summary>{regex}</details>")
    };
    entry(f, "Regex", regex.map(folded))?;
    writeln!(f, "</dl>\n</section>")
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
