//! Errors, warnings and notes as data, for the derive, a build script or the command to show.

use std::ops::Range;

use proc_macro2::Span;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No lexer is made.
    Error,
    /// The lexer is made, but may not be what was meant.
    Warning,
    /// A likely mistake that is shown only on request, and that no setting turns into a failure.
    Note,
}

/// One fault in a token enum.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong, on one line.
    pub message: String,
    /// The token at fault.
    pub span: Span,
    /// The exact place, where it is known, as bytes of the source text of the literal at `span`.
    pub within: Option<Range<usize>>,
    /// Other places that have a part in it.
    pub related: Vec<(Span, String)>,
    /// Facts that explain it. A note may have several lines, which line up.
    pub notes: Vec<String>,
    /// What to do.
    pub helps: Vec<String>,
}

impl Diagnostic {
    /// The message, with the notes and helps under it as rustc lays them out.
    pub fn text(&self) -> String {
        let notes = self.notes.iter().map(|note| ("note", note));
        let helps = self.helps.iter().map(|help| ("help", help));
        let mut text = self.message.clone();
        for (kind, body) in notes.chain(helps) {
            let head = format!("  = {kind}: ");
            let body = body.replace('\n', &format!("\n{}", " ".repeat(head.len())));
            text.push_str(&format!("\n{head}{body}"));
        }
        text
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) -> &mut Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.helps.push(help.into());
        self
    }

    pub(crate) fn relate(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.related.push((span, label.into()));
        self
    }
}

/// Collects diagnostics, so that one build shows them all.
#[derive(Default)]
pub(crate) struct Diagnostics {
    all: Vec<Diagnostic>,
    errors: usize,
}

impl Diagnostics {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.errors += 1;
        self.add(Severity::Error, span, message.into())
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Warning, span, message.into())
    }

    #[cfg(feature = "script")]
    pub fn note(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Note, span, message.into())
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn into_vec(self) -> Vec<Diagnostic> {
        self.all
    }

    fn add(&mut self, severity: Severity, span: Span, message: String) -> &mut Diagnostic {
        let index = self.all.len();
        self.all.push(Diagnostic {
            severity,
            message,
            span,
            within: None,
            related: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        });
        &mut self.all[index]
    }
}
