//! Every path of the scanner gives what the plainest one does, which `matching` holds to the regex
//! crate: with lanes or without, with each kind of vector, and with keywords hashed or not.

use std::ops::Range;

use fsm_core::scan::{AnyBits, Code, ModeStack, Path, Scanner, Vectors};
use fsm_core::{Delimiters, Keywords, ModeChange, ModeId, Pattern, Rule, RuleSet, Syntax, Tables};
use fsm_core::{Unit, compile};

use crate::generate::{ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};
use crate::random::Random;
use crate::rules::random_rules;

const PLAIN: Path = Path {
    lanes: false,
    tiny_windows: false,
    vectors: Vectors::Portable,
};

/// The codes and spans, with one item in `calm` followed by a disturbance that the seed decides.
fn trace(
    tables: &Tables,
    path: Path,
    text: &[u8],
    seed: u64,
    calm: usize,
) -> Vec<(u32, Range<usize>)> {
    let mut random = Random::new(seed);
    let mut scanner = Scanner::<ModeStack, AnyBits>::at(0..0, random.one_in(5));
    scanner.hasten();
    let mut items = Vec::new();
    loop {
        let code = scanner.next((tables, path), text);
        items.push((code, scanner.span()));
        if code == Code::END {
            return items;
        }
        match random.below(5 * calm) {
            0 => {
                let is_boundary = |&at: &usize| {
                    !tables.is_utf8() || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
                };
                let end = scanner.span().end + random.pick(&[0, 1, 2, 5, 70]);
                scanner.extend_to((end.min(text.len())..).find(is_boundary).unwrap());
            }
            kind @ (1 | 2) => {
                let before = scanner.mark();
                items.push((scanner.next((tables, path), text), scanner.span()));
                let after = scanner.mark();
                scanner.rewind(before);
                if kind == 1 {
                    scanner.resume(after);
                }
            }
            3 if path.tiny_windows => {
                scanner = scanner.clone();
                scanner.hasten();
            }
            4 => scanner.change_mode(ModeChange::Goto(ModeId::MAIN)).unwrap(),
            _ => {}
        }
    }
}

fn assert_paths_agree(mut rules: RuleSet, text: &[u8], seed: u64) {
    rules.keywords = Keywords::Table;
    let plain = compile(&rules).unwrap();
    rules.keywords = Keywords::Hash;
    let hashed = compile(&rules).unwrap();
    for calm in [3, 10_000] {
        let expected = trace(&plain.tables(), PLAIN, text, seed, calm);
        let vectors = [Vectors::Portable, Vectors::Sse2, Vectors::Avx2];
        let with_lanes = vectors.map(|vectors| (true, text.len() < 2000, vectors));
        for (lanes, tiny_windows, vectors) in
            with_lanes
                .into_iter()
                .chain([(false, false, Vectors::Avx2)])
        {
            let path = Path {
                lanes,
                tiny_windows,
                vectors,
            };
            let tables = if vectors == Vectors::Sse2 {
                plain.tables()
            } else {
                hashed.tables()
            };
            let found = trace(&tables, path, text, seed, calm);
            let first = found
                .iter()
                .zip(&expected)
                .find(|(found, expected)| found != expected);
            assert_eq!(
                first,
                None,
                "seed {seed}, {path:?}, {:?}",
                text.escape_ascii().to_string()
            );
        }
    }
}

fn random_lexers(unit: Unit, grammar: Grammar) {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let mut rules: Vec<Rule> = random_rules(&grammar, random)
            .iter()
            .map(|spec| spec.rule())
            .collect();
        let other = ModeId::new(1);
        for rule in &mut rules {
            rule.skip = random.one_in(4);
            match random.below(12) {
                0 => rule.mode_change = Some(ModeChange::Push(other)),
                1 => {
                    (rule.modes, rule.mode_change) =
                        (vec![ModeId::MAIN, other], Some(ModeChange::Pop))
                }
                _ => {}
            }
        }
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

const KEYWORDS: [&str; 7] = ["if", "in", "int", "skip", "k", "a_1", "fifteen_letters"];

fn language(unit: Unit, keywords: Syntax) -> RuleSet {
    let regexes = [
        r"\s+",
        r"[\pL_]\w*",
        r"[0-9]+(\.[0-9]+)?",
        r#""([^"\\\x00-\x09]|\\.)*""#,
        "//.*",
        r"[.,/]",
        r"\(",
    ];
    let mut rules: Vec<_> = regexes
        .map(|regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap()))
        .into();
    (rules[0].skip, rules[1].priority) = (true, 1);
    rules[6].nested = Some(Delimiters {
        open: b"(".to_vec(),
        close: b")".to_vec(),
    });
    let words = KEYWORDS.iter().chain(&["sixteen_letters_"]);
    rules.extend(words.map(|word| Rule::new(Pattern::literal(word.as_bytes(), keywords))));
    RuleSet::new(unit, rules)
}

fn program(random: &mut Random, length: usize, newline: &str) -> String {
    let long = "long é run, ".repeat(20);
    let (string, comment) = (format!("\"{long}\\\"{long}\""), format!("//{long}\n"));
    let others = [
        "IF",
        "Int",
        "ſ\u{212a}ip",
        "\u{212a}",
        "fifteen_letterſ",
        "sixteen_letters_",
        "é語",
        "x",
        "1",
        "1.",
        "2.5",
        ",",
        " ",
        " ",
        " ",
        "\"a b\"",
        "(())",
        "@",
        "\0",
        newline,
        newline,
        &string,
        &comment,
    ];
    let mut text = String::new();
    while text.len() < length {
        text += if random.one_in(3) {
            random.pick(&KEYWORDS)
        } else {
            random.pick(&others)
        };
        text += if random.one_in(900) { "\"" } else { "" };
    }
    text
}

fn foldings() -> [Syntax; 3] {
    let caseless = Syntax::default().ignore_case(true);
    [Syntax::default(), caseless, caseless.unicode(false)]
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
