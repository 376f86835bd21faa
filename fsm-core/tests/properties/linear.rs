//! Shows that scanning is linear by counting its steps: four times the text may cost about four
//! times as many, where a quadratic scan would take sixteen.

use fsm_core::{
    Closer, CloserPart, Compiled, Delimiters, ModeChange, ModeId, Pattern, Rule, RuleSet, Syntax,
    Unit,
};
use fsm_scan::scanner::{Bits, Code, FixedBits, ModeStack, Path, Scanner};

use crate::probe::{PATHS, Probe};

const COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";

fn rules(regexes: &[&str]) -> Vec<Rule> {
    let rule = |regex: &&str| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    regexes.iter().map(rule).collect()
}

fn compile(rules: Vec<Rule>) -> Compiled {
    fsm_core::compile(&RuleSet::new(Unit::Chars, rules)).unwrap()
}

#[derive(Clone, Copy, Debug)]
enum Habit {
    None,
    Peek,
    Clone,
    Bump,
    Truncate,
}

fn scan<B: Bits>(probe: &Probe, habit: Habit, text: &str) {
    let (mut scanner, text) = (Scanner::<ModeStack, B>::new(), text.as_bytes());
    while probe.next(&mut scanner, text) != Code::END {
        match habit {
            Habit::None => {}
            Habit::Peek => {
                let mark = scanner.mark();
                probe.next(&mut scanner, text);
                scanner.go_to(mark);
            }
            Habit::Clone => drop(probe.next(&mut scanner.clone(), text)),
            Habit::Bump => scanner.extend_to(scanner.span().end),
            Habit::Truncate if scanner.span().len() == 2 => {
                scanner.extend_to(scanner.span().end - 1)
            }
            Habit::Truncate => {}
        }
    }
}

/// For each text, the steps for a byte.
fn steps(
    compiled: &Compiled,
    path: Path,
    texts: &[String; 2],
    run: impl Fn(&Probe, &str),
) -> [f64; 2] {
    texts.each_ref().map(|text| {
        let probe = Probe::new(compiled.table_bytes(), path);
        run(&probe, text);
        probe.steps.get() as f64 / text.len() as f64
    })
}

#[track_caller]
fn assert_growth(what: &str, [small, large]: [f64; 2]) {
    assert!(small >= 0.5, "{what}: the steps are not counted");
    assert!(
        large < 2.0 * small,
        "{what}: {small:.1} steps a byte, then {large:.1}"
    );
}

/// On every path, with every habit, and from a reader.
#[track_caller]
fn assert_linear(rules: Vec<Rule>, text: impl Fn(usize) -> String) {
    let (compiled, texts) = (&compile(rules), &[text(600), text(2400)]);
    for path in PATHS {
        for habit in [
            Habit::None,
            Habit::Peek,
            Habit::Clone,
            Habit::Bump,
            Habit::Truncate,
        ] {
            let run = |probe: &Probe, text: &str| scan::<FixedBits>(probe, habit, text);
            assert_growth(
                &format!("{path:?}, {habit:?}"),
                steps(compiled, path, texts, run),
            );
        }
        assert_growth(
            "a byte at a time",
            steps(compiled, path, texts, |probe, text| {
                drop(probe.trickle(text.as_bytes()))
            }),
        );
    }
}

#[test]
fn comments_that_never_close() {
    assert_linear(rules(&["/", r"\*", " ", COMMENT]), |n| "/* ".repeat(n));
}

#[test]
fn the_count_shows_a_scan_that_forgets_its_failures() {
    let compiled = compile(rules(&["/", r"\*", " ", COMMENT]));
    let texts = [200, 800].map(|n| "/* ".repeat(n));
    let forgetful = |probe: &Probe, text: &str| scan::<[u64; 0]>(probe, Habit::None, text);
    let [small, large] = steps(&compiled, Path::Native, &texts, forgetful);
    assert!(large > 3.75 * small);
}

