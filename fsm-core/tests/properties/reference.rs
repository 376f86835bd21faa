//! Lexing by brute force: at each token's start, the regex crate tries every rule.

use std::ops::Range;

use fsm_core::{Tables, Unit};

use crate::oracle::Matcher;
use crate::prefixes::Prefixes;
use crate::rules::Spec;

/// The winning rule, or `None` for an error, and the span.
pub type Item = (Option<usize>, Range<usize>);

fn brute_force(
    matchers: &[Matcher],
    text: &[u8],
    mut error_end: impl FnMut(usize) -> usize,
) -> Vec<Item> {
    let mut items = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let matches = matchers.iter().enumerate().filter_map(|(rule, matcher)| {
            Some((matcher.longest(text, start)?, matcher.spec.priority, rule))
        });
        let (rule, end) = match matches.max() {
            Some((end, _, rule)) => (Some(rule), end),
            None => (None, error_end(start)),
        };
        if !rule.is_some_and(|rule| matchers[rule].spec.skip) {
            items.push((rule, start..end));
        }
        start = end;
    }
    items
}

pub struct Reference<'a> {
    unit: Unit,
    matchers: Vec<Matcher<'a>>,
    prefixes: Vec<Prefixes<'a>>,
}

impl<'a> Reference<'a> {
    pub fn new(unit: Unit, specs: &'a [Spec], letters: &[&[u8]]) -> Self {
        Reference {
            unit,
            matchers: specs.iter().map(Matcher::new).collect(),
            prefixes: specs
                .iter()
                .map(|spec| Prefixes::new(spec, letters))
                .collect(),
        }
    }

    /// What the tables give for a text, and what they should.
    pub fn found_and_expected(&mut self, tables: &Tables, text: &[u8]) -> [Vec<Item>; 2] {
        let found: Vec<Item> = tables
            .tokens(text)
            .take(text.len() + 1)
            .map(|(rule, span)| (rule.ok().map(|rule| rule.index()), span))
            .collect();
        let symbols = |text| -> Vec<&[u8]> {
            <[u8]>::chunk_by(text, |_, next| {
                self.unit == Unit::Chars && next & 0xc0 == 0x80
            })
            .collect()
        };
        // An error covers the longest text that could have begun a match, and at least one symbol.
        let expected = brute_force(&self.matchers, text, |start| {
            let (behind, rest) = (
                symbols(&text[..start]).pop().unwrap_or_default(),
                symbols(&text[start..]),
            );
            let counts = self
                .prefixes
                .iter_mut()
                .map(|rule| rule.viable(behind, &rest));
            start + rest[..counts.fold(1, usize::max)].concat().len()
        });
        [found, expected]
    }
}
