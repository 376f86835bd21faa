//! Which lexers get a note, and which do not.

use super::file::{compile, messages};

#[test]
fn ordinary_lexers_swallow_nothing() {
    for rules in [
        r#"#[regex(r"\w+")] A, #[token("_", priority = 3)] B, #[token("x", priority = 3)] C"#,
        r#"#[regex("[0-9]+")] A, #[token("0", priority = 3)] B"#,
        r#"#[regex("[a-z$-]+")] A, #[token("$", priority = 3)] B, #[token("-", priority = 3)] C"#,
        r#"#[regex("[<=>]+")] A, #[token("=", priority = 3)] B"#,
        r#"#[regex("//.*", fsm_lex::skip)] A, #[token("/")] B, #[token(" ")] C"#,
        r#"#[regex(";.*", fsm_lex::skip)] A, #[token(";", priority = 3)] B, #[token("!")] C"#,
        r#"#[regex(r"(?s)/\*.*?\*/", fsm_lex::skip)] A, #[token("\n")] B, #[token("*")] C"#,
        r#"#[regex(r"\s+", fsm_lex::skip)] A, #[regex(".", priority = 0)] B"#,
        r#"#[regex(r"\s+")] A, #[token("\n", fsm_lex::skip, priority = 3)] B"#,
        r#"#[regex(r"\n\n+")] A, #[token("\n")] B"#,
        r#"#[regex(r"\S+")] A, #[regex(";.*", priority = 3)] B"#,
        r#"#[regex(r"\s+", goto = a)] A, #[token("\n", mode = a)] B"#,
    ] {
        assert_eq!(
            messages(&compile(&format!("enum T {{ {rules} }}"))),
            [""; 0],
            "{rules}"
        );
    }
}

#[test]
fn modes_are_followed_through_goto_and_callbacks() {
    const LEFT: &str = "`A` pushes mode `b`, which is never left";
    const PUSHED: &str = "`B` has `pop` in mode `b`, which nothing pushes";
    // The options of three rules, the rest of the file, and the notes.
    for (a, b, c, rest, expected) in [
        ("push = b", "mode = b", "", "", &[LEFT][..]),
        ("push = b", "mode = b, goto = b", "", "", &[LEFT]),
        (
            "push = b",
            "mode = b, push = c",
            "mode = c, pop",
            "",
            &[LEFT],
        ),
        ("push = b", "mode = b, goto = c", "mode = c, pop", "", &[]),
        ("push = b", "mode = b", "mode(*), pop", "", &[]),
        (
            "push = b",
            "mode = b, push = main",
            "mode(main, b), pop",
            "",
            &[],
        ),
        ("goto = b", "mode = b", "", "", &[]),
        (
            "push = b",
            "|lex| lex.slice().len() > 1, mode = b",
            "",
            "",
            &[LEFT],
        ),
        (
            "push = b",
            "|lex| lex.pop_mode().is_ok(), mode = b",
            "",
            "",
            &[],
        ),
        ("push = b", "|lex| other(lex), mode = b", "", "", &[]),
        ("push = b", "other::f, mode = b", "", "", &[]),
        (
            "push = b",
            "f, mode = b",
            "",
            "fn f(l: &mut L) { l.extras += 1 }",
            &[LEFT],
        ),
        (
            "push = b",
            "f, mode = b",
            "",
            "fn f(l: &mut L) { other(l) }",
            &[],
        ),
        (
            "push = b",
            "mode = b",
            "",
            "fn parse(p: P) { p.lexer.pop_mode(); }",
            &[],
        ),
        ("goto = b", "mode = b, pop", "", "", &[PUSHED]),
        (
            "goto = b",
            "mode = b, pop",
            "|lex| lex.push_mode(\"b\").is_ok()",
            "",
            &[],
        ),
        (
            "",
            "",
            "mode(*), pop",
            "",
            &["`C` has `pop` in mode `main`, which nothing pushes"],
        ),
        (
            "push = b",
            "mode = b, goto = main",
            "",
            "",
            &["`A` pushes mode `b`, but nothing pops it"],
        ),
    ] {
        let source = format!(
            r#"enum T {{ #[token("a", {a})] A, #[token("b", {b})] B, #[token("c", {c})] C }} {rest}"#
        );
        let lexer = compile(&source);
        assert!(lexer.findings.is_empty(), "{source}");
        assert_eq!(messages(&lexer), expected, "{source}");
    }
}
