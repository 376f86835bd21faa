//! Tracks a text while it is a prefix of a hashed keyword, so that the scanner's own look-up can be
//! run on it. A look-up compares the whole text with a keyword, so no other text can be found.

use std::collections::HashSet;
use std::hash::{Hash, Hasher};

use fsm_scan::tables::keywords::{CASELESS, Case, Keywords, WIDE_LETTERS};

use super::symbols::Symbol;

#[derive(Clone, Default)]
pub(super) struct Prefix {
    /// The prefix as the scanner reads it.
    text: Vec<u8>,
    /// The prefix in lower case, if any keyword ignores case.
    folded: Vec<u8>,
    last: char,
}

/// Only one prefix is explored of those that are equal. Each letter is still tried in each of its
/// cases.
impl PartialEq for Prefix {
    fn eq(&self, other: &Self) -> bool {
        (&self.folded, self.last) == (&other.folded, other.last)
    }
}

impl Eq for Prefix {}

impl Hash for Prefix {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.folded, self.last).hash(hasher);
    }
}

pub(super) struct Dictionary<'a> {
    keywords: &'a Keywords<'a>,
    prefixes: HashSet<Vec<u8>>,
    rules: HashSet<usize>,
}

impl<'a> Dictionary<'a> {
    pub(super) fn new(keywords: &'a Keywords<'a>) -> Self {
        let (mut prefixes, mut rules) = (HashSet::new(), HashSet::new());
        for (text, rule) in keywords.list() {
            let letter = |&byte: &u8| fold(keywords.case, (byte & !CASELESS).into());
            let text: Vec<u8> = text.iter().filter_map(letter).collect();
            prefixes.extend((1..=text.len()).map(|length| text[..length].to_vec()));
            rules.insert(rule);
        }
        Dictionary {
            keywords,
            prefixes,
            rules,
        }
    }

    /// The prefix with one more symbol, if that still starts a keyword.
    pub(super) fn then(&self, so_far: &Prefix, symbol: &Symbol) -> Option<Prefix> {
        let folded = [
            &so_far.folded[..],
            &[fold(self.keywords.case, symbol.value)?],
        ]
        .concat();
        self.prefixes.contains(&folded).then(|| Prefix {
            text: [&so_far.text[..], &symbol.bytes].concat(),
            folded,
            last: symbol.value,
        })
    }

    /// What the scanner makes of the automaton's outcome. A keyword that is still in the automaton
    /// must be found in the hash table too, since a word is looked up without running the automaton.
    pub(super) fn look_up(&self, prefix: Option<&Prefix>, outcome: usize) -> Option<usize> {
        let prefix = prefix.filter(|it| !it.text.is_empty());
        let found = prefix.map(|it| self.keywords.rule_of(&it.text, 0, it.text.len()));
        if self.keywords.is_host(outcome) {
            found.or(Some(outcome))
        } else if self.rules.contains(&outcome) {
            found.filter(|&found| found == outcome)
        } else {
            Some(outcome)
        }
    }
}

/// The byte of a keyword that a symbol stands for.
fn fold(case: Case, symbol: char) -> Option<u8> {
    let wide = WIDE_LETTERS.iter().find(|wide| wide.0 == symbol);
    match (u8::try_from(symbol).ok().filter(u8::is_ascii), case) {
        (byte, Case::Exact) => byte,
        (None, Case::Unicode) => wide.map(|wide| wide.1),
        (byte, _) => byte.map(|byte| byte.to_ascii_lowercase()),
    }
}
