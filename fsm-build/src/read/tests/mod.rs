//! Enums as source text, and what is read from them.

mod closer;
mod conditions;
mod fields;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::internal::{Analysis, Dialect, Spec, analyze};

fn read(source: &str, dialect: Dialect) -> Analysis {
    analyze(
        &syn::parse_str(source).unwrap(),
        dialect,
        Default::default(),
    )
}

fn messages(analysis: &Analysis) -> Vec<&str> {
    analysis
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.message.as_str())
        .collect()
}

/// Reads an enum without compiling it, and gives the full text of each diagnostic.
fn read_only(source: &str, dialect: Dialect) -> (Spec, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let spec = super::spec(&syn::parse_str(source).unwrap(), dialect, &mut diagnostics);
    let texts = diagnostics.into_vec().iter().map(|it| it.text()).collect();
    (spec.unwrap(), texts)
}

#[track_caller]
fn sound(source: &str) -> Spec {
    let (spec, texts) = read_only(source, Dialect::Lexer);
    assert_eq!(texts, [""; 0], "{source}");
    spec
}

/// Asserts that the enum has one diagnostic, and that it contains `expected`.
#[track_caller]
fn assert_reports(source: &str, expected: &str) {
    let (_, texts) = read_only(source, Dialect::Lexer);
    assert!(
        matches!(&texts[..], [only] if only.contains(expected)),
        "{source}: {texts:#?}"
    );
}

fn squeezed(tokens: &TokenStream) -> String {
    tokens.to_string().replace(' ', "")
}

#[test]
fn signatures() {
    for (source, generics, token, field) in [
        ("enum T { A(u8) }", "'s", "T", "u8"),
        (
            "enum T<'a> { A((&'a str, &'static u8)) }",
            "'s",
            "T<'s>",
            "(&'sstr,&'staticu8)",
        ),
        (
            "#[lexer(type S = &str)] enum T<S> { A(Vec<S>) }",
            "'s",
            "T<&'sstr>",
            "Vec<&'sstr>",
        ),
        (
            "#[lexer(type S = Map<K, V>,)] enum T<S> { A(m::S<S>) }",
            "'s",
            "T<Map<K,V>>",
            "m::S<Map<K,V>>",
        ),
        (
            "#[lexer(lifetime = none)] enum T<'s> { A(&'s u8) }",
            "'s_,'s",
            "T<'s>",
            "&'su8",
        ),
        (
            "#[lexer(lifetime = 'b)] enum T<'a, 'b: 'a> { A(&'a u8) }",
            "'a,'b:'a",
            "T<'a,'b>",
            "&'au8",
        ),
    ] {
        let analysis = read(source, Dialect::Lexer);
        assert_eq!(messages(&analysis), [""; 0], "{source}");
        let spec = analysis.spec.unwrap();
        let found = [
            &spec.signature.generics,
            &spec.signature.token,
            spec.variants[0].field.as_ref().unwrap(),
        ];
        assert_eq!(found.map(squeezed), [generics, token, field], "{source}");
    }
}

