//! Messages on standard error, with source excerpts, in colour only on a terminal.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use fsm_build::files::{Finding, Source};

pub fn findings(source: &Source, findings: &[Finding]) {
    let path = source.path.to_string_lossy();
    for finding in findings {
        let level = if finding.is_error() {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let related = finding.related.iter();
        let excerpt = Snippet::source(&source.text)
            .path(&*path)
            .annotation(AnnotationKind::Primary.span(finding.range.clone()))
            .annotations(
                related
                    .map(|(range, text)| AnnotationKind::Context.span(range.clone()).label(text)),
            );
        let group = (level.primary_title(&finding.message).element(excerpt))
            .elements(finding.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(finding.helps.iter().map(|help| Level::HELP.message(help)));
        print(group, "\n\n");
    }
}

pub fn error(text: &str) {
    print(Group::with_title(Level::ERROR.primary_title(text)), "\n");
}

pub fn note(text: &str) {
    print(Group::with_title(Level::NOTE.primary_title(text)), "\n");
}

/// `1 rule`, `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn print(group: Group, end: &str) {
    let text = Renderer::styled().render(&[group]);
    // If standard error is closed, there is nowhere left to say so.
    let _ = write!(anstream::stderr(), "{text}{end}");
}
