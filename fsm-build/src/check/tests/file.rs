//! Compiles an enum as `fsm check` does, and lexes with its tables.

use crate::files::{Lexer, Source};
use crate::internal::{Method, Severity};

pub fn compile(items: &str) -> Lexer {
    let source = Source {
        path: "tokens.rs".into(),
        text: format!("#[derive(Lexer)] {items}"),
    };
    let file = source.parse().unwrap();
    let method = Method {
        notes: true,
        ..Method::default()
    };
    source.token_enums(&file).unwrap()[0].compile(&source, Severity::Warning, method)
}

pub fn messages(lexer: &Lexer) -> Vec<&str> {
    let found = lexer.findings.iter().chain(&lexer.notes);
    found.map(|it| it.message.as_str()).collect()
}

/// The names of the tokens, with `?` for an error.
pub fn lex(lexer: &Lexer, text: &str) -> String {
    let (spec, compiled) = lexer.built().unwrap();
    let tables = compiled.tables();
    let names = tables
        .tokens(text.as_bytes())
        .map(|(rule, _)| rule.map_or("?".to_owned(), |rule| spec.rule_name(rule)));
    names.collect::<Vec<_>>().join(" ")
}
