//! Shows that scanning is linear by counting its steps: four times the text may cost about four
//! times as many, where a quadratic scan would take sixteen.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::{AnyBits, Bits, Code, ModeStack, Path, Pending, STEPS, Scanner, Vectors};
use crate::{
    Compiled, Delimiters, ModeChange, ModeId, Pattern, Rule, RuleSet, Syntax, Tables, Unit,
};

const COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";

fn rules(regexes: &[&str]) -> Vec<Rule> {
    let rule = |regex: &&str| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    regexes.iter().map(rule).collect()
}

fn compile(rules: Vec<Rule>) -> Compiled {
    crate::compile(&RuleSet::new(Unit::Chars, rules)).unwrap()
}

#[derive(Clone, Copy, Debug)]
enum Habit {
    None,
    Peek,
    Clone,
    Bump,
}

fn scan<B: Bits>(tables: &Tables, path: Path, habit: Habit, text: &[u8]) {
    let mut scanner = Scanner::<ModeStack, B>::new();
    scanner.hasten();
    while scanner.next((tables, path), text) != Code::END {
        match habit {
            Habit::None => {}
            Habit::Peek => {
                let mark = scanner.mark();
                scanner.next((tables, path), text);
                scanner.rewind(mark);
            }
            Habit::Clone => drop(scanner.clone().next((tables, path), text)),
            Habit::Bump => scanner.extend_to(scanner.span().end),
        }
    }
}

/// As a stream does, when each read gives one byte.
fn trickle(tables: &Tables, text: &str) {
    let mut scanner = Scanner::<ModeStack, AnyBits>::at(0..0, true);
    let (mut known, text) = (0, text.as_bytes());
    loop {
        while scanner.next(tables, &text[..known]) != Code::END {}
        if !scanner.is_partial() {
            return;
        }
        let start = scanner.span().start;
        let mut pending = Pending::new(tables, scanner.mode(), &text[..known], start);
        while known < text.len() && !pending.is_complete(tables, &text[..known]) {
            known += 1;
        }
        scanner.restart(start, known < text.len());
    }
}

#[track_caller]
fn assert_growth(what: &str, texts: &[String; 2], run: impl Fn(&str)) {
    let [small, large] = texts.each_ref().map(|text| {
        STEPS.set(0);
        run(text);
        STEPS.get() as f64 / text.len() as f64
    });
    assert!(small >= 0.5, "{what}: the steps are not counted");
    assert!(
        large < 2.0 * small,
        "{what}: {small:.1} steps a byte, then {large:.1}"
    );
}

/// On every path, with every habit, and from a reader.
#[track_caller]
fn assert_linear(rules: Vec<Rule>, text: impl Fn(usize) -> String) {
    let compiled = compile(rules);
    let (tables, texts) = (&compiled.tables(), &[text(600), text(2400)]);
    for (lanes, tiny_windows) in [(false, false), (true, true)] {
        let vectors = Vectors::Avx2;
        let path = Path {
            lanes,
            tiny_windows,
            vectors,
        };
        for habit in [Habit::None, Habit::Peek, Habit::Clone, Habit::Bump] {
            assert_growth(&format!("{path:?}, {habit:?}"), texts, |text| {
                scan::<AnyBits>(tables, path, habit, text.as_bytes());
            });
        }
    }
    assert_growth("with no allocator", texts, |text| {
        scan::<[u64; 2]>(tables, Path::BEST, Habit::None, text.as_bytes());
    });
    assert_growth("a byte at a time", texts, |text| trickle(tables, text));
}

#[test]
fn comments_that_never_close() {
    assert_linear(rules(&["/", r"\*", " ", COMMENT]), |n| "/* ".repeat(n));
}

#[test]
fn the_count_shows_a_scan_that_forgets_its_failures() {
    let compiled = compile(rules(&["/", r"\*", " ", COMMENT]));
    let steps = |n: usize| {
        STEPS.set(0);
        scan::<[u64; 0]>(
            &compiled.tables(),
            Path::BEST,
            Habit::None,
            "/* ".repeat(n).as_bytes(),
        );
        STEPS.get()
    };
    assert!(steps(800) > 15 * steps(200));
}

#[test]
fn in_windows_of_full_size() {
    let compiled = compile(rules(&["/", r"\*", " ", COMMENT]));
    assert_growth(
        "lanes",
        &[20_000, 80_000].map(|n| "/* ".repeat(n)),
        |text| {
            scan::<AnyBits>(&compiled.tables(), Path::BEST, Habit::None, text.as_bytes());
        },
    );
}

#[test]
fn several_attempts_fail_at_once() {
    assert_linear(rules(&["[abc]", "a[abc]*x", "b[abc]*y", "c[abc]*z"]), |n| {
        "abc".repeat(n)
    });
    assert_linear(rules(&["a", "(aaaaaaa)+x", "(aaaaa)+y"]), |n| "a".repeat(n));
}

#[test]
fn more_failing_states_than_a_word_has_bits() {
    assert_linear(rules(&["a", "(a{70})+x"]), |n| "a".repeat(n / 2));
}

#[test]
fn failures_end_at_different_places() {
    let regexes = ["[ab;,]", "a[ab]*x", "b[ab,]*y", ",[^z]*z"];
    assert_linear(rules(&regexes), |n| {
        let part = "ab".repeat(n / 6);
        format!("{part},{part};{part}")
    });
    assert_linear(rules(&["[ab]", "a+x", "b[ab]*y"]), |n| {
        format!("b{}", "a".repeat(n / 2)).repeat(2)
    });
}

#[test]
fn lazy_repeats_and_assertions() {
    assert_linear(rules(&["/", r"\*", " ", r"(?s)/\*.*?\*/"]), |n| {
        "/* ".repeat(n)
    });
    assert_linear(rules(&["a", "!", r"aa+$"]), |n| "a".repeat(n) + "!");
    assert_linear(rules(&[r"a\B", "b", r"a+\b"]), |n| "a".repeat(n) + "b");
}

#[test]
fn attempts_fail_in_several_modes() {
    let mut rules = rules(&["a", "a[ab]*x", "b", "b[ab]*y"]);
    let other = ModeId::new(1);
    rules[0].mode_change = Some(ModeChange::Push(other));
    rules[2].mode_change = Some(ModeChange::Pop);
    (rules[2].modes, rules[3].modes) = (vec![other], vec![other]);
    assert_linear(rules, |n| "ab".repeat(n));
}

#[test]
fn nesting_that_never_closes() {
    let mut rules = rules(&[r"/\*", "[/* ]"]);
    let [open, close] = [b"/*", b"*/"].map(Vec::from);
    rules[0].nested = Some(Delimiters { open, close });
    assert_linear(rules.clone(), |n| "/* ".repeat(n));
    assert_linear(rules, |n| "/* ".repeat(n) + &"*/".repeat(n));
}

#[test]
fn one_long_token_or_error() {
    assert_linear(rules(&["'[^']*'"]), |n| format!("'{}'", "a".repeat(n)));
    assert_linear(rules(&["'[^']*'"]), |n| format!("'{}", "a".repeat(n)));
}
