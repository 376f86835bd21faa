//! String and byte-string literals, and the way back from a place in the value to the source.

use std::ops::Range;

use proc_macro2::{Literal, Span, TokenTree};
use syn::Lit;

use super::split::peel;
use crate::diagnostic::Diagnostic;

/// How many characters an excerpt shows of the place, and on each side of it.
const CONTEXT: usize = 40;

/// A string or byte-string literal.
pub(super) struct Text {
    token: Literal,
    /// Whether it is a string, and so read with Unicode on.
    pub unicode: bool,
    pub bytes: Vec<u8>,
    /// The value as regex source: a byte string's bytes past ASCII are `\xNN`.
    pub written: String,
}

impl Text {
    pub fn parse(tokens: &[TokenTree]) -> Option<Text> {
        let [TokenTree::Literal(token)] = &peel(tokens)[..] else {
            return None;
        };
        let (unicode, bytes, written) = match Lit::new(token.clone()) {
            Lit::Str(text) if text.suffix().is_empty() => {
                let value = text.value();
                (true, value.clone().into_bytes(), value)
            }
            Lit::ByteStr(text) if text.suffix().is_empty() => {
                let bytes = text.value();
                let spell = |&byte: &u8| match byte {
                    0..=0x7F => char::from(byte).to_string(),
                    _ => format!("\\x{byte:02X}"),
                };
                let written = bytes.iter().map(spell).collect();
                (false, bytes, written)
            }
            _ => return None,
        };
        Some(Text {
            token: token.clone(),
            unicode,
            bytes,
            written,
        })
    }

    pub fn span(&self) -> Span {
        self.token.span()
    }

    /// Maps an offset in `bytes` to one in `written`.
    pub fn as_written(&self, offset: usize) -> usize {
        let is_escaped = |byte: &&u8| !self.unicode && !byte.is_ascii();
        offset + 3 * self.bytes[..offset].iter().filter(is_escaped).count()
    }

    /// Makes `diagnostic` show a range of `written`.
    pub fn point(&self, range: Range<usize>, diagnostic: &mut Diagnostic) {
        diagnostic.within = self
            .in_source(range.start)
            .zip(self.in_source(range.end))
            .map(|(a, b)| a..b);
        diagnostic.notes.extend(excerpt(&self.written, range));
    }

    /// Maps an offset in `written` to one in the token's source text.
    fn in_source(&self, offset: usize) -> Option<usize> {
        let source = self.token.to_string();
        let quote = source.find('"')?;
        let mut at = quote + 1;
        if source[..quote].contains('r') {
            return Some(at + offset);
        }
        let mut produced = 0;
        loop {
            let (taken, given) = step(source.get(at..)?)?;
            if produced >= offset && given > 0 {
                return Some(at);
            }
            at += taken;
            produced += given;
        }
    }
}

/// The length of the first character or escape of `source`, there and in [`Text::written`].
fn step(source: &str) -> Option<(usize, usize)> {
    let Some(escape) = source.strip_prefix('\\') else {
        let length = source.chars().next()?.len_utf8();
        return Some((length, length));
    };
    Some(match escape.chars().next()? {
        'x' if u8::from_str_radix(escape.get(1..3)?, 16).ok()?.is_ascii() => (4, 1),
        'x' => (4, 4),
        'u' => {
            let close = escape.find('}')?;
            let code = u32::from_str_radix(&escape.get(2..close)?.replace('_', ""), 16).ok()?;
            (close + 2, char::from_u32(code)?.len_utf8())
        }
        '\n' | '\r' => (source.len() - escape.trim_ascii_start().len(), 0),
        _ => (2, 1),
    })
}

/// The line of `pattern` on which `range` starts, over a line of carets.
fn excerpt(pattern: &str, range: Range<usize>) -> Option<String> {
    let before = pattern.get(..range.start)?.rsplit('\n').next()?;
    let line = pattern.get(range.start..)?.split('\n').next()?;
    let (place, after) = line.split_at_checked(range.len().min(line.len()))?;
    let cut = before
        .char_indices()
        .rev()
        .nth(CONTEXT)
        .map_or(0, |(at, _)| at);
    let before = format!(
        "{}{}",
        if cut > 0 { "..." } else { "" },
        printable(&before[cut..])
    );
    let clip = |text: &str| match text.char_indices().nth(CONTEXT) {
        Some((at, _)) => printable(&text[..at]) + "...",
        None => printable(text),
    };
    let (place, after) = (clip(place), clip(after));
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(place.chars().count().max(1));
    Some(format!("{before}{place}{after}\n{indent}{carets}"))
}

/// The text with its control characters as escapes, so that it stays on its line.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// The start of a pattern, on one line.
pub(crate) fn abridged(pattern: &str) -> String {
    const LONGEST: usize = 60;
    let start: String = pattern.chars().take(LONGEST).collect();
    let more = if start.len() < pattern.len() {
        "..."
    } else {
        ""
    };
    printable(&start) + more
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_place_in_the_source() {
        for source in [
            r#""a@b""#,
            r##"r#"\d"@"#"##,
            r#""é\\\n\u{1F6_00}\x41@""#,
            r#"b"\xFF\x41@""#,
            "\"a\\\n    @\"",
        ] {
            let text = Text::parse(&[TokenTree::Literal(source.parse().unwrap())]).unwrap();
            let place = text.written.find('@').unwrap();
            assert_eq!(text.in_source(place), source.find('@'), "{source}");
        }
    }
}
