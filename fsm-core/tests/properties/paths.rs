//! Every path of the scanner gives what the plainest one does, which `matching` holds to the regex
//! crate: by shapes or without, with vectors or without, and with keywords hashed or not.

use std::collections::BTreeSet;

use fsm_core::{Pattern, Rule, RuleSet, Syntax, Tables, Unit, compile};
use fsm_scan::scanner::Event;
use fsm_scan::tables::keywords::Layout;
use fsm_scan::vector::{BLOCK, Native, Portable, Ranges, Vector};

use crate::generate::{ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};
use crate::language::{foldings, language, program, random_language, random_program};
use crate::random::Random;
use crate::trace::{assert_paths_agree, rules_with_modes};

fn random_lexers(unit: Unit, grammar: Grammar) {
    for seed in 0..60 {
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
fn characters_past_ascii() {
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

const EVERY_SHAPE: [Event; 7] = [
    Event::Blanks,
    Event::Single,
    Event::Run,
    Event::Quoted,
    Event::Word,
    Event::Keyword,
    Event::Loop,
];

#[test]
fn a_language_with_each_way_of_folding_case() {
    for (seed, keywords) in (0..).zip(foldings()) {
        let text = program(&mut Random::new(seed), 5000, "\n");
        let events = assert_paths_agree(language(Unit::Chars, keywords), text.as_bytes(), seed);
        assert!(events.contains(&Event::Keyword));
    }
}

#[test]
fn random_languages_have_every_shape_and_are_verified() {
    let mut events = Vec::new();
    for seed in 0..120 {
        let random = &mut Random::new(seed);
        let rules = random_language(random);
        if seed % 4 == 0 {
            let compiled = compile(&rules).unwrap();
            let proof = compiled.tables().verify(&rules, compiled.nfa());
            assert!(proof.is_ok(), "seed {seed}: {proof:?}");
        }
        events.extend(assert_paths_agree(
            rules,
            random_program(random, 500).as_bytes(),
            seed,
        ));
    }
    for shape in EVERY_SHAPE {
        let lexers = events.iter().filter(|&&event| event == shape).count();
        assert!(lexers >= 15, "only {lexers} lexers ran {shape:?}");
    }
}

fn regexes(unit: Unit, regexes: impl IntoIterator<Item = impl AsRef<str>>) -> RuleSet {
    let rule = |regex: &str| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    RuleSet::new(
        unit,
        regexes
            .into_iter()
            .map(|regex| rule(regex.as_ref()))
            .collect(),
    )
}

#[test]
fn each_shape_ends_at_each_of_the_last_bytes() {
    let mut rules = regexes(
        Unit::Chars,
        [r"\t+| ", "[a-z]+", "if", r#""[^"]*""#, "=", "#[^;]*", ";+"],
    );
    rules.rules[0].skip = true;
    let mut with_spaces = rules.clone();
    with_spaces.rules[0] = regexes(Unit::Chars, ["[\t ]+"]).rules.remove(0);
    let mut events = BTreeSet::new();
    for token in [
        "if",
        "name",
        "fifteenxletters",
        "sixteenxlettersx",
        "\"a b\"",
        "=",
        "\t\t\t",
        " ",
        "#a b",
    ] {
        for (rules, before) in [(&rules, 0), (&rules, 21), (&with_spaces, 21)] {
            // The seed chooses where the cuts start: here, at the end of the token.
            let seed = before + token.len();
            let text = ";".repeat(before) + token + &";".repeat(BLOCK + 1);
            events.extend(assert_paths_agree(
                rules.clone(),
                text.as_bytes(),
                seed as u64,
            ));
        }
    }
    assert_eq!(events, EVERY_SHAPE.into());
}

#[test]
fn cells_of_one_two_and_four_bytes() {
    for (count, width) in [(9, 1), (300, 2), (66_000, 4)] {
        let chain = format!("1{{{count}}}");
        let mut rules = regexes(Unit::Bytes, [" ", "[a-z]+", "if", "1", "#[^1]*", &chain]);
        rules.rules[0].skip = true;
        let compiled = compile(&rules).unwrap();
        assert_eq!(
            fsm_scan::tables::Tables::new(compiled.table_bytes())
                .transitions
                .width,
            width
        );
        let text = format!(
            "if name 111 # a comment of some length {} x",
            "1".repeat(count + 1)
        );
        let tokens: Vec<_> = compiled.tables().tokens(text.as_bytes()).collect();
        let lengths: Vec<usize> = tokens.iter().map(|(_, span)| span.len()).collect();
        assert_eq!(lengths, [2, 4, 1, 1, 1, 27, count, 1, 1]);
        let events = assert_paths_agree(rules, &text.as_bytes()[..text.len().min(400)], 0);
        assert!(events.contains(&Event::Keyword) && events.contains(&Event::Loop));
    }
}

#[test]
fn more_groups_than_a_word_has_bits() {
    let marks: Vec<char> = ('!'..='~').filter(|c| !c.is_ascii_lowercase()).collect();
    let pairs = marks
        .windows(2)
        .map(|pair| format!(r"\x{:x}(\x{:x})?", pair[0] as u8, pair[1] as u8));
    let rules = regexes(Unit::Chars, pairs);
    let random = &mut Random::new(0);
    let text: String = (0..900)
        .flat_map(|_| {
            marks
                .iter()
                .skip(random.below(marks.len()))
                .take(random.within(1..=3))
        })
        .collect();
    assert!(assert_paths_agree(rules, text.as_bytes(), 0).contains(&Event::Single));
}

#[test]
fn keywords_of_any_number_are_found() {
    for (count, layout) in [
        (1, Layout::Direct),
        (200, Layout::Direct),
        (260, Layout::Displaced),
    ] {
        let word = |index: usize| format!("k{index}{}", "_".repeat(index % 12));
        let words = (0..count).map(|index| {
            format!("(?{}i-u:{})", ["", "m-"][index % 2], word(index)).replace("-i-u", "-iu")
        });
        let mut rules = regexes(
            Unit::Chars,
            words.chain(["[a-zA-Z0-9_]+".into(), " ".into()]),
        );
        rules.rules[count].priority = 1;
        let compiled = compile(&rules).unwrap();
        let keywords = fsm_scan::tables::Tables::new(compiled.table_bytes()).keywords;
        assert_eq!((keywords.rules.len(), keywords.layout), (count, layout));
        let text: String = (0..count + 9)
            .map(|index| format!("{0} {1} {0}x ", word(index), word(index).to_uppercase()))
            .collect();
        assert!(assert_paths_agree(rules, text.as_bytes(), 0).contains(&Event::Keyword));
    }
}

#[test]
fn each_search_agrees_with_a_loop_over_bytes() {
    let random = &mut Random::new(0);
    for _ in 0..3000 {
        let mut numbers = [0; 8];
        for index in 0..4 {
            // Each range has all the bytes past ASCII, or none.
            let (first, last) = (random.within(0..=128), random.within(0..=127));
            let (first, more) = if first <= last {
                (first, last - first)
            } else {
                (first, 255 - first + random.within(0..=last + 1).min(first))
            };
            (numbers[index], numbers[4 + index]) = (first as u8, more as u8);
        }
        let has =
            |byte: u8| (0..4).any(|index| byte.wrapping_sub(numbers[index]) <= numbers[4 + index]);
        let block: [u8; BLOCK] = std::array::from_fn(|_| random.below(256) as u8);
        for from in 0..=BLOCK {
            let expected = block[from..].iter().take_while(|&&byte| has(byte)).count();
            let found = [Native::run_length, Portable::run_length]
                .map(|search| search(&block, from, &[Ranges(numbers)]));
            assert_eq!(found, [expected; 2], "{numbers:?} in {block:?} from {from}");
        }
    }
}

/// `scripts/check_targets` says which instructions it expects, so that a fallback cannot pass for them.
#[test]
fn the_target_has_its_vector_instructions() {
    let by_default = match cfg!(all(target_arch = "x86_64", not(feature = "forbid-unsafe"))) {
        true => "SSE2",
        false => Native::NAME,
    };
    assert_eq!(
        Native::NAME,
        option_env!("FSM_EXPECTED_VECTORS").unwrap_or(by_default)
    );
}

#[test]
fn hashed_keywords_leave_the_table_and_are_verified() {
    for keywords in foldings() {
        let rules = language(Unit::Chars, keywords);
        let in_table = compile(&rules).unwrap().minimal().state_count() - 1;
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
            .position(|bytes| bytes.iter().map(|byte| byte & 0x7f).eq(*b"skip\0"))
            .unwrap();
        corrupt[key + 3] -= 2;
        let error = Tables::new(&corrupt)
            .verify(&rules, compiled.nfa())
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"the tables and the rules differ on "skip""#
        );
    }
}
