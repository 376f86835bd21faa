//! Cuts regex source into pieces, just finely enough to rewrite it as text.
//!
//! It accepts anything: judging the syntax is the regex parser's job.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A character, an escape or a whole class.
    Atom,
    /// `(?&name)`.
    Reference,
    /// `(?&name)` within a class. It comes before the piece for the class.
    ReferenceInClass,
    /// A comment, under the `x` flag.
    Comment,
    /// A parenthesis, with the flags or the name that it carries.
    Bracket,
}

/// Whether a flag is on, here and in each enclosing group.
pub(super) struct Flag {
    letter: char,
    pub is_on: bool,
    outer: Vec<bool>,
}

impl Flag {
    pub fn new(letter: char, is_on: bool) -> Self {
        let outer = Vec::new();
        Flag {
            letter,
            is_on,
            outer,
        }
    }

    /// Goes past a [`Kind::Bracket`].
    pub fn follow(&mut self, bracket: &str) {
        if bracket == ")" {
            self.is_on = self.outer.pop().unwrap_or(self.is_on);
        } else if !bracket.ends_with(')') {
            self.outer.push(self.is_on);
        }
        if let Some(at) = bracket.find(self.letter).filter(|_| !bracket.contains('<')) {
            self.is_on = !bracket[..at].contains('-');
        }
    }
}

/// The pieces of `source`, in order.
pub(super) fn pieces(source: &str) -> Vec<(Kind, Range<usize>)> {
    let mut pieces = Vec::new();
    let mut verbose = Flag::new('x', false);
    let mut at = 0;
    while at < source.len() {
        let rest = &source[at..];
        let (kind, length) = match (rest.as_bytes()[0], reference_length(rest)) {
            (_, Some(length)) => (Kind::Reference, length),
            (b'#', _) if verbose.is_on => (Kind::Comment, line_length(rest)),
            (b'[', _) => (
                Kind::Atom,
                class_end(source, at, verbose.is_on, &mut pieces) - at,
            ),
            (b'(', _) => (Kind::Bracket, group_head(rest).len()),
            (b')', _) => (Kind::Bracket, 1),
            _ => (Kind::Atom, character_length(rest)),
        };
        if kind == Kind::Bracket {
            verbose.follow(&rest[..length]);
        }
        pieces.push((kind, at..at + length));
        at += length;
    }
    pieces
}

/// The name in `(?&name)`.
pub(super) fn referred(reference: &str) -> &str {
    &reference[3..reference.len() - 1]
}

fn reference_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix("(?&")?;
    let length = name.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    (length > 0 && name[length..].starts_with(')')).then_some(length + 4)
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// `(`, `(?flags)`, `(?flags:` or `(?P<name>`.
fn group_head(text: &str) -> &str {
    let Some(rest) = text.strip_prefix("(?") else {
        return "(";
    };
    let end = rest.find([':', ')', '>', '=', '!']);
    end.map_or(text, |end| &text[..end + 3])
}

/// The length of the character or escape that `text` starts with.
fn character_length(text: &str) -> usize {
    let characters = |count| {
        text.char_indices()
            .nth(count)
            .map_or(text.len(), |(at, _)| at)
    };
    match text.as_bytes() {
        [b'\\', b'x' | b'u' | b'U' | b'p' | b'P' | b'b', b'{', ..] => {
            text.find('}').map_or(text.len(), |close| close + 1)
        }
        [b'\\', b'p' | b'P', ..] => characters(3),
        [b'\\', b'x', ..] => characters(4),
        [b'\\', b'u', ..] => characters(6),
        [b'\\', b'U', ..] => characters(10),
        [b'\\', ..] => characters(2),
        _ => characters(1),
    }
}

/// The end of the class that opens at `at`. References within it go to `pieces`.
fn class_end(
    source: &str,
    mut at: usize,
    verbose: bool,
    pieces: &mut Vec<(Kind, Range<usize>)>,
) -> usize {
    let mut depth = 0_usize;
    while at < source.len() {
        let rest = &source[at..];
        if let Some(length) = reference_length(rest) {
            pieces.push((Kind::ReferenceInClass, at..at + length));
        }
        at += match rest.as_bytes() {
            [b'[', opening @ ..] => {
                depth += 1;
                // A `]` that comes first is a member.
                match opening {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] if depth == 1 => return at + 1,
            [b']', ..] => {
                depth -= 1;
                1
            }
            [b'#', ..] if verbose => line_length(rest),
            _ => character_length(rest),
        };
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_references_from_their_lookalikes() {
        use Kind::{Reference, ReferenceInClass};
        let cases: [(&str, &[Kind]); 10] = [
            (r"a(?&b)+", &[Reference]),
            (r"\(?&b)", &[]),
            (r"\\(?&b)", &[Reference]),
            (r"\[(?&b)]", &[Reference]),
            (r"[(?&b)]", &[ReferenceInClass]),
            (r"[^](?&b)]", &[ReferenceInClass]),
            (r"[[:alpha:]\](?&b)](?&b)", &[ReferenceInClass, Reference]),
            ("(?x) # [ (?&a)\n(?&b)", &[Reference]),
            ("(?x:a)#(?&b)", &[Reference]),
            ("(?x)(?-x)#(?&b)", &[Reference]),
        ];
        for (source, expected) in cases {
            let mut kinds: Vec<Kind> = pieces(source).into_iter().map(|(kind, _)| kind).collect();
            kinds.retain(|kind| matches!(kind, Reference | ReferenceInClass));
            assert_eq!(kinds, expected, "{source}");
        }
    }
}
