use serde_json::Value;

use crate::Project;

fn lexer(variants: &str) -> Project {
    Project::new(&format!("#[derive(Lexer)] enum Token {{ {variants} }}"))
}

const WORDS: &str = r#"#[token("do")] Do, #[token("done")] Done,
    #[regex("[a-z]+", label = "a name")] Name, #[token(".")] Dot, #[token("....")] Dots,
    #[token("/")] Slash, #[regex(r"/\*[^*]*\*/")] Comment"#;

#[test]
fn says_what_each_token_matches() {
    let run = lexer(WORDS).run("explain tokens.rs", b"");
    assert_eq!(run.status, 0, "{}", run.err);
    for line in [
        r#"Do: "do""#,
        r#"Name (a name): [a-z]+ except "do", "done""#,
        r#"  loses to  Do ("do"), Done ("done")"#,
        "  rule      `done`, priority 8 (default: 2 for each byte of the literal)",
        "  backs up  at most 2 characters",
        "  backs up  any distance",
    ] {
        assert!(
            run.out.lines().any(|found| found == line),
            "{line}\n{}",
            run.out
        );
    }
}

#[test]
fn the_first_line_is_the_pattern_and_what_it_loses() {
    let keywords =
        |count| String::from_iter((0..count).map(|n| format!("#[token(\"k{n}\")] K{n},")));
    let many = format!(r#"{} #[regex("[a-z0-9]+")] A"#, keywords(41));
    let both = format!(r#"{many}, #[regex("[0-9]+", priority = 5)] Number"#);
    for (variants, expected) in [
        (r#"#[regex("(a|b)(a|b)*")] A"#, "(a|b)(a|b)*"),
        (r#"#[regex(r"(?s)/\*.*?\*/")] A"#, r"(?s)/\*.*?\*/"),
        (r#"#[regex("a+")] #[token("b")] A"#, r#"a+ or "b""#),
        (r#"#[regex(" +")] A"#, "` +`"),
        (r#"#[regex("\u{202e}\t+")] A"#, r"\u{202e}\t+"),
        (r#"#[regex("(?x) a+ # many\n b")] A"#, "a+b"),
        (r#"#[regex("x+", ignore(case))] A"#, "x+ in any case"),
        (
            r#"#[regex("[a-z]+", except = "x+")] A, #[token("if")] If"#,
            r#"[a-z]+ except `x+`, "if""#,
        ),
        (&many, r#"[a-z0-9]+ except 41 keywords ("k0", "k1", ..)"#),
        (
            &both,
            r#"[a-z0-9]+ except 41 keywords ("k0", "k1", ..) and what Number matches"#,
        ),
        (
            r#"#[regex(r"\w+")] A, #[regex("(?i)ask")] Ask"#,
            r#"\w+ except "ask" in any case"#,
        ),
        (
            r#"#[regex("[0-9a-z]+")] A,
            #[regex("[0-9]+", priority = 5)] #[regex("x+", priority = 1)] #[token("!")] B"#,
            "[0-9a-z]+ except some of what B matches",
        ),
    ] {
        let run = lexer(variants).run("explain tokens.rs A", b"");
        let first = run.out.lines().next().expect(&run.err);
        assert_eq!(first, format!("A: {expected}"));
    }
}

#[test]
fn a_lexer_of_bytes_loses_words() {
    let rules = r#"#[regex(r"\w+")] A, #[token("été")] B, #[regex("(?i)ask")] C"#;
    let source = format!("#[derive(Lexer)] #[lexer(utf8 = false)] enum T {{ {rules} }}");
    let run = Project::new(&source).run("explain tokens.rs A", b"");
    let first = run.out.lines().next().expect(&run.err);
    assert_eq!(first, r#"A: \w+ except "été", "ask" in any case"#);
}

#[test]
fn the_first_line_fits_and_the_regex_follows() {
    let long = "abcdefghijklmnopqrstuvwxyzé".repeat(5);
    let literals = String::from_iter((0..40).map(|n| format!("#[token(\"word{n}\")] ")));
    for (variants, end) in [
        (format!("#[token({long:?})] A"), "…"),
        (format!("{literals} A"), " more"),
        (format!(r#"#[regex("(a|b)+", label = {long:?})] A"#), "+"),
        (
            format!(r#"#[regex("{long}|[0-9]+")] A, #[token("12")] B"#),
            r#"… except "12""#,
        ),
    ] {
        let run = lexer(&variants).run("explain tokens.rs A", b"");
        let lines = Vec::from_iter(run.out.lines());
        assert!(lines[0].chars().count() <= 100, "{}", lines[0]);
        assert!(lines[0].ends_with(end), "{}", lines[0]);
        assert!(lines[1].starts_with("  regex "), "{}", lines[1]);
    }
}

/// Every text of up to four letters, against the scanner.
#[test]
fn the_json_regex_is_what_the_token_wins() {
    let project = lexer(WORDS);
    let json: Value =
        serde_json::from_str(&project.run("explain tokens.rs Name --json", b"").out).unwrap();
    let regex = json["tokens"][0]["regex"].as_str().unwrap();
    let regex = ::regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
    let mut texts = vec![String::new()];
    for index in 0..=155 {
        let longer = "donex".chars().map(|c| format!("{}{c}", texts[index]));
        texts.extend(longer.collect::<Vec<_>>());
    }
    for text in texts {
        assert_eq!(
            regex.is_match(&text),
            !["", "do", "done"].contains(&&*text),
            "{text}"
        );
    }
}

#[test]
fn an_unknown_token_suggests_the_nearest() {
    let run = lexer(WORDS).run("explain tokens.rs Nmae", b"");
    assert_eq!(run.status, 2);
    assert!(run.err.contains("did you mean `Name`?"), "{}", run.err);
}

#[test]
fn the_fix_for_a_tie_works_when_pasted() {
    for [one, other] in [
        [r#""[0-9a-f]+h""#, r#""[a-z][a-z]+""#],
        [r#""[a-z]+""#, r#""[a-f]+""#],
        [r##"r#""[^"]*"\#"#"##, r##"r#"".*\\?"."#"##],
        [r#""ab+""#, r#""a[a-c]", ignore(case)"#],
        [r#"r"\w+\n""#, r#"r"\p{Greek}\s+""#],
    ] {
        let rules =
            |a: &str, b: &str| lexer(&format!("#[regex({one}{a})] A, #[regex({other}{b})] B"));
        let tie = rules("", "").run("check tokens.rs", b"");
        assert_eq!(tie.status, 1, "{one}");
        let (_, fix) = tie.err.split_once("or add `").expect(&tie.err);
        let (option, rest) = fix.split_once("` to `").unwrap();
        let option = format!(", {option}");
        let mended = if rest.starts_with('A') {
            rules(&option, "")
        } else {
            rules("", &option)
        };
        let run = mended.run("check tokens.rs --deny-warnings", b"");
        assert_eq!(run.status, 0, "{}{}", tie.err, run.err);
    }
}

#[test]
fn a_rule_that_cannot_win_is_a_warning() {
    let rules = r#"#[regex("[a-z]+", priority = 5)] Word, #[token("halt", priority = 1)] Halt"#;
    let run = lexer(rules).run("check tokens.rs", b"");
    assert_eq!(run.status, 0);
    assert!(
        run.err
            .contains(r#"`Halt` can never win: `Word` takes all its texts, such as "halt""#)
    );
    assert_eq!(
        lexer(rules)
            .run("check tokens.rs --deny-warnings", b"")
            .status,
        1
    );
    let allowed = format!("#[derive(Lexer)] #[lexer(allow(unreachable))] enum Token {{ {rules} }}");
    assert_eq!(
        Project::new(&allowed)
            .run("check tokens.rs --deny-warnings", b"")
            .status,
        0
    );
}

#[test]
fn a_test_of_the_next_character_is_no_back_up() {
    for (rules, expected) in [
        (
            r#"#[regex("[0-9]+", followed_by = "<", priority = 5)] A, #[regex("[0-9]+")] B"#,
            "never",
        ),
        (r#"#[regex(r"[a-z]+\b")] A"#, "never"),
        (
            r#"#[token("a")] A, #[token("ab", followed_by = "c")] B"#,
            "at most 1 character",
        ),
        (r#"#[token("a")] A, #[regex("ab+$")] B"#, "any distance"),
    ] {
        let source = format!("#[derive(Lexer)] enum T {{ {rules} }}");
        let run = Project::new(&source).run("explain tokens.rs A", b"");
        assert!(
            run.out.contains(&format!("backs up  {expected}\n")),
            "{rules}: {}",
            run.out
        );
    }
}
