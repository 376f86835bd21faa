//! `#[delimited]`.

use fsm_core::CloserPart::{Group, Text};

use super::{Dialect, assert_reports, read, sound};

fn delimited(arguments: &str) -> String {
    format!(r#"enum T {{ #[delimited("<(?<tag>x*)(?<n>y)", {arguments})] A }}"#)
}

#[test]
fn parts() {
    let text = |text: &str| Text(text.into());
    for (arguments, parts, whole_line) in [
        (r#"">""#, vec![text(">")], false),
        (
            r#""${n}é${tag}""#,
            vec![Group(1), text("é"), Group(0)],
            false,
        ),
        (
            r#""$$${tag}$$""#,
            vec![text("$"), Group(0), text("$")],
            false,
        ),
        (r#""$${tag}$a$""#, vec![text("${tag}$a$")], false),
        (r#""", whole_line"#, vec![], true),
        (
            r#""${tag}", ignore(case), whole_line"#,
            vec![Group(0)],
            true,
        ),
    ] {
        let rule = &sound(&delimited(arguments)).rule_set.rules[0];
        let closer = rule.closer.as_ref().unwrap();
        assert_eq!((&closer.parts, closer.whole_line), (&parts, whole_line));
        assert_eq!((rule.priority, rule.synonym), (4, None));
    }
}

#[test]
fn a_skip_gives_no_token() {
    let rule = &sound(&delimited(r#"">", skip"#)).rule_set.rules[0];
    assert_eq!((rule.skip, rule.token), (true, None));
}

#[test]
fn faults() {
    for (arguments, expected) in [
        ("", "expected the closing delimiter"),
        (r#""""#, "cannot be empty"),
        (r#""${tag""#, "not closed"),
        (r#""${tga}""#, "did you mean `tag`?"),
        (r#""${}""#, "not a group"),
        (&format!("{:?}", "${n}".repeat(9)), "more than 8 times"),
        (r#""end", ignore(case)"#, "cannot ignore case"),
        (r#"b"\xFF""#, "invalid UTF-8"),
        (r#"b"\xC3${n}\xA9""#, "invalid UTF-8"),
        (r#""", whole_line = true"#, "malformed `whole_line`"),
    ] {
        assert_reports(&delimited(arguments), expected);
    }
    assert_reports(
        r#"enum T { #[nested("a", "b", skip, whole_line)] A }"#,
        "applies only to",
    );
}

#[test]
fn an_unknown_group_is_placed_in_the_literal() {
    let literal = r#"b"\xFF\n${x}>""#;
    let source = format!("#[lexer(utf8 = false)] {}", delimited(literal));
    let within = read(&source, Dialect::Lexer).diagnostics.remove(0).within;
    assert_eq!(&literal[within.unwrap()], "${x}");
}
