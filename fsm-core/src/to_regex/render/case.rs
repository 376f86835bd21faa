//! Case folding: when `(?i)` keeps a language, and what it lets a class leave out.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::pattern::unicode_set;
use crate::{Alphabet, CharSet};

/// Folding visits each character, so larger classes are written whole.
const SMALL: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Folding {
    /// `(?i)`, under which `k` also matches U+212A and `s` U+017F.
    Unicode,
    /// `(?i-u)`.
    Ascii,
}

impl Folding {
    pub(super) fn flags(self) -> &'static str {
        match self {
            Folding::Unicode => "i",
            Folding::Ascii => "i-u",
        }
    }

    /// The one folding under which the set is a letter, as for `[sS]` or `[sSſ]`.
    pub(super) fn shown_by(set: &CharSet) -> Option<Folding> {
        match (Folding::Unicode.letter(set), Folding::Ascii.letter(set)) {
            (Some('k' | 's'), None) => Some(Folding::Unicode),
            (None, Some(_)) => Some(Folding::Ascii),
            _ => None,
        }
    }

    /// The closure of the set under this case folding: all that it matches under the flag.
    pub(super) fn close(self, set: &CharSet) -> CharSet {
        match self {
            Folding::Unicode => {
                let ranges = set.ranges().iter();
                let mut class = ClassUnicode::new(ranges.map(|r| ClassUnicodeRange::new(r.0, r.1)));
                class.case_fold_simple();
                unicode_set(&class)
            }
            Folding::Ascii => {
                let letters = ('a'..='z').map(|c| [c, c.to_ascii_uppercase()]);
                let held = letters.filter(|cases| cases.iter().any(|&c| set.contains(c)));
                set.union(&held.flatten().collect())
            }
        }
    }

    /// Whether the flag changes the meaning of no class of the alphabet, and may shorten one.
    pub(super) fn suits(self, alphabet: &Alphabet) -> bool {
        let blind = |c: char| alphabet.class_of(c) == alphabet.class_of(c.to_ascii_uppercase());
        if !('a'..='z').all(blind) {
            return false;
        }
        // The largest class is closed if all the others are.
        let largest = alphabet
            .classes()
            .max_by_key(|&c| alphabet.members(c).len());
        let others = alphabet.classes().filter(|&c| Some(c) != largest);
        let classes: Vec<_> = others.map(|c| alphabet.members(c)).collect();
        classes.iter().any(|&set| self.reduce(set) != *set)
            && classes.iter().all(|&set| self.close(set) == *set)
    }

    /// A subset that matches the same under the flag.
    pub(super) fn reduce(self, set: &CharSet) -> CharSet {
        if set.len() > SMALL {
            return set.clone();
        }
        let spare = |c: char| match self {
            Folding::Unicode => c.is_uppercase() || matches!(c, 'ſ' | 'ς'),
            Folding::Ascii => c.is_ascii_uppercase(),
        };
        let kept: CharSet = set.chars().filter(|&c| !spare(c)).collect();
        kept.union(&set.difference(&self.close(&kept)))
    }

    /// The lower-case letter whose cases are exactly this set.
    pub(super) fn letter(self, set: &CharSet) -> Option<char> {
        if set.ranges().len() > 4 || !(2..=4).contains(&set.len()) {
            return None;
        }
        let letter = set.chars().next()?.to_lowercase().next()?;
        (self.close(&CharSet::single(letter)) == *set).then_some(letter)
    }
}
