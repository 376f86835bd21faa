//! What is measured: a scenario, on parts of a text that have some size.

use harness::Trace;

/// How much of a text is used. It is far more than a branch predictor can learn.
const MOST_BYTES: usize = if cfg!(debug_assertions) {
    400_000
} else {
    3_000_000
};

pub struct Workload {
    pub name: &'static str,
    pub scenario: &'static str,
    pub size: Size,
    pub start: Start,
}

/// How much text each lexer gets.
#[derive(Clone, Copy)]
pub enum Size {
    /// A line. Comments and strings that span lines are cut, and give errors.
    Line,
    /// This many bytes, and the rest of the last token.
    Bytes(usize),
    Whole,
}

#[derive(Clone, Copy)]
pub enum Start {
    /// The code and the tables have been used before.
    Warm,
    /// Each part is the first text of a new process.
    NewProcess,
}

macro_rules! workloads {
    ($($start:ident $scenario:literal: $($label:literal $size:expr),+;)*) => {
        &[$($(Workload {
            name: concat!($scenario, "-", $label),
            scenario: $scenario,
            size: $size,
            start: Start::$start,
        },)+)*]
    };
}

pub const WORKLOADS: &[Workload] = {
    use Size::{Bytes, Line, Whole};
    workloads! {
        Warm "collecting": "line" Line, "256B" Bytes(256), "1KB" Bytes(1_000), "8KB" Bytes(8_000), "100KB" Bytes(100_000);
        Warm "branching": "line" Line, "256B" Bytes(256), "1KB" Bytes(1_000), "8KB" Bytes(8_000), "100KB" Bytes(100_000);
        Warm "payload": "1KB" Bytes(1_000);
        Warm "clone": "1KB" Bytes(1_000);
        Warm "morph": "1KB" Bytes(1_000);
        Warm "bump": "1KB" Bytes(1_000);
        NewProcess "hashing": "first-1KB" Bytes(1_000), "first-20KB" Bytes(20_000), "first-200KB" Bytes(200_000);
        Warm "hashing": "whole" Whole;
        Warm "bulk": "1KB" Bytes(1_000), "whole" Whole;
    }
};

impl Size {
    /// The parts of the text. A text of one line has no lines worth the name, and gives `None`.
    pub fn split(self, text: &str, tokens: impl FnOnce() -> Trace) -> Option<Vec<&str>> {
        let mut parts = match self {
            Size::Whole if !cfg!(debug_assertions) => return Some(vec![text]),
            Size::Whole => between_tokens(text, MOST_BYTES, &tokens()),
            Size::Bytes(size) => between_tokens(text, size, &tokens()),
            Size::Line => text.lines().nth(1).map(|_| text.lines().collect())?,
        };
        let mut before = 0;
        parts.retain(|part| {
            before += part.len();
            before - part.len() < MOST_BYTES
        });
        Some(parts)
    }
}

fn between_tokens<'a>(text: &'a str, size: usize, tokens: &Trace) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (_, span) in &tokens.0 {
        if span.end - start >= size {
            parts.push(&text[start..span.end]);
            start = span.end;
        }
    }
    parts
}
