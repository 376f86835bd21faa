//! Writes a set of characters as one symbol of a regex.
//!
//! The candidates are the set's ranges, the negation of its complement's ranges, and named classes
//! with characters added or removed, such as `[\w--a]`. Short forms are preferred. A range
//! holds only letters of one case, digits, controls or characters above ASCII.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;

use super::case::Folding;
use super::names::{self, Name, Recipe};
use crate::alphabet::charset::after;
use crate::support::sort::sort_by_key;
use crate::{CharSet, Unit};

/// A set of more ranges than this is written out only if no name helps.
const MANY_RANGES: usize = 40;

/// The spans that a range stays within. All other characters are listed.
const SPANS: [(char, char); 5] = [
    ('a', 'z'),
    ('A', 'Z'),
    ('0', '9'),
    ('\0', '\x1f'),
    ('\u{80}', char::MAX),
];

/// The ASCII classes that save listing all punctuation.
const POSIX: [(&str, char, char); 3] = [
    ("[:ascii:]", '\0', '\x7f'),
    ("[:print:]", ' ', '~'),
    ("[:graph:]", '!', '~'),
];

pub(super) struct Speller<'a> {
    names: Cow<'a, [Name]>,
    unit: Unit,
    folding: Option<Folding>,
    /// Cached choices of names, keyed by the part of a set that decides the choice. The classes of
    /// a keyword trie all share that part.
    recipes: RefCell<HashMap<CharSet, Recipe>>,
}

impl<'a> Speller<'a> {
    /// `names` apply only to characters. Bytes have only `\w`, `\d` and `\s`.
    pub(super) fn new(names: &'a [Name], unit: Unit) -> Self {
        Speller {
            names: Cow::Borrowed(match unit {
                Unit::Chars => names,
                Unit::Bytes => names::perl(unit),
            }),
            unit,
            folding: None,
            recipes: RefCell::default(),
        }
    }

    /// A speller that writes under a case-folding flag, for sets that are closed under it.
    pub(super) fn folded(&self, folding: Folding) -> Self {
        let unchanged = |pair: &&[Name]| folding.close(&pair[0].set) == pair[0].set;
        let names = self.names.chunks(2).filter(unchanged).flatten();
        Speller {
            names: names.cloned().collect(),
            unit: self.unit,
            folding: Some(folding),
            recipes: RefCell::default(),
        }
    }

    pub(super) fn spell(&self, set: &CharSet) -> String {
        let set = set.intersection(&CharSet::all(self.unit));
        if let Some(letter) = self.folding.and_then(|folding| folding.letter(&set)) {
            return self.escape(letter, "");
        }
        let others = set.complement(self.unit);
        match (self.reduced(&set).ranges(), others.ranges()) {
            ([], _) => return r"[^\s\S]".into(),
            (_, []) => return "(?s:.)".into(),
            (_, [('\n', '\n')]) => return ".".into(),
            (&[(first, last)], _) if first == last => return self.escape(first, r"\.+*?()|[]{}^$"),
            _ => {}
        }
        let sides = [(&set, ""), (&others, "^")];
        let mut texts = Vec::from(sides.map(|(side, sign)| self.named(side, sign)));
        if set.ranges().len() <= MANY_RANGES || texts.iter().all(Option::is_none) {
            let written = |(side, sign)| Some(format!("[{sign}{}]", self.ranges(side, true)));
            texts.splice(..0, sides.map(written));
            for (side, sign) in sides {
                texts.extend(POSIX.map(|class| self.posix(side, sign, class)));
            }
        }
        let shortest = texts
            .into_iter()
            .flatten()
            .min_by_key(|t| t.chars().count());
        shortest.expect("ranges are written where no name helps")
    }

