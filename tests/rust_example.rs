//! The Rust example against rustc's lexer, on this repository or on the directory `RUST_SOURCES`.
//!
//! rustc's lexer gives each character of an operator alone, and does not know keywords or tuple
//! indices. The tokens of both sides are brought to that form.

#[expect(dead_code, reason = "the example's command line is not run")]
#[path = "../examples/rust.rs"]
mod example;
#[expect(
    dead_code,
    reason = "this reference is a library, and writes no records"
)]
#[path = "../examples/common/report.rs"]
mod report;

use std::path::{Path, PathBuf};
use std::{env, fs};

use example::Token;
use ra_ap_rustc_lexer::{DocStyle, LiteralKind, TokenKind, strip_shebang, tokenize};
use report::{Entry, Report};

fn characters(span: std::ops::Range<usize>) -> impl Iterator<Item = Entry<'static>> {
    span.map(|offset| ("character", offset..offset + 1))
}

fn ours(text: &str) -> Vec<Entry<'static>> {
    let mut entries = Vec::new();
    for (token, span) in Token::lexer(text).spanned() {
        let is_word = |c: char| c == '_' || c.is_alphabetic();
        let kind = match token {
            Err(()) => "error",
            Ok(Token::Shebang) => "shebang",
            Ok(Token::LineComment | Token::BlockComment) => "comment",
            Ok(Token::OuterDocComment) => "outer doc",
            Ok(Token::InnerDocComment) => "inner doc",
            Ok(Token::RawIdentifier) => "raw word",
            Ok(Token::Lifetime) => "lifetime",
            Ok(Token::Integer) => "integer",
            Ok(Token::Float) => "float",
            Ok(Token::Char | Token::Byte) => "char",
            Ok(Token::String | Token::ByteString | Token::CString) => "string",
            Ok(Token::RawString | Token::RawByteString | Token::RawCString) => "raw string",
            Ok(token) if token == Token::Identifier || text[span.start..].starts_with(is_word) => {
                "word"
            }
            Ok(_) => {
                entries.extend(characters(span));
                continue;
            }
        };
        entries.push((kind, span));
    }
    entries
}

fn rustc(text: &str) -> Vec<Entry<'static>> {
    use LiteralKind::*;
    let mut end = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    let mut entries = Vec::new();
    if let Some(length) = strip_shebang(&text[end..]) {
        entries.push(("shebang", end..end + length));
        end += length;
    }
    for token in tokenize(&text[end..]) {
        let span = end..end + token.len as usize;
        end = span.end;
        let before = &text[..span.start];
        let is_index = before.ends_with('.') && !before.ends_with("..");
        let kind = match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::LineComment { doc_style } | TokenKind::BlockComment { doc_style, .. } => {
                match doc_style {
                    None => "comment",
                    Some(DocStyle::Outer) => "outer doc",
                    Some(DocStyle::Inner) => "inner doc",
                }
            }
            TokenKind::Ident | TokenKind::UnknownPrefix => "word",
            TokenKind::RawIdent => "raw word",
            TokenKind::Lifetime { .. } | TokenKind::RawLifetime => "lifetime",
            TokenKind::Literal { kind, suffix_start } => match kind {
                Int { .. } | Float { .. } if is_index => "character",
                Int { .. } => match &text[span.start + suffix_start as usize..end] {
                    "f16" | "f32" | "f64" | "f128" => "float",
                    _ => "integer",
                },
                Float { .. } => "float",
                Char { .. } | Byte { .. } => "char",
                Str { .. } | ByteStr { .. } | CStr { .. } => "string",
                RawStr { .. } | RawByteStr { .. } | RawCStr { .. } => "raw string",
            },
            _ => "character",
        };
        match kind {
            "character" => entries.extend(characters(span)),
            _ => entries.push((kind, span)),
        }
    }
    entries
}

#[test]
fn files_lex_as_in_rustc() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let directories = match env::var_os("RUST_SOURCES") {
        Some(directory) => vec![PathBuf::from(directory)],
        None => ["src", "tests/lexers", "fsm-build/src", "fsm-core/src"]
            .map(|directory| root.join(directory))
            .into(),
    };
    let mut files = Vec::new();
    for directory in directories {
        example::walk(&directory, &mut files).unwrap();
    }
    let mut report = Report::default();
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        report.add(&file.to_string_lossy(), &text, &ours(&text), &rustc(&text));
    }
    println!("{report}");
    assert!(report.files > 0 && report.differences.is_empty());
}

#[test]
fn rare_tokens_lex_as_in_rustc() {
    for text in [
        r######"r"" r#"a"b"# br##"a"#b"## cr#####"a"####"#####; r#"a"## r#a"######,
        "/**/ /***/ /** a */ /*! /* /* /* a */ */ */ */ /* /** /*! /*/ a */ */ */ */ b",
        "1. 1..2 1.max(2) 1._a 1.é 1.0e-3f32 1f64 x.0.1 1.",
        "#!/bin/sh\n'a' 'a 'r#a b'\\'' \"a\"suffix",
    ] {
        assert_eq!(ours(text), rustc(text), "{text}");
    }
}

#[test]
fn the_suffix_of_a_raw_string_is_a_token_of_its_own() {
    assert_eq!(ours(r#"r"a"b"#), [("raw string", 0..4), ("word", 4..5)]);
}

#[test]
fn an_unclosed_token_is_an_error_to_the_end() {
    for text in [r###"r##"a"# b"###, "/* /* a */ b", "/*! a"] {
        assert_eq!(ours(text), [("error", 0..text.len())], "{text}");
    }
}
