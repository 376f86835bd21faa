//! Diagnostics with their spans turned into ranges of a [`Source`].

use std::ops::Range;

use super::Source;
use crate::Message;
use crate::internal::{Diagnostic, Severity};

/// An error or a warning. Its ranges lie on character boundaries of its source's text.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where.
    pub range: Range<usize>,
    /// Other places that take part.
    pub related: Vec<(Range<usize>, String)>,
    /// Why.
    pub notes: Vec<String>,
    /// What to do.
    pub helps: Vec<String>,
}

impl Finding {
    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        matches!(self.severity, Severity::Error)
    }

    pub(super) fn error(range: Range<usize>, message: impl Into<String>) -> Self {
        Finding {
            severity: Severity::Error,
            message: message.into(),
            range,
            related: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    /// `fallback` stands in for a span that has no place in the source.
    pub(super) fn locate(diagnostic: &Diagnostic, source: &Source, fallback: Range<usize>) -> Self {
        let place = |span| match source.range(span) {
            range if range.is_empty() => fallback.clone(),
            range => range,
        };
        let token = place(diagnostic.span);
        let within = (diagnostic.within.clone())
            .filter(|within| source.text[token.clone()].get(within.clone()).is_some())
            .map(|within| token.start + within.start..token.start + within.end);
        let related = diagnostic.related.iter();
        Finding {
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            range: within.unwrap_or(token),
            related: related
                .map(|(span, text)| (place(*span), text.clone()))
                .collect(),
            notes: diagnostic.notes.clone(),
            helps: diagnostic.helps.clone(),
        }
    }

    /// As plain text. `place` says where an offset is.
    pub(crate) fn to_message(&self, place: impl Fn(usize, &str) -> Message) -> Message {
        let mut message = place(self.range.start, &self.message);
        let related = self.related.iter();
        let related = related.map(|(range, text)| ("note", place(range.start, text).to_string()));
        let notes = self.notes.iter().map(|note| ("note", note.clone()));
        let helps = self.helps.iter().map(|help| ("help", help.clone()));
        for (kind, text) in related.chain(notes).chain(helps) {
            message.text += &format!("\n  = {kind}: {text}");
        }
        message
    }
}
