//! A small programming language with keywords, strings and nesting, and random programs in it.

use fsm_core::{Delimiters, ModeChange, ModeId, Pattern, Rule, RuleSet, Syntax, Unit};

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

/// The parts of a language. Each has one choice from each row; `~` marks a skip.
#[rustfmt::skip]
const CHOICES: &[&[&str]] = &[
    &[r"~[ \t\n]+", r"~\s+", "~ ", r"~([ \t]|\\\n)+", r"[ \t\n]+", "[ \t]+", r"[^a-zA-Z0-9_=\x22]+", " +$", r"~ +\b", ""],
    &[r"[a-zA-Z_][a-zA-Z0-9_]*", r"[\pL_]\w*", "[a-z]+", r"[a-z_]+\b", "[a-z]+(-[a-z]+)*", "[a-z][a-z0-9$!?_A-Z.:-]*", "[^ =\"]+", ""],
    &["[A-Z][a-z]*", r#"[rb]"[^"]*""#, "if not", r"\$[a-z]+", "in|of", "[a-z]{17}!", ""],
    &[r#""[^"]*""#, r#""([^"\\\n]|\\.)*""#, r#""[^"]*"[a-z]?"#, r#""([^"]|"")*""#, r#""[a-z ]*""#, r#""[^"]*"\B"#, "\"", ""],
    &["'[^\"']*'", "'", "'[a-z]+", ""],
    &["[0-9]+", r"[0-9]+(\.[0-9]+)?", ""],
    &["=", "==?", "=|=>|===", r"=\b", ""],
    &["[.,;]", r"\.|\.\.\.", "(?m)^;", ""],
    &["~//.*", "//.*", r"~/\*([^*]|\*+[^*/])*\*+/", "/", ""],
    &[r"\n", "~\n", "", ""],
];

/// A lexer of the kinds of token that shapes are for, and of near misses.
pub fn random_language(random: &mut Random) -> RuleSet {
    let unit = random.pick(&[Unit::Chars, Unit::Chars, Unit::Bytes]);
    let syntax = Syntax::default().unicode(unit == Unit::Chars);
    let mut rules = Vec::new();
    for (priority, choices) in CHOICES.iter().enumerate() {
        let choice = random.pick(choices);
        let regex = choice.trim_start_matches('~');
        if let (Ok(pattern), false) = (Pattern::regex(regex, syntax), regex.is_empty()) {
            let mut rule = Rule::new(pattern);
            (rule.skip, rule.priority) = (regex != choice, priority);
            rules.push(rule);
        }
    }
    for word in KEYWORDS
        .iter()
        .chain(&["self", "Self", "r", "sixteen_letters_"])
    {
        let syntax = random.pick(&[
            syntax,
            syntax,
            syntax.ignore_case(true),
            syntax.ignore_case(true).unicode(false),
        ]);
        let mut rule = Rule::new(Pattern::literal(word.as_bytes(), syntax));
        rule.priority = random.pick(&[20, 20, 20, 21, 0]);
        rules.extend((!random.one_in(4)).then_some(rule));
    }
    if random.one_in(3) {
        let other = ModeId::new(1);
        for rule in &mut rules {
            rule.modes = random
                .pick(&[
                    &[ModeId::MAIN, other][..],
                    &[ModeId::MAIN, other],
                    &[ModeId::MAIN],
                    &[other],
                ])
                .into();
        }
        for (text, from, to) in [(b"{", ModeId::MAIN, other), (b"}", other, ModeId::MAIN)] {
            let mut rule = Rule::new(Pattern::literal(text, syntax));
            (rule.modes, rule.mode_change, rule.priority) =
                (vec![from], Some(ModeChange::Goto(to)), 30);
            rules.push(rule);
        }
    }
    RuleSet::new(unit, rules)
}

/// A text for any [`random_language`].
pub fn random_program(random: &mut Random, length: usize) -> String {
    #[rustfmt::skip]
    let others = [
        " ", " ", " ", " ", " ", "\n", "\n    ", "\t", "\\\n", "\u{a0}", "                  ", "x", "name", "a-b", "IF", "SELF",
        "self", "Self", "ſelf", "é", "if not", "of", "r", "b", "$", "sixteen_letters_", "abcdefghijklmnopq!", "\"", "\"a b\"",
        "\"é \\\" and more than a block\"", "'", "'a'", "1", "2.5", "=", "==", ">", ".", "..", ",", ";", "/", "//", "/*", "*/",
        "{", "}", "\0",
    ];
    let mut text = String::new();
    while text.len() < length {
        let is_keyword = random.one_in(5);
        text += random.pick(if is_keyword { &KEYWORDS } else { &others });
    }
    text
}
