//! Every path of the scanner gives what the plainest one does, which `matching` holds to the regex
//! crate: with lanes or without, with each kind of vector, and with keywords hashed or not.

use fsm_core::{Keywords, RuleSet, Tables, Unit, compile};

use crate::generate::{ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};
use crate::language::{foldings, language, program};
use crate::random::Random;
use crate::trace::{assert_paths_agree, rules_with_modes};

fn random_lexers(unit: Unit, grammar: Grammar) {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let rules = rules_with_modes(&grammar, random);
        let mut text = Vec::new();
        while text.len() < 400 {
            let times = random.pick(&[1, 1, 1, 1, 2, 40]);
            text.extend(grammar.text(random, 3).repeat(times));
        }
        assert_paths_agree(RuleSet::new(unit, rules), &text, seed);
    }
}

#[test]
fn back_ups_and_errors() {
    random_lexers(Unit::Chars, SMALL);
}

#[test]
fn characters_split_by_edges() {
    random_lexers(Unit::Chars, UNICODE);
}

#[test]
fn bytes() {
    random_lexers(Unit::Bytes, BYTES);
}

#[test]
fn assertions() {
    random_lexers(Unit::Chars, ASSERTIONS);
}

#[test]
fn a_language_in_windows_of_every_size() {
    for (seed, keywords) in (0..).zip(foldings()) {
        let random = &mut Random::new(seed);
        for (length, newline) in [(1200, "\n"), (40_000, "\n"), (30_000, ",")] {
            assert_paths_agree(
                language(Unit::Chars, keywords),
                program(random, length, newline).as_bytes(),
                seed,
            );
        }
    }
}

#[test]
fn hashed_keywords_leave_the_table_and_are_verified() {
    for keywords in foldings() {
        let mut rules = language(Unit::Chars, keywords);
        let in_table = compile(&rules).unwrap().minimal().state_count() - 1;
        rules.keywords = Keywords::Hash;
        let compiled = compile(&rules).unwrap();
        let proof = compiled.tables().verify(&rules, compiled.nfa()).unwrap();
        assert!(
            proof.states + 20 < in_table,
            "{} of {in_table} states are left",
            proof.states
        );

        let mut corrupt = compiled.table_bytes().to_vec();
        let key = corrupt
            .windows(5)
            .position(|bytes| bytes == b"skip\0")
            .unwrap();
        corrupt[key + 3] = b'n';
        let error = Tables::new(&corrupt)
            .verify(&rules, compiled.nfa())
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"the tables and the rules differ on "skip""#
        );
    }
}
