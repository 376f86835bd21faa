//! A lexer of Python 3.11, with indentation and no callbacks.
//!
//! `cargo run --example python -- FILE` lists the tokens of a UTF-8 file. With `--compare` in place
//! of the file, it checks kinds and spans against `tokenize` on Python's whole standard library.

#[path = "../common/command.rs"]
mod command;
mod compare;
mod lexer;
#[path = "../common/report.rs"]
mod report;

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    let list = |path: &str, text: &str| command::list(path, text, lexer::tokens(text));
    command::run("python", list, compare)
}

fn compare() -> io::Result<bool> {
    let report = compare::standard_library(None)?;
    let report = report.ok_or(io::Error::other("python3 is not installed"))?;
    println!("{report}");
    Ok(report.differences.is_empty())
}
