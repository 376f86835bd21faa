//! `fsm lex --count`: how many tokens of each kind a text has, and how quickly they are found.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use fsm_core::{ModeId, Tables};
use serde_json::{Map, json};

use super::item::{ERROR, Kind};
use crate::render::count;

pub struct Counts<'a> {
    by_name: HashMap<&'a str, usize>,
    errors: usize,
    bytes: usize,
    seconds: f64,
}

impl<'a> Counts<'a> {
    /// Times the scanner alone over the text. Nothing is counted yet.
    pub fn timed(tables: &Tables, text: &[u8], mode: ModeId) -> Self {
        let mut tokens = tables.tokens(text);
        if mode != ModeId::MAIN {
            tokens.push_mode(mode).expect("an empty stack has room");
        }
        let start = Instant::now();
        tokens.for_each(|item| drop(black_box(item)));
        Counts {
            seconds: start.elapsed().as_secs_f64(),
            by_name: HashMap::new(),
            errors: 0,
            bytes: text.len(),
        }
    }

    pub fn add(&mut self, kind: &Kind<'a>) {
        match kind {
            Kind::Token(name) => *self.by_name.entry(name).or_default() += 1,
            Kind::Error(_) => self.errors += 1,
            Kind::Skip => {}
        }
    }

    pub fn print(&self, out: &mut impl Write, as_json: bool) -> io::Result<()> {
        let mut rows = Vec::from_iter(self.by_name.iter().map(|(&name, &count)| (name, count)));
        rows.sort_by_key(|&(name, count)| (Reverse(count), name));
        let (tokens, bytes, seconds) =
            (rows.iter().map(|row| row.1).sum(), self.bytes, self.seconds);
        if as_json {
            let counts = Map::from_iter(
                rows.iter()
                    .map(|&(name, count)| (name.into(), count.into())),
            );
            let all = json!({"counts": counts, "tokens": tokens, "errors": self.errors, "bytes": bytes, "seconds": seconds});
            return writeln!(out, "{all}");
        }
        rows.extend((self.errors > 0).then_some((ERROR, self.errors)));
        let width = rows
            .iter()
            .map(|row| row.1.to_string().len())
            .max()
            .unwrap_or(0);
        for (name, count) in rows {
            writeln!(out, "{count:>width$}  {name}")?;
        }
        let speed = bytes as f64 / 1e6 / seconds.max(1e-9);
        let [tokens, bytes] = [count(tokens, "token"), count(bytes, "byte")];
        writeln!(
            out,
            "{tokens} in {bytes}, scanned in {:.1} ms: {speed:.0} MB/s",
            seconds * 1e3
        )
    }
}
