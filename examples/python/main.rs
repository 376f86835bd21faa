//! A lexer of Python 3.11, with indentation and no callbacks.
//!
//! `cargo run --example python -- FILE` lists the tokens of a UTF-8 file. With `--compare` in place
//! of the file, it checks kinds and spans against `tokenize` on Python's whole standard library.

mod compare;
mod lexer;

use std::io::{self, Write};
use std::process::ExitCode;

use fsm_lex::LineIndex;

fn main() -> ExitCode {
    let Some(argument) = std::env::args().nth(1) else {
        eprintln!("usage: python FILE, or python --compare");
        return ExitCode::from(2);
    };
    let clean = match argument.as_str() {
        "--compare" => compare(),
        path => list(path),
    };
    match clean {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{argument}: {error}");
            ExitCode::from(2)
        }
    }
}

fn compare() -> io::Result<bool> {
    let report = compare::standard_library(None)?;
    let report = report.ok_or(io::Error::other("python3 is not installed"))?;
    println!("{report}");
    Ok(report.differences.is_empty())
}

fn list(path: &str) -> io::Result<bool> {
    let text = std::fs::read_to_string(path)?;
    let index = LineIndex::new(&text);
    let mut output = io::stdout().lock();
    let mut clean = true;
    for (kind, span) in lexer::tokens(&text) {
        let position = index.position(span.start);
        match kind {
            Ok(kind) => writeln!(output, "{position}\t{kind}\t{:?}", &text[span])?,
            Err(error) => {
                eprintln!("{path}:{position}: {error}");
                clean = false;
            }
        }
    }
    Ok(clean)
}
