//! What `generate` writes and what it refuses.

use std::fs::{self, File};
use std::time::SystemTime;

use fsm_build::Options;

use crate::generated;

const SIMPLE: &str = "#[derive(Lexer)]\nenum T {\n    #[token(\"a\nb\")]\n    A,\n}\n";

#[test]
fn keeps_all_but_the_derive() {
    let code = generated(
        r#"//! Tökens.
#![no_std]
#![allow(dead_code)]
pub use fsm_lex::Lexer;
// Stays.
#[derive(Debug, fsm_lex::Lexer, Clone)]
#[lexer(skip " ")]
#[cfg(unix)]
enum A {
    /// Stays too.
    #[token("é")]
    X,
}
mod inner { fn f() { #[derive(Lexer)] enum B { #[regex("b+")] Y } } }
#[derive(Other)] enum C { #[token] Z }
"#,
    )
    .unwrap();
    for expected in [
        "\n// Tökens.\n",
        "#[allow(dead_code)]\npub use fsm_lex::Lexer;\n// Stays.\n",
        "#[derive(Debug, Clone)]\n#[cfg(unix)]\nenum A {\n    /// Stays too.\n    X,\n}",
        "}\n\n#[allow(dead_code)]\n#[cfg(unix)]\n",
        "fn f() { enum B { Y }\n\n",
        "#[derive(Other)] enum C { #[token] Z }",
    ] {
        assert!(code.contains(expected), "{expected}\nis not in\n{code}");
    }
    assert!(syn::parse_file(&code).unwrap().attrs.is_empty());
}

#[test]
fn reads_files_as_people_save_them() {
    let clean = generated(SIMPLE).unwrap();
    let marked = format!("\u{feff}{}", SIMPLE.replace('\n', "\r\n"));
    for saved in [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into_bytes(),
        SIMPLE.trim_end().into(),
        format!("#!/usr/bin/env cargo\n{SIMPLE}").into(),
    ] {
        assert_eq!(generated(saved).unwrap(), clean);
    }
}

#[test]
fn errors_say_where() {
    let deep = "(".repeat(50_000) + &")".repeat(50_000);
    let cases: [(&[u8], &[&str]); 8] = [
        (b"enum T {}", &["tokens.rs: no enum here derives"]),
        (b"// \xFF", &["tokens.rs: invalid UTF-8 at byte offset 3"]),
        (b"\nenum T { A B }", &["tokens.rs:2:12: not valid Rust"]),
        (b"\nenum T {", &["tokens.rs:2:8: not valid Rust"]),
        (deep.as_bytes(), &["tokens.rs:1:65: this is too deep"]),
        (
            b"#[derive(Lexer)] enum T {\n#[regex(\"ab(\")] A }\n#[derive(Lexer)] enum U {\n#[regex(\"b*\")] B }",
            &["tokens.rs:2:12: ", "\ntokens.rs:4:9: "],
        ),
        (
            b"#[derive(Lexer)] enum T {\n#[cfg(unix)] #[token(\"a\")] A }",
            &["tokens.rs:2:1: the rules of `T` depend on this condition"],
        ),
        (
            b"#[cfg_attr(unix, derive(Lexer))] enum T { #[token(\"a\")] A }",
            &["tokens.rs:1:1: the rules of `T` depend on this condition"],
        ),
    ];
    for (source, parts) in cases {
        let error = generated(source).unwrap_err();
        assert!(parts.iter().all(|part| error.contains(part)), "{error}");
    }
}

#[test]
fn reports_and_writes_only_changes() {
    let folder = tempfile::tempdir().unwrap();
    let (input, output) = (
        folder.path().join("in.rs"),
        folder.path().join("new/out.rs"),
    );
    let run = |source: &str| {
        fs::write(&input, source).unwrap();
        Options::new().out(&output).generate(&input)
    };
    let untouched = || fs::metadata(&output).unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;

    let report = run(SIMPLE).unwrap();
    assert_eq!(
        (
            &*report.lexers[0].name,
            &*report.lexers[0].explain().tokens[0].name
        ),
        ("T", "A")
    );
    let file = File::options().write(true).open(&output);
    file.unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    run(SIMPLE).unwrap();
    run("enum").unwrap_err();
    assert!(untouched());
    run(&SIMPLE.replace('b', "c")).unwrap();
    assert!(!untouched());
    assert_eq!(fs::read_dir(output.parent().unwrap()).unwrap().count(), 1);

    let error = Options::new().out(&input).generate(&input).unwrap_err();
    assert!(error.to_string().contains("its own source"));
}

#[test]
fn a_callback_may_hold_any_valid_rust() {
    for body in [
        "use {::core::str::FromStr}; u8::from_str(lex.slice()).is_ok()",
        "vec![{ use {::core::mem::size_of}; size_of::<u8>() }].is_empty()",
        "matches!({ use {::core::mem}; mem::size_of::<u8>() }, n @ 1.. if n > 0)",
        r#"unsafe extern "C" { safe fn abs(n: i32) -> i32; } abs(1) == 1"#,
        "macro_rules! yes { ($($any:tt)*) => { true }; } yes!(=> ;)",
    ] {
        let callback = format!("|lex| {{ {body} }}");
        let source = format!("#[derive(Lexer)] enum T {{ #[token(\"a\", {callback})] A }}");
        let mut builder = fsm_build::Builder::new("T");
        builder.rule("A", fsm_build::Rule::token("a").callback(&callback));
        for code in [generated(source).unwrap(), crate::built(&builder).unwrap()] {
            let bare = |text: &str| text.replace(char::is_whitespace, "");
            assert!(
                syn::parse_file(&code).is_ok() && bare(&code).contains(&bare(body)),
                "{code}"
            );
        }
    }
}

#[test]
fn many_conditions_are_one_message() {
    let rules = ["a", "b", "c"].map(|text| format!("#[cfg(unix)] #[token({text:?})] X{text},"));
    let error = generated(format!("#[derive(Lexer)] enum T {{ {} }}", rules.concat())).unwrap_err();
    assert_eq!(error.matches("depend on this condition").count(), 1);
    assert!(error.contains("and on 2 more"), "{error}");
}

#[test]
fn a_builder_can_drop_a_byte_order_mark() {
    let tables = |code: String| {
        code.lines()
            .find(|line| line.contains("*b\"fsm"))
            .unwrap()
            .trim()
            .to_owned()
    };
    let mut builder = fsm_build::Builder::new("T");
    let plain = tables(crate::built(builder.token("A", "a")).unwrap());
    let marked = tables(crate::built(builder.bom()).unwrap());
    let derived = generated(r#"#[derive(Lexer)] #[lexer(bom)] enum T { #[token("a")] A }"#);
    assert!(marked == tables(derived.unwrap()) && marked != plain);
}

#[test]
fn notes_are_given_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tokens.rs");
    let source = r#"#[derive(Lexer)] enum T { #[token(")", pop)] Close }"#;
    std::fs::write(&path, source).unwrap();
    for wanted in [false, true] {
        let mut options = fsm_build::Options::new();
        options.out(folder.path().join("out.rs")).notes(wanted);
        let lexer = &options.generate(&path).unwrap().lexers[0];
        assert_eq!(lexer.notes.len(), usize::from(wanted));
        assert_eq!(lexer.warnings.len(), 0);
    }
}
