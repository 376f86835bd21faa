//! Changes to a text, applied together so that each is placed by the original's offsets.

use std::ops::Range;

/// Replacements that do not overlap. Insertions at one place keep their order.
pub(super) struct Edits<'a> {
    text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Edits {
            text,
            edits: Vec::new(),
        }
    }

    pub(super) fn replace(&mut self, range: Range<usize>, with: String) {
        self.edits.push((range, with));
    }

    /// Removes the space after `range` too, so that what follows takes its place.
    pub(super) fn remove(&mut self, range: Range<usize>) {
        let end = self.text.len() - self.text[range.end..].trim_start().len();
        self.replace(range.start..end, String::new());
    }

    /// Puts `line` above what starts at `offset`, at its indentation.
    pub(super) fn insert_line(&mut self, offset: usize, line: &str) {
        let before = &self.text[..offset];
        let indentation = &before[before.trim_end_matches([' ', '\t']).len()..];
        self.replace(offset..offset, format!("{line}\n{indentation}"));
    }

    pub(super) fn apply(mut self) -> String {
        self.edits
            .sort_by_key(|(range, _)| (range.start, range.end));
        let mut result = String::new();
        let mut copied = 0;
        for (range, with) in &self.edits {
            result.extend([&self.text[copied..range.start], with]);
            copied = range.end;
        }
        result + &self.text[copied..]
    }
}
