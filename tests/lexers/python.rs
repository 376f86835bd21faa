//! The Python example against `tokenize`, on a sample of the standard library.

#[path = "../../examples/python/compare.rs"]
mod compare;
#[path = "../../examples/python/lexer.rs"]
mod lexer;
#[path = "../../examples/common/report.rs"]
mod report;

use std::io::{Write, stderr};

#[test]
fn python_lexes_as_in_tokenize() {
    match compare::standard_library(Some(40)).unwrap() {
        Some(report) => assert!(report.differences.is_empty(), "{report}"),
        None if std::env::var_os("CI").is_some() => panic!("CI must have python3"),
        // The test harness would hide what `eprintln!` writes.
        None => stderr()
            .write_all(b"skipped the comparison with tokenize: no python3\n")
            .unwrap(),
    }
}

#[test]
fn bad_python_is_an_error() {
    for text in ["'a\n'", "'''a'", "a ? b", "a \\ b", "if a:\n    b\n  c\n"] {
        assert!(
            lexer::tokens(text).any(|(kind, _)| kind.is_err()),
            "{text:?}"
        );
    }
}
