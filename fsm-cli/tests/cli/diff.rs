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
fn lists_each_token_that_changed() {
    let keywords: String = (0..300)
        .map(|n| {
            format!("#[token(\"k{n:b}\")] K{n},")
                .replace('0', "o")
                .replace('1', "i")
        })
        .collect();
    let tokens = |name: &str, rest: &str| {
        format!(r#"{keywords} #[regex("{name}")] Name, #[token("<", push = m)] Open, {rest}"#)
    };
    let old = tokens(
        "[a-z]+",
        r#"#[token("=")] Equals, #[regex("-{1,20}", mode = m)] Rule, #[token("?")] Old"#,
    );
    let new = tokens(
        "[a-z][a-z0-9]*",
        r#"#[token("=")] Equals, #[regex("-{1,21}", cut, mode = m)] Rule, #[token("==")] Same"#,
    );
    let run = diff(&old, &new, "");
    let last = "4 tokens changed: `Old` (removed), `Name`, `Same` (added), `Rule`\n";
    for part in [
        "and for `Same`, on \"==\"\n  old: Equals \"=\", Equals \"=\"\n  new: Same \"==\"\n",
        &format!("Rule \"{}\" (callback not run)", "-".repeat(21)),
        last,
    ] {
        assert!(run.out.contains(part), "no {part} in {}", run.out);
    }
    let value: serde_json::Value = serde_json::from_str(&diff(&old, &new, " --json").out).unwrap();
    let change = &value["changes"][3];
    assert_eq!(change["token"], "Rule");
    assert_eq!(change["text"], format!("<{}", "-".repeat(21)));
    assert_eq!(change["new"][1]["callback_not_run"], true);
    assert_eq!(change["old"][1]["callback_not_run"], false);
}

#[test]
fn a_file_that_is_read_twice_warns_once() {
    let project = Project::new(r#"#[derive(Lexer)] enum T { #[cfg(unix)] #[token("a", f)] A }"#);
    let run = project.run("diff tokens.rs tokens.rs", b"");
    assert_eq!(run.err.matches("warning").count(), 1, "{}", run.err);
    assert!(run.out.contains("is the same for `A`"), "{}", run.out);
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

#[test]
fn proves_two_spellings_of_a_condition_equal() {
    for (old, new) in [
        (
            r#"#[token("x", followed_by = "a+")] X"#,
            r#"#[token("x", followed_by = "a")] X"#,
        ),
        (
            r#"#[token("x", not_followed_by = "ab|ac")] X"#,
            r#"#[token("x", followed_by = "$|[^a]|a($|[^bc])")] X"#,
        ),
        (
            r#"#[token("a")] A, #[token("b")] B, #[token("x", after(A, B))] X"#,
            r#"#[token("b")] B, #[token("a")] A, #[token("x", after(A))] #[token("x", after(B))] X"#,
        ),
        (
            r#"#[regex("(?<n>[0-9]+)(?<unit>px|em)")] X { n: u8, unit: String }"#,
            r#"#[regex("(?<n>[0-9]+)(?<unit>px)")] #[regex("(?<n>[0-9][0-9]*)(?<unit>em)")]
               X { n: u8, unit: String }"#,
        ),
        (
            r#"#[delimited("<(?<n>=*)<", ">${n}>")] X"#,
            r#"#[delimited("<(?<n>(=|==)*)<", ">${n}>")] X"#,
        ),
        (
            r#"#[delimited("(?<q>[ab])", "${q}", skip)] X"#,
            r#"#[delimited("a", "a", skip)] #[delimited("b", "b", skip)] X"#,
        ),
    ] {
        let run = diff(old, new, "");
        assert_eq!(run.status, 0, "{old}: {}{}", run.out, run.err);
    }
}

#[test]
fn shows_a_difference_in_a_condition_a_closer_or_a_group() {
    let modes = r#"#[token("<", push = m)] A, #[token(">", mode = m, pop)] B"#;
    let in_mode = format!("{modes}, #[lexer(eof, mode = m)] E");
    for (old, new, expected) in [
        (
            r#"#[token("x", followed_by = "a*b")] X"#,
            r#"#[token("x", followed_by = "a?b")] X"#,
            r#"on "xaab""#,
        ),
        (
            r#"#[token("a")] A, #[token("b")] B, #[token("x", after(A))] X"#,
            r#"#[token("a")] A, #[token("b")] B, #[token("x", after(A, B))] X"#,
            r#"on "bx""#,
        ),
        (
            r#"#[token("a", push = m)] A, #[token("x", after(A))] X, #[token("b", mode = m)] B"#,
            r#"#[token("a", push = m)] A, #[token("y", after(A))] X, #[token("b", mode = m)] B"#,
            "in mode `main` as if pushed, after the token `A`",
        ),
        (modes, &in_mode, r#"new: A "<" (push m), E """#),
        (
            r#"#[token("a")] A, #[token("b")] B, #[lexer(eof, after(A))] E"#,
            r#"#[token("a")] A, #[token("b")] B, #[lexer(eof, after(A, B))] E"#,
            r#"new: B "b", E """#,
        ),
        (
            r#"#[delimited("<", ">")] X"#,
            r#"#[delimited("<", "]")] X"#,
            r#"on "<>""#,
        ),
        (
            r#"#[delimited("<(?<t>[a-z]+)\n", "${t}")] X"#,
            r#"#[delimited("<(?<t>[a-z]+)\n", "${t}", whole_line)] X"#,
            r#"on "<a\na ""#,
        ),
        (
            r#"#[delimited("(?<a>x*)(?<b>y*)<", ">${a}")] X"#,
            r#"#[delimited("(?<a>x*)(?<b>y*)<", ">${b}")] X"#,
            r#"on "x<>""#,
        ),
        (
            r#"#[regex("(?<n>a)a*")] X"#,
            r#"#[regex("a*(?<n>a)")] X"#,
            "old: X \"aa\" { n: \"a\" at 0..1 }\n  new: X \"aa\" { n: \"a\" at 1..2 }\n",
        ),
        (
            r#"#[regex("(?<n>a)")] X { n: char }"#,
            r#"#[regex("(?<m>a)")] X { m: char }"#,
            r#"new: X "a" { m: "a" at 0..1 }"#,
        ),
        (
            r#"#[regex("ab?")] X"#,
            r#"#[regex("a(?<n>b)?")] X"#,
            "old: X \"ab\"\n  new: X \"ab\" { n:",
        ),
    ] {
        let run = diff(old, new, "");
        assert_eq!(run.status, 1, "{old}: {}{}", run.out, run.err);
        assert!(run.out.contains(expected), "{old}: {}{}", run.out, run.err);
    }
}

#[test]
fn lists_groups_in_json() {
    let run = diff(
        r#"#[regex("ab")] X"#,
        r#"#[regex("a(?<n>b)")] X"#,
        " --json",
    );
    let value: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(value["old"][0]["groups"], serde_json::json!({}));
    assert_eq!(value["new"][0]["groups"]["n"]["start"], 1);
}

#[test]
fn says_when_it_has_neither_a_proof_nor_a_difference() {
    // Both closers are the same run of `=`, for each of infinitely many openers.
    let old = r#"#[delimited("<(?<n>=*)<", "=${n}")] X"#;
    let run = diff(old, r#"#[delimited("<(?<n>=*)<", "${n}=")] X"#, "");
    assert_eq!(run.status, 2, "{}", run.out);
    assert!(
        run.err.contains("could not prove the lexers equal"),
        "{}",
        run.err
    );
}
