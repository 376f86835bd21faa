//! What ends a token of `#[nested]` or `#[delimited]`.

use fsm_core::{Closer, CloserPart, Delimiters, Pattern};

use super::item::Case;
use super::literal::{Text, printable};
use super::pattern::Patterns;
use super::suggest::did_you_mean;

impl Patterns<'_> {
    /// The two literals of `#[nested]`.
    pub fn delimiters(&mut self, open: &Text, close: &Text) -> Option<Delimiters> {
        self.literal(close)?;
        let find = |fault: fn(&[u8]) -> bool| [open, close].into_iter().find(|it| fault(&it.bytes));
        let (text, fault, help) = if let Some(text) = find(<[u8]>::is_empty) {
            (text, "cannot be empty", "give each at least one character")
        } else if open.bytes == close.bytes {
            (
                close,
                "are the same, so they cannot nest",
                "match such a token with `#[delimited]`",
            )
        } else if let Some(text) = find(has_case).filter(|_| self.case != Case::Exact) {
            (
                text,
                "cannot ignore case",
                "put `ignore(case)` on the other rules only",
            )
        } else {
            return Some(Delimiters {
                open: open.bytes.clone(),
                close: close.bytes.clone(),
            });
        };
        let message = format!("the delimiters of {} {fault}", self.owner);
        self.diagnostics.error(text.span(), message).help(help);
        None
    }

    /// The second literal of `#[delimited]`.
    pub fn closer(&mut self, opener: &Pattern, text: &Text, whole_line: bool) -> Option<Closer> {
        self.literal(text)?;
        let parts = self.parts(opener, text)?;
        let has_letters = |part: &CloserPart| matches!(part, CloserPart::Text(it) if has_case(it));
        let (fault, help) = if parts.is_empty() && !whole_line {
            (
                "cannot be empty",
                "give it at least one character, or add `whole_line` to end at an empty line",
            )
        } else if self.case != Case::Exact && parts.iter().any(has_letters) {
            (
                "cannot ignore case",
                "for the opener alone, write `(?i)` in its regex in place of `ignore(case)`",
            )
        } else {
            return Some(Closer { parts, whole_line });
        };
        let message = format!("the closer of {} {fault}", self.owner);
        self.diagnostics.error(text.span(), message).help(help);
        None
    }

    /// Splits a closer at each `${name}`.
    fn parts(&mut self, opener: &Pattern, text: &Text) -> Option<Vec<CloserPart>> {
        let (mut parts, mut literal, mut references) = (Vec::new(), Vec::new(), 0);
        let (bytes, mut at) = (&text.bytes[..], 0);
        while at < bytes.len() {
            let rest = &bytes[at..];
            if !rest.starts_with(b"${") {
                literal.push(rest[0]);
                at += if rest.starts_with(b"$$") { 2 } else { 1 };
                continue;
            }
            let brace = rest.iter().position(|&byte| byte == b'}');
            let name = String::from_utf8_lossy(&rest[2..brace.unwrap_or(2)]);
            let end = at + brace.map_or(2, |brace| brace + 1);
            let mut names = opener.groups().iter().map(|group| group.name.as_str());
            references += 1;
            let (fault, help) = if brace.is_none() {
                let help = "close it with `}`, or write `$${` for the text `${`";
                ("has a `${` that is not closed".to_owned(), help.to_owned())
            } else if references > Closer::MAX_GROUPS {
                let fault = format!("repeats groups more than {} times", Closer::MAX_GROUPS);
                (
                    fault,
                    "put neighbouring groups of the opener into one".to_owned(),
                )
            } else if let Some(group) = names.clone().position(|it| it == name) {
                if !literal.is_empty() {
                    parts.push(CloserPart::Text(std::mem::take(&mut literal)));
                }
                parts.push(CloserPart::Group(group));
                at = end;
                continue;
            } else {
                let help = did_you_mean(&name, &mut names, self.diagnostics);
                let otherwise = "name a group with `(?<name>..)`, or write `$${` for the text `${`";
                (
                    format!(
                        "names `{}`, which is not a group of its opener",
                        printable(&name)
                    ),
                    help.unwrap_or(otherwise.to_owned()),
                )
            };
            let message = format!("the closer of {} {fault}", self.owner);
            let error = self.diagnostics.error(text.span(), message).help(help);
            text.point(text.as_written(at)..text.as_written(end), error);
            return None;
        }
        if !literal.is_empty() {
            parts.push(CloserPart::Text(literal));
        }
        Some(parts)
    }
}

fn has_case(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    text.to_lowercase() != text.to_uppercase()
}
