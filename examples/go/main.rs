//! A lexer of Go, with its inserted semicolons and no callbacks.
//!
//! `cargo run --example go -- FILE` lists the tokens of a file. With `--compare` in place of the
//! file, it checks kinds and spans against the output of `reference.go`, which it reads from
//! standard input. `scripts/compare_go` runs the two on Go's standard library.

#[path = "../common/command.rs"]
mod command;
mod lexer;
#[path = "../common/report.rs"]
mod report;

use std::io;
use std::process::ExitCode;

use lexer::Token;
use report::{Entry, Report};

fn main() -> ExitCode {
    command::run("go", list, compare)
}

fn list(path: &str, text: &str) -> io::Result<bool> {
    let tokens = Token::lexer(text).spanned();
    let kinds = tokens.map(|(token, span)| (token.map(Token::kind).or(Err("no token")), span));
    command::list(path, text, kinds)
}

fn compare() -> io::Result<bool> {
    let report = Report::read(io::stdin().lock(), |text, _| entries(text))?;
    println!("{report}");
    Ok(report.differences.is_empty())
}

fn entries(text: &str) -> Vec<Entry<'static>> {
    let mut entries = Vec::new();
    for (token, mut span) in Token::lexer(text).spanned() {
        // Where a comment is the semicolon, `go/scanner` points at its first line ending.
        if let (Ok(Token::InsertedSemicolon), Some(at)) = (token, text[span.clone()].find('\n')) {
            span = span.start + at..span.start + at + 1;
        }
        entries.push((token.map_or("ILLEGAL", Token::kind), span));
    }
    entries
}