    fn reduced<'s>(&self, set: &'s CharSet) -> Cow<'s, CharSet> {
        match self.folding {
            Some(folding) => Cow::Owned(folding.reduce(set)),
            None => Cow::Borrowed(set),
        }
    }

    fn named(&self, set: &CharSet, sign: &str) -> Option<String> {
        let scope = match self.unit {
            Unit::Chars => CharSet::range('\u{80}', char::MAX),
            Unit::Bytes => CharSet::all(Unit::Bytes),
        };
        let mut recipes = self.recipes.borrow_mut();
        let recipe = recipes
            .entry(set.intersection(&scope))
            .or_insert_with(|| Recipe::nearest(set, &scope, &self.names));
        // `[^\Wa]` is shorter than `[\w--a]`, but a double negative is hard to read.
        let negated = |name: &String| name.as_bytes()[1].is_ascii_uppercase();
        if recipe.added.is_empty() || (!sign.is_empty() && recipe.added.iter().any(negated)) {
            return None;
        }
        let names = (&recipe.added[..], &recipe.removed[..]);
        Some(self.corrected(set, sign, names, &recipe.set()))
    }

    /// The set as a POSIX class with corrections, if it lacks few characters of that class.
    fn posix(&self, set: &CharSet, sign: &str, class: (&str, char, char)) -> Option<String> {
        let got = CharSet::range(class.1, class.2);
        (got.difference(set).len() <= 12)
            .then(|| self.corrected(set, sign, (&[class.0.to_owned()], &[]), &got))
    }

    /// The set as names that are added and removed, which make `got`, and what that gets wrong.
    fn corrected(
        &self,
        set: &CharSet,
        sign: &str,
        (plus, minus): (&[String], &[String]),
        got: &CharSet,
    ) -> String {
        let (extra, surplus) = (set.difference(got), got.difference(set));
        let (added, more) = (plus.concat(), self.ranges(&extra, true));
        let mut removed = minus.concat() + &self.ranges(&surplus, false);
        if minus.len() + surplus.len() > 1 {
            removed = format!("[{removed}]");
        }
        if !removed.is_empty() && !extra.is_empty() {
            format!("[{sign}[{added}--{removed}]{more}]")
        } else if !removed.is_empty() {
            format!("[{sign}{added}--{removed}]")
        } else if plus.len() == 1 && added.starts_with('\\') && more.is_empty() && sign.is_empty() {
            added
        } else {
            format!("[{sign}{added}{more}]")
        }
    }

    /// The inside of a bracket. If the bracket `closes` next, a last `-` needs no escape.
    fn ranges(&self, set: &CharSet, closes: bool) -> String {
        let set = self.reduced(set);
        let mut ranges_to_write = Vec::new();
        for &(mut first, end) in set.ranges() {
            loop {
                let span = SPANS.iter().find(|span| span.0 <= first && first <= span.1);
                let mut last = span.map_or(first, |span| span.1.min(end));
                // `ab` and `\t\n\v` read better than `a-b` and `\t-\v`.
                if after(first) == Some(last) || ('\t' <= first && last <= '\r') {
                    last = first;
                }
                ranges_to_write.push((first, last));
                match after(last) {
                    Some(next) if next <= end => first = next,
                    _ => break,
                }
            }
        }
        // The usual orders are `[a-zA-Z0-9_]`, but `[0-9a-fA-F]`.
        let in_names = ('g'..='z').chain('G'..='Z').any(|c| set.contains(c));
        sort_by_key(&mut ranges_to_write, |&(first, _)| match first {
            '0'..='9' if !in_names => 0,
            'a'..='z' => 1,
            'A'..='Z' => 2,
            '0'..='9' => 3,
            '_' if in_names => 4,
            '-' => 8,
            '!'..='~' => 5,
            ' ' => 6,
            _ => 7,
        });
        let mut text = String::new();
        for (first, last) in ranges_to_write {
            text += &match first {
                '-' if closes => "-".into(),
                '^' | ':' if text.is_empty() && (first == '^' || !closes) => format!(r"\{first}"),
                _ => self.escape(first, r"\[]-"),
            };
            if first != last {
                text = text + "-" + &self.escape(last, r"\[]-");
            }
        }
        text
    }

    fn escape(&self, c: char, special: &str) -> String {
        match c {
            '\n' => r"\n".into(),
            '\r' => r"\r".into(),
            '\t' => r"\t".into(),
            '\x0b' => r"\v".into(),
            '\x0c' => r"\f".into(),
            _ if special.contains(c) => format!(r"\{c}"),
            ' '..='~' => c.into(),
            _ if self.unit == Unit::Chars && is_visible(c) => c.into(),
            '\0'..='\u{ff}' => format!(r"\x{:02x}", c as u32),
            _ => format!(r"\x{{{:x}}}", c as u32),
        }
    }
}

/// Whether a character can be written unescaped. Controls, marks, blanks and look-alikes of ASCII
/// letters cannot, nor can right-to-left letters, which would reorder the regex around them.
fn is_visible(c: char) -> bool {
    let misleading = matches!(c,
        '\u{590}'..='\u{8ff}' | '\u{115f}' | '\u{1160}' | '\u{212a}' | '\u{2800}' | '\u{3164}'
        | '\u{fb1d}'..='\u{feff}' | '\u{ffa0}' | '\u{10800}'..='\u{10fff}'
        | '\u{1e800}'..='\u{1efff}');
    !misleading && c.escape_debug().len() == 1
}
