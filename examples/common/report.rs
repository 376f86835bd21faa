//! Compares a lexer with the output of a reference tokenizer, and counts the differences.
//!
//! For each file, the reference writes a line `TEXT_BYTES TOKEN_BYTES PATH`, the text as UTF-8, and
//! a line `KIND START END` for each token, in byte offsets. For a file that gives nothing to compare
//! with, it writes `- - PATH: REASON`.

use std::fmt;
use std::io::{self, BufRead, Read};

use fsm_lex::Span;

/// The kind and the span of a token.
pub type Entry<'a> = (&'a str, Span);

#[derive(Default)]
pub struct Report {
    pub files: usize,
    pub tokens: usize,
    pub bytes: usize,
    /// The files for which the reference gives nothing to compare with, and why.
    pub left_out: Vec<String>,
    /// The first difference in each file that has one.
    pub differences: Vec<String>,
}

impl Report {
    /// Calls `lex` with the text and the reference's tokens of each file. No files is an error.
    pub fn read(
        mut input: impl BufRead,
        mut lex: impl FnMut(&str, &[Entry]) -> Vec<Entry<'static>>,
    ) -> io::Result<Report> {
        let mut report = Report::default();
        while let Some(header) = input.by_ref().lines().next().transpose()? {
            match header.splitn(3, ' ').collect::<Vec<_>>()[..] {
                ["-", "-", reason] => report.left_out.push(reason.to_owned()),
                [text, listing, path] => {
                    let text = section(&mut input, text)?;
                    let listing = section(&mut input, listing)?;
                    let expected = listing.lines().map(entry).collect::<Option<Vec<_>>>();
                    let expected = expected.ok_or_else(|| malformed(&header))?;
                    report.add(path, &text, &lex(&text, &expected), &expected);
                }
                _ => return Err(malformed(&header)),
            }
        }
        if report.files == 0 {
            return Err(io::Error::other("the reference gave no files"));
        }
        Ok(report)
    }

    /// Counts one file.
    pub fn add(&mut self, path: &str, text: &str, found: &[Entry], expected: &[Entry]) {
        self.files += 1;
        self.bytes += text.len();
        self.tokens += expected.len();
        if found != expected {
            let same = found.iter().zip(expected).take_while(|(a, b)| a == b);
            let first = same.count();
            let [ours, theirs] = [found, expected].map(|tokens| match tokens.get(first) {
                Some((kind, span)) => format!("{kind} at {span:?}"),
                None => "the end".to_owned(),
            });
            self.differences
                .push(format!("{path}: {ours}, but the reference gives {theirs}"));
        }
    }
}

fn section(input: impl Read, bytes: &str) -> io::Result<String> {
    let bytes = bytes.parse().map_err(io::Error::other)?;
    let text = io::read_to_string(input.take(bytes))?;
    if (text.len() as u64) < bytes {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(text)
}

fn entry(line: &str) -> Option<Entry<'_>> {
    let (kind, span) = line.split_once(' ')?;
    let (start, end) = span.split_once(' ')?;
    Some((kind, start.parse().ok()?..end.parse().ok()?))
}

fn malformed(header: &str) -> io::Error {
    io::Error::other(format!("the reference wrote a bad record at {header:?}"))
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
