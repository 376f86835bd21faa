//! Messages on standard error, with source excerpts, in colour only on a terminal.

use std::collections::BTreeSet;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use fsm_build::files::{Finding, Source};
use fsm_build::internal::Severity;

/// The most characters of a class that a picture shows.
const MAX_CLASS_LENGTH: usize = 60;

/// Shows those that have not been shown, as one may be when `fsm diff` reads a file twice.
pub fn findings(source: &Source, findings: &[Finding]) {
    static SHOWN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    for finding in findings {
        if shown.insert(plain_finding(source, finding)) {
            print(group(source, finding), "\n\n");
        }
    }
}

/// A finding as [`findings`] shows it, with no colour.
pub fn plain_finding(source: &Source, finding: &Finding) -> String {
    Renderer::plain().render(&[group(source, finding)])
}

fn group<'a>(source: &'a Source, finding: &'a Finding) -> Group<'a> {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let related = finding.related.iter();
    let excerpt = Snippet::source(&source.text)
        .path(source.path.to_string_lossy())
        .annotation(AnnotationKind::Primary.span(finding.range.clone()))
        .annotations(
            related.map(|(range, text)| AnnotationKind::Context.span(range.clone()).label(text)),
        );
    (level.primary_title(&finding.message).element(excerpt))
        .elements(finding.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(finding.helps.iter().map(|help| Level::HELP.message(help)))
}

pub fn error(text: &str) {
    print(Group::with_title(Level::ERROR.primary_title(text)), "\n");
}

pub fn warning(text: &str) {
    print(Group::with_title(Level::WARNING.primary_title(text)), "\n");
}

pub fn note(text: &str) {
    print(Group::with_title(Level::NOTE.primary_title(text)), "\n");
}

/// `1 rule`, `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A text with its control characters as escapes, so that a terminal does not act on them.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A class as a picture shows it: never blank, and cut where it would not fit.
pub fn class_label(class: String) -> String {
    match class.char_indices().nth(MAX_CLASS_LENGTH) {
        None if class == " " => "space".to_owned(),
        Some((end, _)) => format!("{}…", &class[..end]),
        None => class,
    }
}

fn print(group: Group, end: &str) {
    let text = Renderer::styled().render(&[group]);
    // If standard error is closed, there is nowhere left to say so.
    let _ = write!(anstream::stderr(), "{text}{end}");
}
