//! Holds the lexer to Python's `tokenize`, on the standard library that is installed.

use std::io::{self, BufReader};
use std::process::{Command, Stdio};

use super::lexer::tokens;
use super::report::Report;

/// Compares a seeded sample of so many files, or all. `None` if there is no `python3`.
pub fn standard_library(sample: Option<usize>) -> io::Result<Option<Report>> {
    let python = Command::new("python3")
        .args(["-I", "-c", include_str!("reference.py")])
        .args(sample.map(|files| files.to_string()))
        .stdout(Stdio::piped())
        .spawn();
    let mut python = match python {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        python => python?,
    };
    let output = BufReader::new(python.stdout.take().expect("it is piped"));
    let report = Report::read(output, |text, _| {
        tokens(text)
            .map(|(kind, span)| (kind.unwrap_or("ERRORTOKEN"), span))
            .collect()
    });
    let status = python.wait()?;
    let report = report?;
    if !status.success() {
        return Err(io::Error::other(format!("python3 ended with {status}")));
    }
    Ok(Some(report))
}