#[test]
fn more_tracked_states_than_a_fixed_set_has_bits() {
    let rules = rules(&[
        "[abc]",
        "a[abc]*x",
        "b[abc]*y",
        "c[abc]*z",
        "1|1(2{300})*3",
        "[de]",
        "d(d|e{300}f)*g",
    ]);
    assert!(compile(rules.clone()).tables().failure_words() > size_of::<FixedBits>() / 8);
    assert_linear(rules.clone(), |n| "abc".repeat(n));
    assert_linear(rules, |n| "d".repeat(n));
}

#[test]
fn searches_for_shapes_that_then_fail() {
    assert_linear(rules(&[" ", " +$", "!"]), |n| " ".repeat(n) + "!");
    assert_linear(rules(&["[\"a]", "\"a*\""]), |n| {
        format!("\"{}", "a".repeat(n))
    });
    let mut blanks = rules(&[" ", "a"]);
    blanks[0].skip = true;
    assert_linear(blanks, |n| " ".repeat(n) + "a");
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

/// Each rule is a regex, or a regex and then ` +` or ` -` and what must or must not follow. Earlier
/// rules have higher priorities.
fn looking_ahead(sources: &[&str]) -> Vec<Rule> {
    let pattern = |regex: &str| Pattern::regex(regex, Syntax::default()).unwrap();
    let rule = |(index, source): (usize, &&str)| {
        let (own, test) = source.split_once(' ').unwrap_or((source, ""));
        let mut rule = Rule::new(pattern(own));
        rule.look_ahead.required = test.strip_prefix('+').map(pattern);
        rule.look_ahead.forbidden = test.strip_prefix('-').map(pattern);
        rule.priority = sources.len() - index;
        rule
    };
    sources.iter().enumerate().map(rule).collect()
}

#[test]
fn look_aheads_that_run_to_the_end_from_every_token() {
    let lexers: [&[&str]; 7] = [
        &["a +a*!", "a", "!"],
        &["a -a*!", "a", "!"],
        &["a +a*!", "!"],
        &["aa? +(aaa)*!", "a -(aa)*!", "a", "!"],
        // The tests that fail lie past the end of the token that wins.
        &["aaa +a*x", "a", "!"],
        &["aa+ +a*x", "a +a*!", "a", "!"],
        &["a+ +a*x", "!"],
    ];
    for sources in lexers {
        assert_linear(looking_ahead(sources), |n| "a".repeat(n / 2) + "!");
        assert_linear(looking_ahead(sources), |n| "a".repeat(n / 2));
    }
}

#[test]
fn look_aheads_that_start_in_some_tokens_only() {
    let rules = looking_ahead(&["ab +[^;]*;", "b -[^!]*!", "aab +[^x]*x", "[ab;!]"]);
    assert_linear(rules.clone(), |n| "aab".repeat(n / 4) + ";");
    assert_linear(rules, |n| ("ab".repeat(n / 8) + "!").repeat(2));
}

#[test]
fn the_count_shows_a_scan_that_forgets_its_look_aheads() {
    let compiled = compile(looking_ahead(&["a +a*!", "!"]));
    let texts = [200, 800].map(|n| "a".repeat(n) + "!");
    let forgetful = |probe: &Probe, text: &str| scan::<[u64; 0]>(probe, Habit::None, text);
    let [small, large] = steps(&compiled, Path::Native, &texts, forgetful);
    assert!(large > 3.75 * small);
}

#[test]
fn long_closers_that_nearly_match_everywhere() {
    for (whole_line, before, after) in [(false, "", "x"), (false, "x", ""), (true, "", "")] {
        let mut rules = rules(&["<(?<tag>[a\n]*)>"]);
        let [before, after] = [before, after].map(|text| CloserPart::Text(text.into()));
        let parts = vec![before, CloserPart::Group(0), after];
        rules[0].closer = Some(Closer { parts, whole_line });
        for (unit, body) in [("a", "a"), ("aa\na", "aa\na"), ("\na", "\naa")] {
            assert_linear(rules.clone(), |n| {
                format!("<{}>{}", unit.repeat(n / 8), body.repeat(n / 2))
            });
        }
    }
}
