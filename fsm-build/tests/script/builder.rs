//! What `Builder` writes and what it refuses.

use fsm_build::{Builder, Rule};

use crate::built;

#[test]
fn writes_the_enum() {
    let mut lexer = Builder::new("Token");
    lexer
        .visibility("pub(crate)")
        .derive(["Debug", "Clone"])
        .attribute("repr(u8)");
    lexer
        .regex("Word", "[a-z]+")
        .payload("Word", "&'s str")
        .variant("Spare");
    let code = built(&lexer).unwrap();
    let expected = "#[derive(Debug, Clone)]\n#[repr(u8)]\n\
                    pub(crate) enum Token<'s> {\n    Word(&'s str),\n    Spare,\n}";
    assert!(code.contains(expected), "{code}");
}

#[test]
fn refuses_bad_text() {
    type Change = fn(&mut Builder) -> &mut Builder;
    let cases: [(Change, &str); 17] = [
        (|it| it.token("fn", "f"), r#""fn" is not a Rust identifier"#),
        (
            |it| it.token("1st", "f"),
            r#""1st" is not a Rust identifier"#,
        ),
        (
            |it| it.token("A, B", "f"),
            r#""A, B" is not a Rust identifier"#,
        ),
        (|it| it.token("", "f"), r#""" is not a Rust identifier"#),
        (|it| it.payload("A", "u8), B(u8"), "is not a type"),
        (|it| it.visibility("public"), "is not a visibility"),
        (
            |it| it.rule("B", Rule::token("b").callback("|x|")),
            r#"in the rule "b" of `B`"#,
        ),
        (|it| it.regex("B", "b("), r#"in the rule "b(" of `B`"#),
        (
            |it| it.field("A", "a: u8, b", "u8"),
            "is not a Rust identifier",
        ),
        (|it| it.field("A", "a", "u8 }, B { b: u8"), "is not a type"),
        (|it| it.field("A", "a", "u8"), "has no group of its name"),
        (
            |it| it.field("A", "a", "u8").payload("A", "u8"),
            "cannot have both",
        ),
        (
            |it| it.payload("A", "u8").field("A", "a", "u8"),
            "cannot have both",
        ),
        (
            |it| it.rule("B", Rule::eof().after(["C"])),
            "unknown variant `C`",
        ),
        (|it| it.skip_rule(Rule::eof()), "cannot be skipped"),
        (
            |it| it.skip_rule(Rule::delimited("<", ">")),
            "needs a variant",
        ),
        (|it| it.skip("b*"), r#"in the skip "b*""#),
    ];
    for (change, expected) in cases {
        let error = built(change(Builder::new("Token").token("A", "a"))).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn errors_point_at_the_calls() {
    let mut lexer = Builder::new("Token");
    let line = line!() as usize;
    lexer.regex("A", "(");
    lexer.regex("B", "[");
    let error = built(&lexer).unwrap_err();
    let places = error
        .messages()
        .iter()
        .map(|it| (it.file.to_str().unwrap(), it.position.unwrap().0));
    assert_eq!(
        Vec::from_iter(places),
        [(file!(), line + 1), (file!(), line + 2)]
    );
}

#[test]
fn reads_lists_as_people_save_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("keywords.txt");
    std::fs::write(&path, "\u{feff}if\r\n\r\n\telse \rend").unwrap();
    assert_eq!(
        Builder::new("Token").read_lines(path).unwrap(),
        ["if", "else", "end"]
    );
}
