//! The messages about rules with conditions, and whether their advice works.

#[cfg(feature = "script")]
mod file;
#[cfg(feature = "script")]
mod helps;
#[cfg(feature = "script")]
mod notes;

use crate::internal::{Dialect, analyze};

fn texts(variants: &str) -> Vec<String> {
    let source = format!(r#"enum T {{ #[token("x")] X, #[token("y")] Y, {variants} }}"#);
    let analysis = analyze(
        &syn::parse_str(&source).unwrap(),
        Dialect::Lexer,
        Default::default(),
    );
    analysis.diagnostics.iter().map(|it| it.text()).collect()
}

#[test]
fn the_advised_priority_settles_a_finding() {
    // The advice is pasted at `@`.
    for (variants, expected) in [
        (
            r#"#[token("a", after(X) @)] A, #[token("a")] B"#,
            ["at priority 2, after `X`\n", "give `A` `priority = 3`"],
        ),
        (
            r#"#[token("a")] A, #[token("a", followed_by = "xy" @)] B"#,
            ["`B` has `followed_by`", "give `B` `priority = 3`"],
        ),
        (
            r#"#[token("a", after(X, Y))] A, #[token("a", not_after(X) @)] B"#,
            [
                "after `Y`\n",
                "as with `priority = 3`, or change their conditions",
            ],
        ),
        (
            r#"#[regex("a", followed_by = "xy" @)] A, #[regex("a+", priority = 3)] B"#,
            ["`A` has `followed_by`", "give it `priority = 4`"],
        ),
        (
            r#"#[regex("a", after(X) @)] A, #[regex("a+", not_after(Y), priority = 3)] B"#,
            ["`A` has `after`", "give it `priority = 4`"],
        ),
    ] {
        let found = texts(&variants.replace('@', ""));
        let has_all = |text: &str| expected.iter().all(|part| text.contains(part));
        assert!(matches!(&found[..], [only] if has_all(only)), "{found:#?}");
        let priority = &found[0][found[0].find("priority = ").unwrap()..];
        let advice = format!(", {}", priority.split('`').next().unwrap());
        let settled = texts(&variants.replace('@', &advice));
        assert_eq!(settled, [""; 0], "{variants}");
    }
}

#[test]
fn rules_whose_conditions_exclude_each_other_do_not_tie() {
    for (one, other) in [
        ("after(X)", "not_after(X)"),
        ("after(X)", "after(Y)"),
        (r#"followed_by = "xy""#, r#"not_followed_by = "xy""#),
    ] {
        let variants = format!(r#"#[token("a", {one})] A, #[token("a", {other})] B"#);
        assert_eq!(texts(&variants), [""; 0], "{variants}");
    }
}

#[test]
fn a_rule_of_every_mode_may_lose_in_some() {
    for (hidden_in, warnings) in [("inner", 0), ("*", 1)] {
        let variants = format!(
            r#"#[token("a", mode(*))] A, #[token("a", mode({hidden_in}), priority = 3, push = inner)] B"#
        );
        assert_eq!(texts(&variants).len(), warnings, "{variants}");
    }
}

#[test]
fn a_message_says_each_thing_once() {
    for (variants, phrase) in [
        (
            r#"#[token("a", after(X))] A, #[token("a", not_after(Y))] B"#,
            "adds nothing",
        ),
        (r#"#[regex("a", priority = 1)] #[regex("a+")] A"#, "`A`"),
        (r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#, "match \"b\""),
    ] {
        let text = texts(variants).concat();
        assert_eq!(text.matches(phrase).count(), 1, "{text}");
        assert!(!text.contains("overlap"), "{text}");
    }
}
