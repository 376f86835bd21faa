//! The scanner gives the tokens that trying every rule at every token's start gives.

use std::ops::Range;

use fsm_core::{Tables, Unit};

use crate::generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};
use crate::oracle::{Matcher, Walker};
use crate::random::Random;
use crate::rules::{Spec, build, random_rules};

const RULE_SETS: u64 = 200;
const TEXTS: usize = 16;

/// The winning rule, or `None` for an error, and the span.
type Item = (Option<usize>, Range<usize>);

/// How far an error is expected to reach.
#[derive(Clone, Copy)]
enum Errors {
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

fn check(unit: Unit, grammar: Grammar, errors: Errors, vary: impl Fn(&mut Spec, &mut Random)) {
    let (mut tokens, mut failures) = (0, 0);
    for seed in 0..RULE_SETS {
        let random = &mut Random::new(seed);
        let mut specs = random_rules(&grammar, random);
        for spec in &mut specs {
            spec.skip = random.one_in(6);
            vary(spec, random);
        }
        let compiled = build(unit, &specs);
        let matchers: Vec<_> = specs.iter().map(Matcher::new).collect();
        let mut walkers: Vec<_> = match errors {
            Errors::ViablePrefix => specs.iter().map(Walker::new).collect(),
            Errors::AnyLength => Vec::new(),
        };
        for round in 0..TEXTS {
            let text = grammar.text(random, if round == 0 { 80 } else { 10 });
            let found: Vec<Item> = Tables::new(compiled.table_bytes())
                .tokens(&text)
                .take(text.len() + 1)
                .map(|(rule, span)| (rule.ok().map(|rule| rule.index()), span))
                .collect();
            let is_boundary = |&at: &usize| {
                unit == Unit::Bytes || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
            };
            let expected = brute_force(&matchers, &text, |start| {
                let mut ends = (start + 1..=text.len()).filter(is_boundary).peekable();
                let first = *ends.peek().unwrap();
                let is_viable = |&end: &usize| {
                    let prefix = &text[start..end];
                    walkers.iter_mut().any(|walker| walker.is_viable(prefix))
                };
                let end = match errors {
                    Errors::ViablePrefix => ends.take_while(is_viable).last(),
                    Errors::AnyLength => ends.find(|&end| found.contains(&(None, start..end))),
                };
                end.unwrap_or(first)
            });
            let shown = text.escape_ascii();
            assert_eq!(found, expected, "seed {seed}, text \"{shown}\", {specs:#?}");
            let matched = found.iter().filter(|(rule, _)| rule.is_some()).count();
            tokens += matched;
            failures += found.len() - matched;
        }
    }
    assert!(
        tokens > 1000 && failures > 1000,
        "too little was tried: {tokens} tokens, {failures} errors"
    );
}

fn as_generated(_: &mut Spec, _: &mut Random) {}

#[test]
fn overlapping_rules() {
    check(Unit::Chars, SMALL, Errors::ViablePrefix, as_generated);
}

#[test]
fn unicode_and_case_folding() {
    check(Unit::Chars, UNICODE, Errors::ViablePrefix, as_generated);
}

#[test]
fn bytes() {
    check(Unit::Bytes, BYTES, Errors::ViablePrefix, as_generated);
}

#[test]
fn lazy_repeats() {
    for (unit, grammar) in [(Unit::Chars, SMALL), (Unit::Bytes, BYTES)] {
        let grammar = grammar.with_lazy_repeats();
        check(unit, grammar, Errors::AnyLength, as_generated);
    }
}

#[test]
fn assertions() {
    for (unit, grammar) in [(Unit::Chars, ASSERTIONS), (Unit::Bytes, BYTE_ASSERTIONS)] {
        check(unit, grammar, Errors::AnyLength, as_generated);
    }
}

#[test]
fn lazy_repeats_with_assertions() {
    let grammar = ASSERTIONS.with_lazy_repeats();
    check(Unit::Chars, grammar, Errors::AnyLength, as_generated);
}

#[test]
fn tests_of_the_next_character() {
    const SETS: &[&[char]] = &[&['a'], &['é'], &['a', 'b', ' '], &['\n', 'z', 'é']];
    for grammar in [SMALL, ASSERTIONS] {
        check(Unit::Chars, grammar, Errors::AnyLength, |spec, random| {
            spec.followed_by = random.one_in(3).then(|| random.pick(SETS));
            spec.not_followed_by = random.one_in(2).then(|| random.pick(SETS));
        });
    }
}

#[test]
fn intersection_and_difference() {
    check(Unit::Chars, SMALL, Errors::AnyLength, |spec, random| {
        spec.and = random.one_in(3).then(|| SMALL.pattern(random, 2).text);
        spec.except = random.one_in(2).then(|| SMALL.pattern(random, 2).text);
    });
}
