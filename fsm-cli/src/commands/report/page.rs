//! The frame of the page, and for each lexer its index, findings, end tokens and sizes.

use std::fmt::{self, Formatter};

use fsm_build::EndDescription;
use fsm_build::internal::{Severity, Sizes, describe};

use super::diagram::Figure;
use super::html::Text;
use super::literals::{self, Literal};
use super::token::{self, Anchors};
use crate::lexers::Found;
use crate::render;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;

const STYLE: &str = include_str!("page.css");

pub struct Page<'a> {
    pub title: &'a str,
    pub lexers: &'a [Found],
}

impl fmt::Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let file = Text(self.title);
        writeln!(f, "{HEAD}\n<title>Tokens of {file}</title>")?;
        writeln!(f, "<style>\n{STYLE}</style>\n<h1>Tokens of {file}</h1>")?;
        if self.lexers.len() > 1 {
            let links = self.lexers.iter().enumerate();
            index(f, links.map(|(at, found)| (anchor(at), &*found.name)))?;
        }
        for (at, found) in self.lexers.iter().enumerate() {
            let id = anchor(at);
            writeln!(f, "<h2 id=\"{id}\">enum {}</h2>", Text(&found.name))?;
            self.lexer(f, &id, found)?;
        }
        writeln!(f, "</html>")
    }
}

impl Page<'_> {
    fn lexer(&self, f: &mut Formatter<'_>, id: &str, found: &Found) -> fmt::Result {
        let lexer = &found.lexer;
        let Some((spec, compiled)) = lexer.inspected() else {
            self.findings(f, found)?;
            let note = "The tokens cannot be shown until these errors are mended.";
            return token::note(f, note);
        };
        let description = describe(spec, compiled);
        let anchors = Anchors { lexer: id, spec };
        let (mut plain, mut drawn) = (Vec::new(), Vec::new());
        for token in description.tokens.iter().chain(&description.skips) {
            match Literal::new(token, spec) {
                Some(literal) => plain.push(literal),
                None => drawn.push(token),
            }
        }
        let links = drawn.iter();
        index(f, links.map(|it| (anchors.of(it.rules[0].id), &*it.name)))?;
        self.findings(f, found)?;
        if lexer.built().is_none() {
            let note = "What follows leaves out any rule that could not be read, \
                and gives a tie to the first of its rules.";
            token::note(f, note)?;
        }
        if spec.rule_ids().any(|rule| token::has_callback(spec, rule)) {
            let note = "A <mark>callback</mark> was not run for this page. \
                It may refuse a match, extend it or give another token.";
            token::note(f, note)?;
        }
        literals::table(f, &plain, spec, &anchors)?;
        let (inspector, renderer) = (compiled.inspect(&spec.rule_set), spec.renderer());
        for token in drawn {
            let figure = Figure::new(token, spec, &inspector, &renderer);
            token::write(f, token, figure, &anchors)?;
        }
        end_tokens(f, &description.end_tokens)?;
        sizes(f, &description.sizes)
    }

    fn findings(&self, f: &mut Formatter<'_>, found: &Found) -> fmt::Result {
        let lexer = &found.lexer;
        if !lexer.findings.is_empty() || !lexer.notes.is_empty() {
            writeln!(f, "<h3>Findings</h3>")?;
        }
        if lexer.findings.is_empty() {
            writeln!(f, "<p>No errors and no warnings.</p>")?;
        }
        for finding in lexer.findings.iter().chain(&lexer.notes) {
            let class = match finding.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "advice",
            };
            let text = render::plain_finding(&found.source, finding);
            writeln!(f, "<pre class=\"{class}\">{}</pre>", Text(&text))?;
        }
        Ok(())
    }
}

fn anchor(lexer: usize) -> String {
    format!("lexer{lexer}")
}

fn index<'a>(f: &mut Formatter<'_>, links: impl Iterator<Item = (String, &'a str)>) -> fmt::Result {
    writeln!(f, "<nav><p>")?;
    for (id, name) in links {
        writeln!(f, "<a href=\"#{id}\">{}</a>", Text(name))?;
    }
    writeln!(f, "</p></nav>")
}

fn end_tokens(f: &mut Formatter<'_>, ends: &[EndDescription]) -> fmt::Result {
    if ends.is_empty() {
        return Ok(());
    }
    let note = "At the end of the text, the first that applies is given.";
    writeln!(f, "<h3>End tokens</h3>\n<p class=\"note\">{note}</p>\n<dl>")?;
    for EndDescription {
        name, conditions, ..
    } in ends
    {
        let when = match conditions.is_empty() {
            true => "with no condition".to_owned(),
            false => conditions.join(", "),
        };
        writeln!(f, "<dt>{}</dt><dd>{}</dd>", Text(name), Text(&when))?;
    }
    writeln!(f, "</dl>")
}

fn sizes(f: &mut Formatter<'_>, sizes: &Sizes) -> fmt::Result {
    let states = |number| render::count(number, "state");
    let over = |number, classes| format!("{}, {classes} classes", states(number));
    writeln!(f, "<h3>Sizes</h3>\n<dl>")?;
    for (stage, size) in [
        ("NFA", states(sizes.nfa_states)),
        ("DFA", over(sizes.dfa_states, sizes.classes)),
        (
            "Minimal DFA",
            over(sizes.minimal_states, sizes.minimal_classes),
        ),
        ("Tables", render::count(sizes.table_bytes, "byte")),
    ] {
        writeln!(f, "<dt>{stage}</dt><dd>{size}</dd>")?;
    }
    writeln!(f, "</dl>")
}
