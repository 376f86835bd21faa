//! Renderings are read back and proved equal, and those of everyday patterns are short and readable.

use fsm_core::{Dfa, Limits, Pattern, RenderError, Renderer, Syntax, Unit};
use regex::bytes::RegexBuilder;

use crate::generate::{BYTES, SMALL, UNICODE};
use crate::random::Random;

const EVERYDAY: &str = r#"
[0-9]+ 0|[1-9][0-9]* 0[xX][0-9a-fA-F]+ 0b[01][01_]* [0-9]+\.[0-9]*|\.[0-9]+ \d+(_\d+)*
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? [0-9]+([uU][lL]?|[lL][uU]?)? \d+(px|em|rem|%)
[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)? [0-9][0-9_]*([iu](8|16|32|64|size))? \d{1,3}(,\d{3})*
"([^"\\]|\\.)*" '([^']|'')*' '([^'\\]|\\[nrt0'\\])' `[^`]*` [rb]?"[^"\n]*"
"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*" //[^\n]* /\*([^*]|\*+[^*/])*\*+/
<!--([^-]|-[^-])*--> \d{4}-\d{2}-\d{2} ([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?
[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01]) [0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}
\d{1,3}(\.\d{1,3}){3} ((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])
#([0-9a-f]{3}|[0-9a-f]{6}) \d+\.\d+\.\d+(-[a-z0-9.]+)?(\+[a-z0-9.]+)? [\w.+-]+@[\w.-]+\.[a-z]{2,}
[a-zA-Z_][a-zA-Z0-9_]* [\p{XID_Start}_]\p{XID_Continue}* [a-z]+(-[a-z]+)* \w+(::\w+)* \s+ \r?\n
==|!=|<=|>=|<|> <<=?|>>=?|[-+*/%]=? true|false|null if|else|while|for|return (?i)select|from|where
"#;

const HELD_OUT: &str = r#"
0x[0-9a-f]+(\.[0-9a-f]*)?p[+-]?\d+ [1-9](_?[0-9])*|0+(_?0)* """([^"]|"[^"]|""[^"])*"""
([0-9a-f]{2}:){5}[0-9a-f]{2} &(#[0-9]+|#x[0-9a-f]+|[a-z]+); -?[_a-z][_a-z0-9-]* \$\w+|\$\{\w+\}
\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d) https?://[^\s/]+(/\S*)? (\d+h)?(\d+m)?\d+s \p{Lu}\p{Ll}*
"#;

fn automaton(pattern: &Pattern, unit: Unit) -> Dfa {
    Dfa::from_pattern(pattern, unit, Limits::default()).unwrap()
}

fn round_trip(source: &str, syntax: Syntax, unit: Unit) -> String {
    let pattern = Pattern::regex(source, syntax).unwrap();
    let dfa = automaton(&pattern, unit);
    let rendering = Renderer::new().naming(&pattern).render(&dfa);
    let regex = rendering.unwrap_or_else(|e| panic!("{source}: {e}")).regex;
    let again = Pattern::regex(&regex, Syntax::default());
    let again = again.unwrap_or_else(|e| panic!("{source} as {regex}: {e}"));
    assert!(automaton(&again, unit) == dfa, "{source} as {regex}");
    assert!(!regex.contains(char::is_control), "{source} as {regex}");
    assert!(!again.is_lazy(), "{source} as {regex}");
    regex
}

#[test]
fn everyday_patterns_stay_short() {
    assert!(EVERYDAY.split_whitespace().count() >= 40);
    expect_short(EVERYDAY);
    expect_short(HELD_OUT);
}

fn expect_short(sources: &str) {
    let mut ratios = Vec::new();
    for source in sources.split_whitespace() {
        let regex = round_trip(source, Syntax::default(), Unit::Chars);
        ratios.push(regex.chars().count() as f64 / source.len() as f64);
        println!("{:.2}  {source}  {regex}", ratios[ratios.len() - 1]);
    }
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!(
        "{} patterns, mean {mean:.2}, worst {worst:.2}",
        ratios.len()
    );
    assert!(mean <= 1.15 && worst <= 2.0);
}

fn expect_renderings(unit: Unit, table: &[(&str, &str)]) {
    for &(source, expected) in table {
        assert_eq!(round_trip(source, Syntax::default(), unit), expected);
    }
}

#[test]
fn an_automaton_gives_the_form_that_people_write() {
    #[rustfmt::skip]
    expect_renderings(Unit::Chars, &[
        (r"[a-zA-Z_]+([0-9]|[0-9.][a-zA-Z_]+)*", r"[a-zA-Z_][a-zA-Z0-9_]*(\.[a-zA-Z_][a-zA-Z0-9_]*)*"),
        (r"\$([a-zA-Z_][0-9]*)*", r"\$([a-zA-Z_][a-zA-Z0-9_]*)?"),
        (r"([a-z][0-9]*)*:", "([a-z][a-z0-9]*)?:"),
        (r"[a-z](-?[a-z])*", "[a-z]+(-[a-z]+)*"),
        (r"(?s)/\*.*?\*/", r"/\*([^*]|\*+[^*/])*\*+/"),
        (r"(?s)<\?.*?\?>", r"<\?([^?]|\?+[^>?])*\?+>"),
        (r"twig:[a-z](:?[a-z])*", "twig(:[a-z]+)+"),
        (r"``(``)*", "(``)+"),
        (r"(fals|tru)e|e(lse|num)", "else|enum|false|true"),
    ]);
}

#[test]
fn punctuation_is_listed() {
    #[rustfmt::skip]
    expect_renderings(Unit::Chars, &[
        ("[#-*]+", "[#$%&'()*]+"),
        ("[.-;]", "[0-9./:;]"),
        ("[A-z]", r"[a-zA-Z_\[\\\]^`]"),
        ("[A-Fa-f0-9]", "[0-9a-fA-F]"),
        (r"[\t-\r ]", r"[ \t\n\v\f\r]"),
        (r"[^\x00-\x20]", r"[^ \x00-\x1f]"),
        ("[ -~]", "[[:print:]]"),
        ("[!#-~]", r#"[[:graph:]--"]"#),
        ("[α-ω]", "[α-ω]"),
    ]);
}

#[test]
fn a_caseless_word_has_one_spelling() {
    #[rustfmt::skip]
    expect_renderings(Unit::Chars, &[
        ("[iI][fF]", "(?i:if)"),
        ("(?i)select", "(?i:select)"),
        ("(?i)null|true", "(?i:null|true)"),
        ("(?i)i8", "(?i:i8)"),
        ("(?i)привет", "(?i:привет)"),
        ("x(?i)no_null", "x(?i:no_null)"),
        // Unicode's folding would add `ſ`.
        ("[aA][sS]", "(?i-u:as)"),
        ("(?i)0x[0-9a-f]+", "0[xX][0-9a-fA-F]+"),
    ]);
}

#[test]
fn bytes_are_written_as_the_characters_that_they_encode() {
    for source in [
        r"[\p{L}_][\p{L}0-9_]*",
        "'[^']*'",
        "é+|→",
        r"\p{Greek}+(?-u:\xff)",
        r"'(?-u:[^'])*'\d",
        r"(?-u:[\x80-\xff][\x80-\xbf])",
        // An overlong sequence, a surrogate, and a sequence that is cut short.
        r"(?-u:\xc0\x80)",
        r"(?-u:\xed\xa0\x80)",
        r"(?-u:\xc3\xa9?)",
    ] {
        let regex = round_trip(source, Syntax::default(), Unit::Bytes);
        assert_eq!(regex, source);
    }
}

#[test]
fn a_suggested_pattern_is_used_only_for_its_own_language() {
    let parse = |source: &str| Pattern::regex(source, Syntax::default()).unwrap();
    let render = |suggested: &str, source: &str| {
        let renderer = Renderer::new().suggesting(vec![parse(suggested)], Unit::Chars);
        let dfa = automaton(&parse(source), Unit::Chars);
        renderer.render(&dfa).unwrap().regex
    };
    assert_eq!(render("if|in", "i[fn]"), "if|in");
    assert_eq!(render("if|in|is", "i[fn]"), "i[fn]");
    assert_eq!(render("(?s)<.*?>", "<[^>]*>"), "<[^>]*>");
}

#[test]
fn random_patterns_keep_their_language() {
    for (grammar, unit, seeds, depth) in [
        (SMALL, Unit::Chars, 300, 3),
        (UNICODE, Unit::Chars, 60, 2),
        (UNICODE, Unit::Bytes, 15, 2),
        (BYTES, Unit::Bytes, 60, 2),
    ] {
        for seed in 0..seeds {
            let random = &mut Random::new(seed);
            let source = grammar.pattern(random, depth).text;
            let syntax = Syntax::default().unicode(grammar.unicode);
            let pattern = Pattern::regex(&source, syntax).unwrap();
            let dfa = automaton(&pattern, unit);
            let renderer = Renderer::new().naming(&pattern);
            let suggested = renderer.suggesting(vec![pattern], unit).render(&dfa);
            let regexes = [round_trip(&source, syntax, unit), suggested.unwrap().regex];

            let whole = |regex: &str, unicode| {
                let mut builder = RegexBuilder::new(&format!("^(?:{regex})$"));
                builder.unicode(unicode).build().unwrap()
            };
            let expected = whole(&source, grammar.unicode);
            for regex in regexes {
                let actual = whole(&regex, true);
                for _ in 0..30 {
                    let text = grammar.text(random, 4);
                    let (actual, expected) = (actual.is_match(&text), expected.is_match(&text));
                    assert_eq!(actual, expected, "{source} as {regex} on {text:?}");
                }
            }
        }
    }
}

#[test]
fn edge_cases_keep_their_language() {
    for source in [
        "",
        "[a&&b]",
        "(?s).",
        "a{300}",
        r"[\w--\d]",
        r"[\^a]",
        "[&~-]",
    ] {
        round_trip(source, Syntax::default(), Unit::Chars);
    }
}

#[test]
fn a_long_regex_is_refused() {
    let pattern = Pattern::regex("true|false", Syntax::default()).unwrap();
    let dfa = automaton(&pattern, Unit::Chars);
    let rendering = Renderer::new().max_length(5).render(&dfa);
    assert_eq!(rendering, Err(RenderError::TooLong(5)));
}

#[test]
fn an_identifier_without_keywords_names_its_classes() {
    let keywords = "as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|\
        impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|\
        true|type|unsafe|use|where|while|abstract|become|box|do|final|macro|override|priv|try|\
        typeof|unsized|virtual|yield";
    let parse = |source: &str| Pattern::regex(source, Syntax::default()).unwrap();
    let identifier = parse(r"[\p{XID_Start}_]\p{XID_Continue}*");
    let [all, taken] = [&identifier, &parse(keywords)].map(|p| automaton(p, Unit::Chars));
    let dfa = all.difference(&taken, Limits::default()).unwrap();
    let rendering = Renderer::new().naming(&identifier).render(&dfa).unwrap();
    assert!(rendering.regex.contains(r"[\p{XID_Continue}--"));
    let again = automaton(&parse(&rendering.regex), Unit::Chars);
    assert!(again == dfa.minimize().merge_classes());
}
