//! A lexer of JavaScript, with regex literals, nested templates and no callbacks.
//!
//! `cargo run --example javascript -- FILE` lists the tokens of a UTF-8 file. With `--compare` in
//! place of the file, it checks kinds and spans against the output of `reference.cjs`, which it
//! reads from standard input. `scripts/compare_javascript` runs the two on some npm packages.

#[path = "../common/command.rs"]
mod command;
mod compare;
mod lexer;
#[path = "../common/report.rs"]
mod report;

use std::io;
use std::process::ExitCode;

use compare::Slashes;
use lexer::Token;
use report::Report;

fn main() -> ExitCode {
    command::run("javascript", list, compare)
}

fn list(path: &str, text: &str) -> io::Result<bool> {
    let tokens = Token::lexer(text).spanned();
    let kinds = tokens.map(|(token, span)| (token.map(Token::kind).or(Err("no token")), span));
    command::list(path, text, kinds)
}

fn compare() -> io::Result<bool> {
    let mut slashes = Slashes::default();
    let report = Report::read(io::stdin().lock(), |text, tokens| slashes.lex(text, tokens))?;
    println!("{slashes}{report}");
    Ok(report.differences.is_empty())
}
