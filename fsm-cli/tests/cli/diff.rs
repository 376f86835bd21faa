//! `fsm diff`.

use crate::{Project, Run};

fn diff(old: &str, new: &str, options: &str) -> Run {
    let source = |text: &str| match text.contains("enum ") {
        true => text.to_owned(),
        false => format!("#[derive(Lexer)] enum Token {{ {text} }}"),
    };
    let project = Project::new(&source(old));
    project.write("new.rs", source(new));
    project.run(&format!("diff tokens.rs new.rs{options}"), b"")
}

#[test]
fn proves_equal() {
    for (old, new, note) in [
        (
            r#"#[derive(Logos)] #[logos(skip " ")] enum A { #[regex("a|b")] X, #[token("c")] Y }"#,
            r#"#[derive(Lexer)] #[lexer(skip "[ ]")] enum B { #[regex("c")] Y, #[token("b")] #[token("a")] X }"#,
            "",
        ),
        (
            r#"#[regex("<(?s:.)*?>")] X"#,
            r#"#[regex("<[^>]*>")] X"#,
            "",
        ),
        (
            r#"#[token("<", push = one)] X, #[token(">", mode = one, pop)] Y"#,
            r#"#[token("<", push = two)] X, #[token(">", mode = two, pop)] Y"#,
            "",
        ),
        (
            r#"#[token("a", f)] X"#,
            r#"#[token("a", g)] X"#,
            "text differs for `X`",
        ),
    ] {
        let run = diff(old, new, "");
        assert_eq!(run.status, 0, "{old}: {}{}", run.out, run.err);
        assert!(run.out.contains(note), "{}", run.out);
        assert_eq!(run.out.contains("note"), !note.is_empty());
    }
}

#[test]
fn shows_a_difference() {
    for (old, new, expected) in [
        (
            r#"#[token("a")] X"#,
            r#"#[regex("a+")] X"#,
            "on \"aa\"\n  old: X \"a\", X \"a\"\n  new: X \"aa\"\n",
        ),
        (
            r#"#[token("<", push = m)] X, #[token("a", mode = m)] Y"#,
            r#"#[token("<", push = m)] X, #[token("a", mode = m)] Z"#,
            r#""<" leads into mode `m`"#,
        ),
        (
            r#"#[token("a")] X, #[token("a", mode = m)] Y"#,
            r#"#[token("a")] X, #[token("a", mode = m)] Z"#,
            "the scanners start in mode `m`",
        ),
        (
            r#"#[token("a", push = main)] X"#,
            r#"#[token("a")] X"#,
            r#"X "a" (push main)"#,
        ),
        (
            r#"#[token("a", not_followed_by = "b")] X"#,
            r#"#[token("a")] X"#,
            r#"before "b""#,
        ),
        (r#"#[regex("^a")] X"#, r#"#[token("a")] X"#, "comes after"),
        (
            r#"#[nested("(", ")")] X"#,
            r#"#[nested("(", "]")] X"#,
            r#"on "()""#,
        ),
        (
            r#"#[token("a")] X, #[lexer(eof)] E"#,
            r#"#[token("a")] X"#,
            "old: E \"\"\n  new: nothing",
        ),
        (
            r#"#[token("a")] X, #[lexer(unmatched)] U"#,
            r#"#[token("a")] X"#,
            "new: (error)",
        ),
        (
            r#"#[derive(Lexer)] #[lexer(skip " ")] enum A { #[token("a")] X }"#,
            r#"#[derive(Lexer)] #[lexer(skip " +")] enum A { #[token("a")] X }"#,
            "only the skips",
        ),
        (
            r#"#[token("a")] X"#,
            r#"#[derive(Lexer)] #[lexer(utf8 = false)] enum A { #[token("a")] X }"#,
            "reads `str`, and the new one bytes",
        ),
        (
            r#"#[token("a")] X, #[token("b", mode = m, pop)] Y"#,
            r#"#[token("a")] X, #[token("b", mode = m, pop)] Z"#,
            r#"Z "b" (pop)"#,
        ),
    ] {
        let run = diff(old, new, "");
        assert_eq!(run.status, 1, "{old}: {}{}", run.out, run.err);
        assert!(run.out.contains(expected), "{old}: {}{}", run.out, run.err);
    }
}

#[test]
fn picks_an_enum_on_each_side_and_prints_json() {
    let both = r#"#[derive(Lexer)] enum A { #[token("a")] X }
        #[derive(Lexer)] enum B { #[token("a")] Y }"#;
    assert_eq!(diff(both, both, "").status, 2);
    assert_eq!(diff(both, both, " --enum B").status, 0);
    let run = diff(both, both, " --enum A --enum B --json");
    let value: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(value["equal"], false);
    assert_eq!(value["text"], "a");
    assert_eq!(value["old"][0]["token"], "X");
    assert_eq!(value["new"][0]["token"], "Y");
}
