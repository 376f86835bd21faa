//! The scanner gives the tokens that trying every rule at every token's start gives.

use fsm_core::Unit;

use crate::generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};
use crate::random::Random;
use crate::reference::{Errors, Reference};
use crate::rules::{Spec, build, random_rules};

const RULE_SETS: u64 = 200;
const TEXTS: usize = 16;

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
        let mut reference = Reference::new(unit, &specs, errors);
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
