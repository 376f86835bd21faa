//! Lexing by brute force: at each token's start, the regex crate tries every rule.

use std::ops::Range;

use fsm_core::{Tables, Unit};

use crate::oracle::{Matcher, Walker};
use crate::rules::Spec;

/// The winning rule, or `None` for an error, and the span.
pub type Item = (Option<usize>, Range<usize>);

/// How far an error is expected to reach.
#[derive(Clone, Copy)]
pub enum Errors {
    /// Over the longest prefix of any match, and at least one character.
    ViablePrefix,
    /// To any later character boundary, where the oracle cannot tell which prefixes are viable.
    AnyLength,
}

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
    errors: Errors,
    matchers: Vec<Matcher<'a>>,
    walkers: Vec<Walker>,
}

impl<'a> Reference<'a> {
    pub fn new(unit: Unit, specs: &'a [Spec], errors: Errors) -> Self {
        Reference {
            unit,
            errors,
            matchers: specs.iter().map(Matcher::new).collect(),
            walkers: match errors {
                Errors::ViablePrefix => specs.iter().map(Walker::new).collect(),
                Errors::AnyLength => Vec::new(),
            },
        }
    }

    /// What the tables give for a text, and what they should.
    pub fn found_and_expected(&mut self, tables: &Tables, text: &[u8]) -> [Vec<Item>; 2] {
        let found: Vec<Item> = tables
            .tokens(text)
            .take(text.len() + 1)
            .map(|(rule, span)| (rule.ok().map(|rule| rule.index()), span))
            .collect();
        let is_boundary = |&at: &usize| {
            self.unit == Unit::Bytes || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
        };
        let expected = brute_force(&self.matchers, text, |start| {
            let mut ends = (start + 1..=text.len()).filter(is_boundary).peekable();
            let first = *ends.peek().unwrap();
            let is_viable = |&end: &usize| {
                let prefix = &text[start..end];
                self.walkers
                    .iter_mut()
                    .any(|walker| walker.is_viable(prefix))
            };
            let end = match self.errors {
                Errors::ViablePrefix => ends.take_while(is_viable).last(),
                Errors::AnyLength => ends.find(|&end| found.contains(&(None, start..end))),
            };
            end.unwrap_or(first)
        });
        [found, expected]
    }
}
