//! Holds the lexer to Python's `tokenize`, on the standard library that is installed.

use std::fmt::{self, Write};
use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use super::lexer::tokens;

#[derive(Default)]
pub struct Report {
    pub files: usize,
    pub tokens: usize,
    pub bytes: usize,
    /// The files for which Python gives nothing to compare with, and why.
    pub left_out: Vec<String>,
    /// The first difference in each file that has one.
    pub differences: Vec<String>,
}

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
    let report = read(BufReader::new(python.stdout.take().expect("it is piped")));
    let status = python.wait()?;
    let report = report?;
    if !status.success() || report.files == 0 {
        let files = report.files;
        return Err(io::Error::other(format!(
            "python3 gave {files} files, {status}"
        )));
    }
    Ok(Some(report))
}

fn read(mut input: impl BufRead) -> io::Result<Report> {
    let mut report = Report::default();
    while let Some(header) = input.by_ref().lines().next().transpose()? {
        match header.splitn(3, ' ').collect::<Vec<_>>()[..] {
            ["-", "-", reason] => report.left_out.push(reason.to_owned()),
            [text, listing, path] => {
                let text = section(&mut input, text)?;
                report.compare(path, &text, &section(&mut input, listing)?);
            }
            _ => return Err(io::Error::other(format!("python3 wrote {header:?}"))),
        }
    }
    Ok(report)
}

fn section(input: impl Read, bytes: &str) -> io::Result<String> {
    io::read_to_string(input.take(bytes.parse().map_err(io::Error::other)?))
}

impl Report {
    fn compare(&mut self, path: &str, text: &str, expected: &str) {
        let mut found = String::new();
        for (kind, span) in tokens(text) {
            let kind = kind.unwrap_or("ERRORTOKEN");
            writeln!(found, "{kind} {} {}", span.start, span.end).expect("a string takes any text");
            self.tokens += 1;
        }
        self.files += 1;
        self.bytes += text.len();
        if found != expected {
            let mut pairs = found.lines().zip(expected.lines());
            let (ours, theirs) = pairs.find(|(a, b)| a != b).unwrap_or_default();
            self.differences
                .push(format!("{path}: `{ours}`, but tokenize gives `{theirs}`"));
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for reason in &self.left_out {
            writeln!(f, "left out {reason}")?;
        }
        for difference in &self.differences {
            writeln!(f, "{difference}")?;
        }
        let Report {
            files,
            tokens,
            bytes,
            ..
        } = self;
        let (differ, left_out) = (self.differences.len(), self.left_out.len());
        write!(f, "{files} files, {bytes} bytes, {tokens} tokens: ")?;
        write!(f, "{differ} files differ, {left_out} more are left out")
    }
}
