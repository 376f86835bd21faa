//! `fsm lex`.

use std::process::Stdio;

use crate::{Project, TOKENS};

#[test]
fn prints_rows() {
    let run = Project::new(TOKENS).run("lex tokens.rs input", "let é //x".as_bytes());
    assert_eq!(
        run.out,
        "0..3    Let      \"let\"\n4..6    Name     \"é\"\n"
    );
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn prints_json_with_null_for_an_error() {
    let run = Project::new(TOKENS).run("lex tokens.rs --json", b"lets\n\"");
    let expected = [
        r#"{"token":"Name","start":0,"end":4,"text":"lets"}"#,
        r#"{"token":null,"start":5,"end":6,"text":"\""}"#,
    ];
    assert_eq!(Vec::from_iter(run.out.lines()), expected);
    assert_eq!(run.status, 1);
    assert!(run.err.contains("offset 5, on line 2"), "{}", run.err);
}

#[test]
fn reads_marked_text_and_says_what_offsets_count() {
    let project = Project::new(TOKENS);
    let clean = project.run("lex tokens.rs", "𐐀 let".as_bytes());
    let marked = "\u{feff}𐐀 let";
    for input in [
        marked.as_bytes().to_vec(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        let run = project.run("lex tokens.rs", &input);
        assert_eq!((run.status, &run.out), (0, &clean.out));
        assert!(run.err.contains("offsets count"), "{}", run.err);
    }
}

#[test]
fn gives_the_offset_of_invalid_text() {
    let project = Project::new(TOKENS);
    for (input, reason) in [
        (&b"let \xE9"[..], "invalid UTF-8 at byte offset 4"),
        (b"\xFF\xFEa\0\0\xD8a\0", "invalid UTF-16 at byte offset 4"),
        (b"\xFF\xFEa\0b", "invalid UTF-16 at byte offset 4"),
    ] {
        let run = project.run("lex tokens.rs", input);
        assert_eq!((run.status, &*run.out), (2, ""));
        assert!(run.err.contains(reason), "{}", run.err);
    }
}

#[test]
fn gives_a_byte_lexer_the_bytes_as_they_are() {
    let bytes = r#"mod raw {
        #[derive(Lexer)] #[lexer(utf8 = false)] enum Token { #[token(b"\xFF\xFE")] Mark }
    }"#;
    let project = Project::new(&format!("{TOKENS}{bytes}"));
    let run = project.run("lex tokens.rs --enum raw::Token", b"\xFF\xFE");
    assert_eq!(run.out, "0..2  Mark     b\"\\xff\\xfe\"\n");
    assert_eq!(project.run("lex tokens.rs --enum Token", b"let").status, 0);
}

#[test]
fn ends_quietly_at_a_closed_pipe() {
    let project = Project::new(TOKENS);
    let mut command = project.command("lex tokens.rs", &b"let ".repeat(100_000));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

const MODES: &str = r#"#[derive(Lexer)] enum Token {
    #[token("<", push = tag)] Open,
    #[token(">", mode(main, tag), pop)] Close,
    #[regex("[a-z]+", mode = tag)] Name,
    #[nested("(", ")")] Group,
    #[nested("{", "}", skip)] Comment,
    #[lexer(unmatched)] Other,
    #[lexer(eof)] End,
}"#;

#[test]
fn unmatched_stands_only_for_unmatched_and_unclosed_text() {
    let project = Project::new(MODES);
    let deep = MODES.replace("push = tag", "mode(main, tag), push = tag");
    project.write("deep.rs", deep);
    for (text, tokens, cause) in [
        ("", "End", ""),
        ("a<a>a", "Other Open Name Close Other End", ""),
        ("(()){{}}", "Group End", ""),
        ("(()", "Other End", ""),
        ("{", "Other End", ""),
        ("a>", "Other (error) End", "no mode to return to in 1 place"),
    ] {
        let run = project.run("lex tokens.rs", text.as_bytes());
        let rows = run.out.lines().filter(|row| !row.starts_with(' '));
        let names = rows.filter_map(|row| row.split_whitespace().nth(1));
        assert_eq!(Vec::from_iter(names).join(" "), tokens, "{}", run.err);
        assert_eq!(run.status, i32::from(!cause.is_empty()), "{text}");
        assert!(run.err.contains(cause), "{}", run.err);
    }
    let run = project.run("lex deep.rs --json", &[b'<'; 256]);
    assert!(run.out.contains(r#""error":"modes nest more than 255"#));
    assert!(run.err.contains("first at offset 255"), "{}", run.err);
}

#[test]
fn why_names_the_losers() {
    let project = Project::new(
        r#"#[derive(Lexer)] #[lexer(skip " ", skip "//[a-z]*")] enum Token {
            #[token("let")] Let,
            #[regex("[a-zé]+")] Name,
            #[token("/")] Slash,
            #[regex("'[a-z]*'")] Text,
            #[regex(r"\b1", priority = 9)] One,
            #[regex("[0-9]")] Digit,
            #[token("<", push = tag)] Open,
            #[token("le", mode = tag)] Le,
        }"#,
    );
    let length =
        r#"beats Let `let`: shorter, "let"; length beats its higher priority, 6 against 2"#;
    for (text, expected) in [
        (
            "let ",
            &["beats Name `[a-zé]+`: lower priority, 2 against 6"][..],
        ),
        ("letter", &[length]),
        ("//a", &[r#"beats Slash `/`: shorter, "/""#]),
        ("'ab", &["under way, but not matched: Text `'[a-z]*'`"]),
        ("?", &["no rule starts like this here"]),
        ("é 1", &["beats Digit `[0-9]`: lower priority, 2 against 9"]),
        ("é1", &[]),
        (
            "<le",
            &[r#"Name `[a-zé]+` matches "le", but applies only in mode `main`"#],
        ),
    ] {
        let run = project.run("lex tokens.rs --why", text.as_bytes());
        let reasons = run.out.lines().filter_map(|row| row.strip_prefix("    "));
        assert_eq!(Vec::from_iter(reasons), expected, "{text}: {}", run.err);
    }
    let run = project.run("lex tokens.rs --why --json", b"letter");
    let token: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let lost = serde_json::json!([
        {"rule": "Let", "pattern": "let", "priority": 6, "end": 3, "text": "let", "reason": "shorter"}
    ]);
    assert_eq!(token["why"]["lost"], lost);
}

#[test]
fn a_byte_order_mark_is_the_lexers_to_drop() {
    let input = "\u{feff}#a".as_bytes();
    for unit in ["", "utf8 = false, "] {
        let source = |option| {
            format!(
                r#"#[derive(Lexer)] #[lexer({unit}{option})] enum T {{ #[regex("(?m)^#a")] A }}"#
            )
        };
        let run = Project::new(&source("explain")).run("lex tokens.rs", input);
        assert!(
            run.err.contains("byte-order mark") && run.err.contains("`#[lexer(bom)]`"),
            "{}",
            run.err
        );

        let project = Project::new(&source("bom"));
        let run = project.run("lex tokens.rs --json --why", input);
        assert_eq!((run.status, &*run.err), (0, ""));
        assert!(
            run.out.starts_with(r#"{"token":"A","start":3,"end":5"#),
            "{}",
            run.out
        );

        project.write("without.rs", source("explain"));
        assert_eq!(project.run("diff tokens.rs without.rs", b"").status, 1);
        assert_eq!(project.run("check tokens.rs --verify", b"").status, 0);
    }
}

#[test]
fn takes_its_text_from_an_argument() {
    let project = Project::new(TOKENS);
    for text in ["let\tλ", "-x", ""] {
        let given = project.run(&format!("lex tokens.rs --text {text}"), b"unread");
        let piped = project.run("lex tokens.rs", text.as_bytes());
        assert_eq!((given.status, given.out), (piped.status, piped.out));
    }
    assert_eq!(project.run("lex tokens.rs input --text a", b"").status, 2);
}

#[test]
fn marks_the_rules_whose_callbacks_were_not_run() {
    let project = Project::new(
        r#"#[derive(Lexer)] enum T { #[token("a", |_| false)] #[token("b")] X, #[token("c")] Y }"#,
    );
    let expected = "0..1  X        \"a\"  (callback not run)\n1..2  X        \"b\"\n";
    assert_eq!(project.run("lex tokens.rs", b"ab").out, expected);
    for arguments in ["lex tokens.rs --json", "explain tokens.rs --json"] {
        let out = project.run(arguments, b"abc").out.replace(' ', "");
        assert_eq!(
            out.matches(r#""callback_not_run":true"#).count(),
            1,
            "{out}"
        );
    }
    let out = project.run("explain tokens.rs", b"").out;
    assert_eq!(out.matches("callback not run").count(), 1, "{out}");
}
