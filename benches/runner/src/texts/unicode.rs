//! Generates Rust whose names, strings and comments are in other scripts: one to a function.

use std::ops::RangeInclusive;

use super::random::Random;

struct Script {
    /// Each of these may begin an identifier.
    letters: RangeInclusive<char>,
    longest_word: usize,
    space: &'static str,
}

const SCRIPTS: [Script; 8] = [
    script('\u{430}'..='\u{44f}', 11, " "),    // Cyrillic
    script('\u{3b1}'..='\u{3c9}', 11, " "),    // Greek
    script('\u{627}'..='\u{63a}', 8, " "),     // Arabic
    script('\u{915}'..='\u{939}', 7, " "),     // Devanagari
    script('\u{3041}'..='\u{3093}', 7, "、"),  // Hiragana
    script('\u{4e00}'..='\u{9fa5}', 4, "，"),  // Han
    script('\u{ac00}'..='\u{d7a3}', 5, " "),   // Hangul
    script('\u{1e922}'..='\u{1e943}', 7, " "), // Adlam, whose letters take four bytes
];

const fn script(letters: RangeInclusive<char>, longest_word: usize, space: &'static str) -> Script {
    Script {
        letters,
        longest_word,
        space,
    }
}

pub fn generate(bytes: usize) -> String {
    let mut random = Random(2);
    let vocabularies = SCRIPTS.map(|script| (vocabulary(&script, &mut random), script.space));
    let mut text = String::new();
    while text.len() < bytes {
        let (words, space) = random.pick(&vocabularies);
        let rule = |random: &mut Random, symbol: &str| match symbol {
            "word" => random.pick_skewed(words).clone(),
            "letter" => random.pick(words).chars().take(1).collect(),
            "space" => space.to_string(),
            "number" => random.below(1000).to_string(),
            _ => random.pick(choices(symbol)).to_string(),
        };
        random.expand("`item`\n\n", &mut text, &rule);
    }
    text
}

fn vocabulary(script: &Script, random: &mut Random) -> Vec<String> {
    let letters: Vec<char> = script.letters.clone().collect();
    let word = |_| {
        let length = 2 + random.below(script.longest_word - 1);
        (0..length).map(|_| random.pick(&letters)).collect()
    };
    (0..2000).map(word).collect()
}

fn choices(symbol: &str) -> &'static [&'static str] {
    match symbol {
        "item" => &[
            "/// `prose`\npub fn `name`(`name`: &`word`) -> `word` {\n`lines`    `value`\n}",
            "/* `prose` */\nfn `name`(`name`: `word`, `name`: usize) {\n`lines``lines`}",
            "/// `prose`\nstruct `word` {\n    `name`: `word`,\n    `name`: Vec<`word`>,\n}",
        ],
        "lines" => &["    `line`\n", "    `line`\n`lines`", "    `line`\n`lines`"],
        "line" => &[
            "let `name` = `value`;",
            "let mut `name`: `word` = `value`;",
            "`name`.`name`(`value`, `value`)?;",
            "if `name` != `value` {\n        return `value`;\n    }",
            "for `word` in &`name` {\n        `name` += `value`;\n    }",
            "println!(\"`prose`: {} ✅🚀\", `name`);",
            "// `prose`",
        ],
        "value" => &[
            "`name`",
            "`name`.`name`",
            "`word`::`name`(`value`)",
            "`name` * `number`",
            "\"`prose`\"",
            "'`letter`'",
        ],
        "name" => &["`word`", "`word`", "`word`_`word`"],
        "prose" => &[
            "`word``space``word`",
            "`word``space``prose`",
            "`word``space``word``space``prose`",
        ],
        _ => unreachable!("the grammar has no symbol `{symbol}`"),
    }
}
