//! `ignore(ascii_case)`: regex flags cannot fold ASCII alone and leave Unicode on, so each atom that
//! has an ASCII letter is widened to a class that has its other case too.

use fsm_core::{Pattern, Syntax, Unit};

use super::pieces::{Kind, pieces};

/// Rewrites a valid regex so that it ignores the case of ASCII letters, and of no others.
pub(super) fn fold(source: &str) -> String {
    let mut folded = String::with_capacity(source.len());
    for (kind, range) in pieces(source) {
        let piece = &source[range];
        let missing = match kind {
            Kind::Atom => missing_letters(piece),
            _ => String::new(),
        };
        if missing.is_empty() {
            folded.push_str(piece);
        } else {
            folded.push_str(&format!("[{piece}{missing}]"));
        }
    }
    folded
}

/// The letters that `atom` matches only in their other case.
fn missing_letters(atom: &str) -> String {
    let pattern = Pattern::regex(atom, Syntax::default()).ok();
    let Some(set) = pattern.and_then(|pattern| pattern.single_character(Unit::Chars)) else {
        return String::new();
    };
    let has = |letter: u8| set.contains(letter.into());
    let letters = (b'a'..=b'z').chain(b'A'..=b'Z');
    letters
        .filter(|&letter| !has(letter) && has(letter ^ 0x20))
        .map(char::from)
        .collect()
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
