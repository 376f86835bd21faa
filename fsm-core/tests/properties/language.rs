//! A small programming language with keywords, strings and nesting, and random programs in it.

use fsm_core::{Delimiters, Pattern, Rule, RuleSet, Syntax, Unit};

use crate::random::Random;

const KEYWORDS: [&str; 7] = ["if", "in", "int", "skip", "k", "a_1", "fifteen_letters"];

pub fn language(unit: Unit, keywords: Syntax) -> RuleSet {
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

pub fn program(random: &mut Random, length: usize, newline: &str) -> String {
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

pub fn foldings() -> [Syntax; 3] {
    let caseless = Syntax::default().ignore_case(true);
    [Syntax::default(), caseless, caseless.unicode(false)]
}