#[test]
fn priorities() {
    for (attribute, priority) in [
        (r#"token("é")"#, 4),
        (r#"token("é", ignore(case))"#, 4),
        (r#"token("éa", ignore(ascii_case))"#, 6),
        (r#"regex("é")"#, 2),
        (r#"regex("ab+", ignore(ascii_case))"#, 4),
        (r#"regex("x(?&two)")"#, 6),
        (r#"regex("a", ignore(case), priority = 1_0,)"#, 10),
    ] {
        let source =
            format!(r#"#[lexer(subpattern two = "ab|cde")] enum T {{ #[{attribute}] A }}"#);
        let analysis = read(&source, Dialect::Lexer);
        assert_eq!(messages(&analysis), [""; 0], "{attribute}");
        assert_eq!(
            analysis.spec.unwrap().rule_set.rules[0].priority,
            priority,
            "{attribute}"
        );
    }
}

#[test]
fn pop_is_a_callback_only_under_logos() {
    for (dialect, is_callback) in [(Dialect::Lexer, false), (Dialect::Logos, true)] {
        let spec = read(r#"enum T { #[token("a", pop)] A }"#, dialect)
            .spec
            .unwrap();
        assert_eq!(spec.rules[0].callback.is_some(), is_callback);
        assert_eq!(spec.rule_set.rules[0].mode_change.is_none(), is_callback);
    }
}

#[test]
fn logos_has_no_modes_or_roles() {
    let analysis = read(
        r#"enum T { #[token("a", push = m)] A, #[logos(eof)] B }"#,
        Dialect::Logos,
    );
    let expected =
        ["push", "eof"].map(|name| format!("`{name}` is not available with `#[derive(Logos)]`"));
    assert_eq!(messages(&analysis), expected);
}

#[test]
fn one_variant_ties_with_itself_only_where_it_matters() {
    for (second, errors) in [(r#""[ab]""#, 0), (r#""[ab]", f"#, 1), (r#""[ab]", pop"#, 1)] {
        let analysis = read(
            &format!(r#"enum T {{ #[token("a")] #[regex({second})] A }}"#),
            Dialect::Lexer,
        );
        assert_eq!(analysis.diagnostics.len(), errors, "{second}");
    }
}

#[test]
fn doubling_subpatterns_are_refused_once() {
    let links: String = (0..40)
        .map(|n| format!(r#"subpattern p{} = "(?&p{n})(?&p{n})","#, n + 1))
        .collect();
    let source =
        format!(r#"#[lexer(subpattern p0 = "a", {links})] enum T {{ #[regex("(?&p40)")] A }}"#);
    let analysis = read(&source, Dialect::Lexer);
    assert!(matches!(messages(&analysis)[..], [only] if only.contains("too long")));
}

#[test]
fn too_many_modes() {
    let rules: String = (0..300)
        .map(|n| format!(r#"#[token("a", mode = m{n}, push = m{n})]"#))
        .collect();
    let analysis = read(&format!("enum T {{ {rules} A }}"), Dialect::Lexer);
    assert_eq!(messages(&analysis), ["mode `m255` is one too many"]);
}

#[test]
fn a_syntax_error_is_placed_in_the_literal() {
    let literal = r#""\\d(?&a)\t(?&a)\\q""#;
    let source = format!(r#"#[lexer(subpattern a = "xyz+")] enum T {{ #[regex({literal})] A }}"#);
    let within = read(&source, Dialect::Lexer).diagnostics[0]
        .within
        .clone()
        .unwrap();
    assert_eq!(&literal[within], r"\\q");
}

#[test]
fn thousands_of_variants() {
    let variants: String = (0..5000)
        .map(|n| format!(r#"#[token("k{n}")] V{n},"#))
        .collect();
    let analysis = read(&format!("enum T {{ {variants} }}"), Dialect::Lexer);
    assert!(analysis.compiled.is_some(), "{:?}", messages(&analysis));
    assert_eq!(analysis.spec.unwrap().rules.len(), 5000);
}

#[test]
fn a_bad_option_is_not_followed_by_errors_about_its_mode() {
    for option in [r#"mode = "x""#, "mdoe = x"] {
        let source =
            format!(r#"enum T {{ #[token("a", push = x)] A, #[token("b", {option})] B }}"#);
        let analysis = read(&source, Dialect::Lexer);
        assert!(matches!(messages(&analysis)[..], [only] if !only.contains("`x`")));
    }
}

/// With Unicode off, `(?i)` folds ASCII alone.
#[test]
fn ascii_case_folds_as_the_flag_does_without_unicode() {
    let tables = |rule: String| {
        let source = format!("#[lexer(utf8 = false)] enum T {{ #[regex({rule})] A }}");
        let analysis = read(&source, Dialect::Lexer);
        assert_eq!(messages(&analysis), [""; 0], "{rule}");
        analysis.compiled.unwrap().table_bytes().to_vec()
    };
    for regex in [
        r"k[a-c0]\d{2}(?s:\x41.)\b",
        "q[^q]*q",
        "[^a-mZ][[:^upper:]][a-z--Q][s[^S-U]]",
        "(?-i:0x)[a-f]+(a(?-i)b(?i:c))d",
        "(?P<xi>a)(?x) [ a # b\n c ] # d\n e",
        r"[\]^a-]x]",
    ] {
        let folded = tables(format!(r#"br"{regex}", ignore(ascii_case)"#));
        assert!(folded == tables(format!(r#"br"(?i){regex}""#)), "{regex}");
    }
}
