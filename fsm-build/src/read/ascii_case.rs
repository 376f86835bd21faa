//! `ignore(ascii_case)`: regex flags cannot fold ASCII alone and leave Unicode on, so each atom that
//! has one case of an ASCII letter is rewritten to treat both as `(?i)` would.

use fsm_core::{Pattern, Syntax, Unit};

use super::pieces::{Flag, Kind, pieces};

/// Rewrites a valid regex so that it ignores the case of ASCII letters, and of no others.
pub(super) fn fold(source: &str) -> String {
    let mut folded = String::with_capacity(source.len());
    let (mut folds, mut verbose) = (Flag::new('i', true), Flag::new('x', false));
    for (kind, range) in pieces(source) {
        let piece = &source[range];
        if kind == Kind::Bracket {
            folds.follow(piece);
            verbose.follow(piece);
        }
        let atom = (kind == Kind::Atom && folds.is_on).then(|| fold_atom(piece, verbose.is_on));
        folded.push_str(atom.flatten().as_deref().unwrap_or(piece));
    }
    folded
}

/// `None` if it needs no change.
fn fold_atom(atom: &str, verbose: bool) -> Option<String> {
    let members = |syntax| {
        let flag = if verbose { "(?x)" } else { "" };
        let pattern = Pattern::regex(&format!("{flag}{atom}"), syntax).ok()?;
        pattern.single_character(Unit::Chars)
    };
    let exact = members(Syntax::default())?;
    let has = |letter: u8| exact.contains(letter.into());
    let letters = (b'a'..=b'z').chain(b'A'..=b'Z');
    let mut halves = letters.filter(|&it| has(it) != has(it ^ 0x20)).peekable();
    halves.peek()?;
    // A class is folded before it is negated, so `[^a]` loses `A` and does not gain `a`.
    let caseless = members(Syntax::default().ignore_case(true))?;
    let (added, removed): (String, String) = halves
        .filter(|&letter| has(letter) != caseless.contains(letter.into()))
        .map(char::from)
        .partition(|&letter| caseless.contains(letter));
    Some(match removed.is_empty() {
        true => format!("[{atom}{added}]"),
        false => format!("[{atom}{added}--{removed}]"),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn widens_only_ascii_letters() {
        for (source, folded) in [
            ("ké+", "[kK]é+"),
            (r"[a-c0]\d{2}", r"[[a-c0]ABC]\d{2}"),
            (r"(?s:\x41.)\b", r"(?s:[\x41a].)\b"),
            (r"(?P<n>\p{Greek})", r"(?P<n>\p{Greek})"),
        ] {
            assert_eq!(super::fold(source), folded);
        }
    }
}
