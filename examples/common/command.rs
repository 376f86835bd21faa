//! The command line of the examples that have a reference tokenizer: `FILE`, or `--compare`.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use fsm_lex::{LineIndex, Span};

/// The exit status is 1 if the chosen function gives `false`, and 2 for bad usage or an error.
pub fn run(
    name: &str,
    list: impl FnOnce(&str, &str) -> io::Result<bool>,
    compare: impl FnOnce() -> io::Result<bool>,
) -> ExitCode {
    let Some(argument) = std::env::args().nth(1) else {
        eprintln!("usage: {name} FILE, or {name} --compare");
        return ExitCode::from(2);
    };
    let clean = match argument.as_str() {
        "--compare" => compare(),
        path => std::fs::read_to_string(path).and_then(|text| list(path, &text)),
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

/// Prints the tokens of a file, and returns whether there was no error among them.
pub fn list(
    path: &str,
    text: &str,
    tokens: impl Iterator<Item = (Result<impl Display, impl Display>, Span)>,
) -> io::Result<bool> {
    let index = LineIndex::new(text);
    let mut output = io::stdout().lock();
    let mut clean = true;
    for (kind, span) in tokens {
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
