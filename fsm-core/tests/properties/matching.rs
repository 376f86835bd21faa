//! The scanner gives the tokens that trying every rule at every token's start gives.

use fsm_core::Unit;

use crate::generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL, UNICODE, WHOLE_SYNTAX};
use crate::random::Random;
use crate::reference::Reference;
use crate::rules::{Spec, build, random_rules};

const RULE_SETS: u64 = 200;
const TEXTS: usize = 16;

fn check(unit: Unit, grammar: Grammar, vary: impl Fn(&mut Spec, &mut Random)) {
    let (mut tokens, mut failures) = (0, 0);
    for seed in 0..RULE_SETS {
        let random = &mut Random::new(seed);
        let mut specs = random_rules(&grammar, random);
        for spec in &mut specs {
            spec.skip = random.one_in(6);
            vary(spec, random);
        }
        let compiled = build(unit, &specs);
        let mut reference = Reference::new(unit, &specs, grammar.letters);
        for round in 0..TEXTS {
            let text = grammar.text(random, if round == 0 { 80 } else { 10 });
            let [found, expected] = reference.found_and_expected(&compiled.tables(), &text);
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
    check(Unit::Chars, SMALL, as_generated);
}

#[test]
fn unicode_and_case_folding() {
    check(Unit::Chars, UNICODE, as_generated);
}

#[test]
fn bytes() {
    check(Unit::Bytes, BYTES, as_generated);
}

#[test]
fn lazy_repeats() {
    for (unit, grammar) in [(Unit::Chars, SMALL), (Unit::Bytes, BYTES)] {
        let grammar = grammar.with_lazy_repeats();
        check(unit, grammar, as_generated);
    }
}

#[test]
fn assertions() {
    for (unit, grammar) in [(Unit::Chars, ASSERTIONS), (Unit::Bytes, BYTE_ASSERTIONS)] {
        check(unit, grammar, as_generated);
    }
}

#[test]
fn lazy_repeats_with_assertions() {
    let grammar = ASSERTIONS.with_lazy_repeats();
    check(Unit::Chars, grammar, as_generated);
}

#[test]
fn tests_of_the_next_character() {
    const SETS: &[&[char]] = &[&['a'], &['é'], &['a', 'b', ' '], &['\n', 'z', 'é']];
    // The search for the end of an error needs a letter for each way of passing or failing a test.
    const LETTERS: &[&[u8]] = &[
        b"a",
        b"b",
        b"\xc3\xa9",
        b"\xc3\xa0",
        b"z",
        b"y",
        b" ",
        b"\xe2\x86\x92",
        b"!",
        b"\n",
        b"\r",
    ];
    for grammar in [SMALL, ASSERTIONS] {
        let grammar = Grammar {
            letters: LETTERS,
            ..grammar
        };
        check(Unit::Chars, grammar, |spec, random| {
            spec.followed_by = random.one_in(3).then(|| random.pick(SETS));
            spec.not_followed_by = random.one_in(2).then(|| random.pick(SETS));
        });
    }
}

#[test]
fn intersection_and_difference() {
    check(Unit::Chars, SMALL, |spec, random| {
        spec.and = random.one_in(3).then(|| SMALL.pattern(random, 2).text);
        spec.except = random.one_in(2).then(|| SMALL.pattern(random, 2).text);
    });
}

#[test]
fn the_whole_syntax() {
    check(Unit::Chars, WHOLE_SYNTAX, as_generated);
}

#[test]
fn the_whole_syntax_ignoring_ascii_case() {
    let grammar = Grammar {
        letters: &WHOLE_SYNTAX.letters[..WHOLE_SYNTAX.letters.len() - 3],
        // Under `(?i)` the oracle could pass one with the Kelvin sign in place of a `k`.
        assertions: &[],
        ..WHOLE_SYNTAX
    };
    assert!(grammar.letters.concat().is_ascii());
    check(Unit::Chars, grammar, |spec, _| {
        (spec.ignore_case, spec.ignore_ascii_case) = (false, spec.pattern.text.is_ascii());
    });
}
