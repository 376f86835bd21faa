//! Look-aheads, the token before, `mode(*)` and end tokens.

use fsm_core::{After, ModeId, TokenId};

use super::{Dialect, assert_reports, read_only, sound};
use crate::spec::VariantId;

fn tokens(indexes: &[usize]) -> Vec<TokenId> {
    indexes.iter().copied().map(TokenId::new).collect()
}

#[test]
fn a_look_ahead_of_one_symbol_stays_a_set() {
    for (regex, is_set) in [("[a-z]|é", true), ("ab", false), (r"\b", false)] {
        let options = format!(r#"followed_by = r"{regex}", not_followed_by = r"{regex}""#);
        let spec = sound(&format!(r#"enum T {{ #[token("a", {options})] A }}"#));
        let rule = &spec.rule_set.rules[0];
        let sets = [&rule.followed_by, &rule.not_followed_by].map(Option::is_some);
        let patterns = [&rule.look_ahead.required, &rule.look_ahead.forbidden].map(Option::is_some);
        assert_eq!((sets, patterns), ([is_set; 2], [!is_set; 2]), "{regex}");
    }
    let source = r#"enum T { #[token("a", not_followed_by = "b*|c")] A }"#;
    assert_reports(source, "matches the empty string");
}

#[test]
fn after_names_variants_in_any_order() {
    let spec = sound(
        r#"#[lexer(skip(" ", not_after = Other))] enum T {
            #[token("a", after(Other, r#A), after = r#fn, after(A))] A,
            #[cfg(unix)] #[token("b")] r#fn,
            #[cfg(not(unix))] #[token("c")] r#fn,
            #[lexer(unmatched)] Other,
        }"#,
    );
    let rules = &spec.rule_set.rules;
    assert_eq!(
        rules[0].after,
        After {
            one_of: None,
            none_of: tokens(&[3])
        }
    );
    assert_eq!(rules[1].after.one_of, Some(tokens(&[0, 1, 2, 3])));
    assert_eq!(
        [rules[0].token, rules[2].token],
        [None, Some(TokenId::new(1))]
    );
    assert_eq!(spec.rule_set.unmatched, Some(TokenId::new(3)));
}

#[test]
fn faults_of_after() {
    for (options, expected) in [
        ("after(Nmae)", "did you mean `Name`?"),
        ("not_after(Bare)", "`Bare` is never the token before"),
        ("after(Blank)", "`Blank` is never the token before"),
        ("after(End)", "`End` is never the token before"),
        ("after()", "malformed `after`"),
        ("after(Self::Name)", "malformed `after`"),
        ("after(Name), not_after(Name)", "excludes every variant"),
    ] {
        let source = format!(
            r#"enum T {{
                #[token("a", {options})] Name,
                #[token(" ", fsm_lex::skip)] Blank,
                #[lexer(eof)] End,
                Bare,
            }}"#
        );
        assert_reports(&source, expected);
    }
    let (_, texts) = read_only(r#"enum T { #[token("a", after(A))] A }"#, Dialect::Logos);
    assert!(matches!(&texts[..], [only] if only.contains("not available")));
}

#[test]
fn a_callback_may_have_the_name_of_a_new_option() {
    for name in ["after", "not_after", "whole_line"] {
        let spec = sound(&format!(
            r#"enum T {{ #[token("a", {name})] #[nested("(", ")", {name})] A }}"#
        ));
        assert!(spec.rules.iter().all(|rule| rule.callback.is_some()));
    }
}

#[test]
fn every_mode_includes_those_named_later() {
    for option in ["mode(*)", "mode = *", "mode = main, mode(*)"] {
        let source =
            format!(r#"enum T {{ #[token("a", {option})] A, #[token("b", push = text)] B }}"#);
        assert_eq!(
            sound(&source).rule_set.rules[0].modes,
            [0, 1].map(ModeId::new)
        );
    }
    let source = r#"enum T { #[token("a", mode(*), push = mian)] A }"#;
    assert_reports(source, "did you mean `main`?");
    assert_reports(
        r#"enum T { #[token("a", mode(*, a))] A }"#,
        "malformed `mode`",
    );
}

/// `Name` stays in `main`, `Open` enters `text`, and `Close` pops.
fn with_ends(first: &str, second: &str) -> String {
    format!(
        r#"enum T {{
            {first} X,
            {second} Y,
            #[token("a")] Name,
            #[token("(", push = text)] Open,
            #[token(")", mode = text, pop)] Close,
        }}"#
    )
}

#[test]
fn end_tokens_with_more_conditions_come_first() {
    let spec = sound(&with_ends(
        "#[lexer(after(Open), eof)] #[lexer(eof, mode(*))]",
        "#[lexer(eof, mode = text)] #[lexer(eof, mode(text), after(Open))]",
    ));
    let ends = spec.rule_set.end_tokens.iter();
    let ends: Vec<_> = ends
        .map(|end| {
            (
                end.token.index(),
                end.modes.is_some(),
                !end.after.is_always(),
            )
        })
        .collect();
    assert_eq!(ends, [(1, true, true), (1, true, false), (0, false, true)]);
    assert_eq!(spec.eof, Some(VariantId(0)));
}

#[test]
fn ties_of_end_tokens() {
    for (first, second, tie) in [
        ("mode = main", "mode = text", None),
        ("after(Name)", "not_after(Name)", None),
        ("mode = text", "after(Name)", None),
        ("mode = text", "mode = text, after(Open)", None),
        ("mode(main, text)", "mode = text", Some("in mode `text`\n")),
        (
            "mode = text",
            "after(Open)",
            Some("in mode `text`, after `Open`"),
        ),
        (
            "mode = text",
            "after(Close)",
            Some("in mode `text`, after `Close`"),
        ),
        (
            "mode = text",
            "not_after(Open)",
            Some("with no token before"),
        ),
        ("after(Name, Open)", "not_after(Name)", Some("after `Open`")),
        (
            "mode = text, after(Name)",
            "mode = text, not_after(Open)",
            Some("after `Name`"),
        ),
    ] {
        let [first, second] = [first, second].map(|it| format!("#[lexer(eof, {it})]"));
        let source = with_ends(&first, &second);
        match tie {
            Some(expected) => assert_reports(&source, expected),
            None => assert_eq!(sound(&source).rule_set.end_tokens.len(), 2),
        }
        sound(&with_ends(&(first + &second), ""));
    }
}

#[test]
fn faults_of_end_tokens() {
    for (attributes, expected) in [
        ("#[lexer(eof, mode = txet)]", "did you mean `text`?"),
        ("#[lexer(eof)] #[lexer(mode = text)]", "needs `eof`"),
        ("#[lexer(unmatched, after(Name))]", "needs `eof`"),
        (
            "#[lexer(eof)] #[lexer(eof, mode(*))]",
            "already the `eof` variant",
        ),
    ] {
        assert_reports(&with_ends(attributes, ""), expected);
    }
}

#[test]
fn thousands_of_end_tokens_reach_the_size_limit() {
    let variants: String = (0..5000)
        .map(|n| format!(r#"#[token("k{n}")] #[lexer(eof, after(V{n}))] V{n},"#))
        .collect();
    assert_reports(&format!("enum T {{ {variants} }}"), "too large");
}
