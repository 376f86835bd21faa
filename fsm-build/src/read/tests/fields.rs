//! Struct variants.

use super::{Dialect, assert_reports, read_only, sound, squeezed};

fn with_fields(fields: &str) -> String {
    format!(
        r#"#[lexer(type S = &str)] enum T<'a, S> {{
            #[regex("(?<type>a)(?<maybe>b)?(?<first>c)")]
            #[regex("(?<type>d)(?<maybe>e)(?<second>f)")]
            A {{ {fields} }}
        }}"#
    )
}

#[test]
fn fields_are_restated_and_rules_have_no_synonym() {
    let spec = sound(&with_fields("r#type: &'a str, maybe: Option<S>"));
    let fields = spec.variants[0].named_fields.as_ref().unwrap();
    let types: Vec<_> = fields.iter().map(|field| squeezed(&field.ty)).collect();
    assert_eq!(types, ["&'sstr", "Option<&'sstr>"]);
    assert_eq!(spec.rule_set.rules[0].synonym, None);
}

#[test]
fn supported_types_and_possible_aliases_pass() {
    for fields in [
        "r#type: Vec<u8>",
        "r#type: &'a [u8]",
        "r#type: core::ops::Range<usize>",
        "first: std::option::Option<f64>, second: (Option<Alias>)",
        "maybe: Alias, first: Alias<'a, u8>, second: m!()",
    ] {
        sound(&with_fields(fields));
    }
    sound("enum T { A { no_rule: (u8, u8) } }");
}

#[test]
fn faults() {
    for (fields, expected) in [
        ("mabye: Option<u8>", "did you mean `maybe`?"),
        ("other: Alias", "has no group of its name"),
        ("maybe: u8", "a rule can match without its group"),
        ("maybe: S", "a rule can match without its group"),
        ("first: String", "a rule has no group of its name"),
        ("second: Span", "a rule has no group of its name"),
    ] {
        assert_reports(&with_fields(fields), expected);
    }
    for ty in [
        "(u8, u8)",
        "[u8; 2]",
        "Vec<String>",
        "Box<str>",
        "Option<Option<u8>>",
        "&'a mut str",
        "&'a u8",
    ] {
        assert_reports(
            &with_fields(&format!("r#type: {ty}")),
            "cannot fill the type",
        );
    }
    for role in ["eof", "unmatched", "eof, mode = main"] {
        let source = format!("enum T {{ #[lexer({role})] A {{ a: u8 }} }}");
        assert_reports(&source, "cannot have named fields");
    }
}

#[test]
fn a_bad_rule_is_not_followed_by_errors_about_its_groups() {
    let source = r#"enum T { #[regex("(?<a>")] #[regex("b")] A { a: u8 } }"#;
    assert_reports(source, "bad pattern");
}

#[test]
fn logos_has_no_struct_variants() {
    let (_, texts) = read_only(
        r#"enum T { #[regex("(?<a>a)")] A { a: u8 } }"#,
        Dialect::Logos,
    );
    assert!(matches!(&texts[..], [only] if only.contains("use `#[derive(Lexer)]`")));
}
