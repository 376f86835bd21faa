//! The source text of a builder's enum, with the call in the script behind each line of it.

use std::panic::Location;

use super::snippet::Snippet;
use crate::files::Source;
use crate::{Error, Message};

/// A snippet of the enum and the call that gave it.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) snippet: Snippet,
    /// Names a rule, since one call in a loop may give hundreds.
    pub(super) rule: Option<String>,
    caller: &'static Location<'static>,
}

impl Line {
    #[track_caller]
    pub(super) fn new(snippet: Snippet) -> Self {
        Line {
            snippet,
            rule: None,
            caller: Location::caller(),
        }
    }

    fn message(&self, text: &str) -> Message {
        Message {
            file: self.caller.file().into(),
            position: Some((self.caller.line() as usize, self.caller.column() as usize)),
            text: match &self.rule {
                Some(rule) => format!("in {rule}: {text}"),
                None => text.to_owned(),
            },
        }
    }
}

#[derive(Default)]
pub(super) struct Draft<'a> {
    text: String,
    /// Each line with the offset where it starts, ascending from 0.
    lines: Vec<(usize, &'a Line)>,
    errors: Vec<Message>,
}

impl<'a> Draft<'a> {
    pub(super) fn lines(&mut self, lines: impl IntoIterator<Item = &'a Line>) {
        for line in lines {
            self.lines.push((self.text.len(), line));
            match &line.snippet.0 {
                Ok(text) => self.text.extend([text, "\n"]),
                Err(error) => self.errors.push(line.message(error)),
            }
        }
    }

    pub(super) fn punctuation(&mut self, text: &str) {
        self.text += text;
    }

    pub(super) fn source(&self) -> Result<Source, Error> {
        if !self.errors.is_empty() {
            return Err(Error::new(self.errors.clone()));
        }
        Ok(Source {
            path: "Builder".into(),
            text: self.text.clone(),
        })
    }

    /// Places `text` at the call that gave the source at `offset`.
    pub(super) fn message(&self, offset: usize, text: &str) -> Message {
        let after = self.lines.partition_point(|(start, _)| *start <= offset);
        self.lines[after - 1].1.message(text)
    }
}
