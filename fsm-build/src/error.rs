//! Errors and warnings as a build script shows them: plain text that opens with a place.

use std::fmt;
use std::path::{Path, PathBuf};

/// An error or a warning, and its place. It displays as `file:line:column: text`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The file that it is about.
    pub file: PathBuf,
    /// The line and the column in characters, both from 1. `None` for the file as a whole.
    pub position: Option<(usize, usize)>,
    /// What is wrong, then any notes and help on lines of their own.
    pub text: String,
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some((line, column)) = self.position {
            write!(f, ":{line}:{column}")?;
        }
        write!(f, ": {}", self.text)
    }
}

/// Every reason why nothing was generated.
///
/// `Debug` prints what `Display` does, so the error reads well when `main` returns it.
#[derive(Clone)]
pub struct Error {
    messages: Vec<Message>,
}

impl Error {
    /// The errors, of which there is at least one.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(crate) fn new(messages: Vec<Message>) -> Self {
        Error { messages }
    }

    pub(crate) fn about(file: &Path, text: impl fmt::Display) -> Self {
        Error::new(vec![Message {
            file: file.to_owned(),
            position: None,
            text: text.to_string(),
        }])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<_> = self.messages.iter().map(Message::to_string).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
