//! `fsm check`.

use crate::{Project, TOKENS};

#[test]
fn passes_good_rules() {
    let run = Project::new(TOKENS).run("check tokens.rs --deny-warnings", b"");
    assert_eq!((run.status, &*run.err), (0, ""));
    assert!(run.out.starts_with("Token: 4 rules, "), "{}", run.out);
}

#[test]
fn shows_every_error_with_its_source() {
    let source =
        "\u{feff}#[derive(Lexer)]\r\nenum T {\r\n\t#[regex(\"é(\")] A,\r\n#[regex(\"b*\")] B }";
    let run = Project::new(source).run("check tokens.rs", b"");
    assert_eq!(run.status, 1);
    for part in [
        "tokens.rs:3:12",
        "#[regex(\"é(\")] A,",
        "tokens.rs:4:9",
        "2 errors",
    ] {
        assert!(run.err.contains(part), "{part} is not in\n{}", run.err);
    }
    assert!(!run.err.contains('\x1b'));
}

#[test]
fn shows_syntax_errors() {
    for source in ["enum", "enum T {", "enum T { A B }", "\"é"] {
        let run = Project::new(source).run("check tokens.rs", b"");
        assert_eq!(run.status, 1, "{}", run.err);
        assert!(run.err.contains("not valid Rust"), "{}", run.err);
    }
}

#[test]
fn fails_on_a_warning_only_when_asked() {
    let project = Project::new(r#"#[derive(Lexer)] enum T { #[cfg(unix)] #[token("a")] A }"#);
    let run = project.run("check tokens.rs", b"");
    assert_eq!((run.status, run.err.starts_with("warning: ")), (0, true));
    assert_eq!(
        project.run("check tokens.rs --deny-warnings", b"").status,
        1
    );
}

#[test]
fn verify_reports_its_proof() {
    let run = Project::new(crate::TOKENS).run("check tokens.rs --verify", b"");
    assert_eq!(run.status, 0, "{}", run.err);
    assert!(run.out.contains("and minimal at 5 states"), "{}", run.out);
}

#[test]
fn notes_are_shown_and_fail_nothing() {
    let project = Project::new(
        r#"#[derive(Lexer)] #[lexer(skip r"\s+")] enum T { #[token("\n", priority = 3)] Line }"#,
    );
    for command in ["check tokens.rs --deny-warnings", "explain tokens.rs"] {
        let run = project.run(command, b"");
        assert_eq!((run.status, run.err.starts_with("note: ")), (0, true));
        assert!(run.err.contains(r#"`skip r"[^\S\n]+"`"#), "{}", run.err);
    }
    let run = project.run("explain tokens.rs --json", b"");
    let json: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let message = r#"the skip `\s+` can swallow the "\n" of `Line`"#;
    assert_eq!(json["notes"][0]["message"], message);
}
