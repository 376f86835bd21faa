//! The proof of the tables, on lexers with look-aheads, closers, groups and the token before.

use fsm_core::{After, Closer, CloserPart, Compiled, Limits, Rule, RuleId, RuleSet, Tables};
use fsm_core::{TokenId, Unit, VerifyError, compile};

use crate::mutants::{lexer, mutant, pattern, texts};
use crate::random::Random;

fn rule(regex: &str, change: impl FnOnce(&mut Rule)) -> Rule {
    let mut rule = Rule::new(pattern(regex));
    change(&mut rule);
    rule
}

fn followed_by(regex: &str, look_ahead: &str) -> Rule {
    rule(regex, |it| {
        it.look_ahead.required = Some(pattern(look_ahead))
    })
}

fn built(rules: Vec<Rule>) -> (RuleSet, Compiled) {
    let rules = RuleSet::new(Unit::Bytes, rules);
    let compiled = compile(&rules).unwrap();
    (rules, compiled)
}

fn differ(one: &Tables, other: &Tables, text: &[u8]) -> bool {
    !one.tokens(text).take(9).eq(other.tokens(text))
}

#[test]
fn random_lexers_are_proven_and_the_tables_of_their_mutants_refused() {
    let (texts, mut refused) = (texts(b"ab-\n", 3), 0);
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let mut rules = lexer(&mut random);
        // A proof for `str` decodes every character, which is slow.
        rules.unit = if seed < 3 { Unit::Chars } else { Unit::Bytes };
        let compiled = compile(&rules).unwrap();
        let proof = compiled.verify(&rules);
        assert!(proof.is_ok(), "seed {seed}: {proof:?}");

        let stale = compile(&mutant(&mut random, &rules)).unwrap();
        let (sound, stale) = (compiled.tables(), stale.tables());
        if stale.verify(&rules, compiled.nfa()).is_ok() {
            assert!(
                !texts.iter().any(|it| differ(&stale, &sound, it)),
                "seed {seed}"
            );
        } else {
            refused += 1;
        }
    }
    assert!(refused > 30, "{refused}");
}

#[test]
fn each_corruption_of_an_optional_section_is_refused() {
    let mut rules = vec![
        followed_by("a", "b*-"),
        rule("[ab]", |it| it.look_ahead.forbidden = Some(pattern("ab"))),
        rule("b", |it| {
            it.priority = 9;
            it.after.one_of = Some(vec![TokenId::new(0)]);
        }),
        rule("-(?<x>a*)b*", |it| {
            let parts = vec![CloserPart::Group(0), CloserPart::Text(b"-".into())];
            let whole_line = false;
            it.closer = Some(Closer { parts, whole_line });
        }),
    ];
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.token = Some(TokenId::new(index));
    }
    let (rules, compiled) = built(rules);
    let bytes = compiled.table_bytes();
    let tables = fsm_scan::tables::Tables::new(bytes);
    let (look_aheads, closers) = (tables.look_aheads, tables.closers);
    for (name, section) in [
        ("starts", tables.starts.bytes),
        ("conditionals", tables.conditionals.bytes),
        ("predecessors", tables.predecessors.0.bytes),
        ("choices", look_aheads.choices.bytes),
        ("look-ahead starts", look_aheads.starts.bytes),
        ("look-ahead transitions", look_aheads.transitions.bytes),
        ("look-ahead results", look_aheads.at_end.bytes),
        ("closers", closers.records.bytes),
        ("texts of closers", closers.texts),
        ("groups of openers", closers.openers.groups.bytes),
        ("automata of openers", closers.openers.transitions.bytes),
    ] {
        assert!(!section.is_empty(), "{name}");
        let first = section.as_ptr() as usize - bytes.as_ptr() as usize;
        for (cell, flip) in (0..section.len()).flat_map(|it| [(it, 1), (it, 0x42)]) {
            let mut corrupt = bytes.to_vec();
            corrupt[first + cell] ^= flip;
            let result = Tables::new(&corrupt).verify(&rules, compiled.nfa());
            assert!(result.is_err(), "{name}: cell {cell} ^ {flip}");
        }
    }
}

#[test]
fn a_look_ahead_that_is_wrong_for_one_character_is_shown() {
    let lexer = |regex| RuleSet::new(Unit::Chars, vec![followed_by("a", regex)]);
    let (rules, stale) = (lexer(r"-\p{L}"), lexer(r"-[\p{L}--\x{2000B}]"));
    let [compiled, stale] = [&rules, &stale].map(|rules| compile(rules).unwrap());
    let error = stale.tables().verify(&rules, compiled.nfa()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the tables and a look-ahead differ on \"-\u{2000B}\""
    );
}

#[test]
fn candidates_in_the_wrong_order_are_shown_with_the_text_after() {
    let mut rules = vec![followed_by("a", "b+-"), followed_by("a", "bbb")];
    rules[0].priority = 9;
    let (_, stale) = built(rules.clone());
    rules[1].priority = 10;
    let (rules, compiled) = built(rules);
    let result = stale.tables().verify(&rules, compiled.nfa());
    let Err(VerifyError::Differs { rest, expected, .. }) = result else {
        panic!("{result:?}");
    };
    assert_eq!(
        (rest.to_bytes(), expected),
        (b"bbb-".into(), Some(RuleId::new(1)))
    );
}

#[test]
fn a_wrong_start_condition_is_shown_with_the_token_before() {
    let token = TokenId::new(0);
    let lexer = |regex| {
        let after = After {
            one_of: Some(vec![token]),
            ..After::default()
        };
        built(vec![
            rule("a", |it| it.token = Some(token)),
            rule(regex, |it| it.after = after),
        ])
    };
    let ((_, stale), (rules, compiled)) = (lexer("b"), lexer("b+"));
    let result = stale.tables().verify(&rules, compiled.nfa());
    assert!(matches!(result, Err(VerifyError::Differs { after, .. }) if after == Some(token)));
}

#[test]
fn a_keyword_may_be_hashed_under_a_host_with_a_look_ahead() {
    for look_ahead in ["-*", "--"] {
        let (rules, compiled) = built(vec![rule("if", |_| {}), followed_by("[a-z]+", look_ahead)]);
        let tables = fsm_scan::tables::Tables::new(compiled.table_bytes());
        assert_eq!(tables.keywords.list().count(), 1);
        compiled.verify(&rules).unwrap();
    }
}

#[test]
fn the_named_groups_are_proven_too() {
    let (_, stale) = built(vec![rule("(?<x>a*)a*b", |_| {})]);
    let (rules, _) = built(vec![rule("a*(?<x>a*)b", |_| {})]);
    stale.tables().verify(&rules, stale.nfa()).unwrap();
    assert_eq!(
        stale.verify(&rules),
        Err(VerifyError::Damaged("named groups"))
    );
}

#[test]
fn the_look_aheads_count_against_the_limit() {
    let (mut rules, compiled) = built(vec![followed_by("a", "b{200}")]);
    rules.limits = Limits::with_size(2000);
    assert!(matches!(
        compiled.verify(&rules),
        Err(VerifyError::Limit(_))
    ));
}
