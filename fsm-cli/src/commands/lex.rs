//! `fsm lex`: runs the real scanner over a text, with tables built on the spot.

mod fields;
mod item;
mod scan;
mod why;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use fsm_core::Tables;

use self::item::{Cause, Columns, ERROR, Item, Kind};
use self::scan::Scan;
use self::why::Why;
use crate::input;
use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::{self, count};

/// Tokenize a file or standard input
///
/// Prints a line for each token: its range in bytes, its name and its text, and under it
/// its named groups. Callbacks are not run, so a rule always gives its own variant.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexer: LexerArgs,

    /// The text: UTF-8, or UTF-16 with a byte-order mark [default: standard input]
    input: Option<PathBuf>,

    /// Print a JSON object a line: token (null for an error), start, end and text
    #[arg(long)]
    json: bool,

    /// Say which other rules matched at each token, and why they lost or were rejected
    #[arg(long)]
    why: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm lex src/tokens.rs input.txt
  echo 'let x = 1' | fsm lex src/tokens.rs --json
  echo 'letter' | fsm lex src/tokens.rs --why

Exit status: 0 fine, 1 bad rules or errors in the text, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let lexer = args.lexer.one()?.lexer;
    let (spec, compiled) = lexer.built().ok_or(Failure::Findings)?;
    let text = input::read(args.input.as_deref(), &spec.rule_set)?;
    let names: Vec<_> = spec.variants.iter().map(|it| it.name.to_string()).collect();

    let columns = Columns {
        range: 2 * text.len().to_string().len() + 2,
        name: names.iter().map(String::len).fold(ERROR.len(), usize::max),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut print = |item: &Item| {
        let written = if args.json {
            item.json(&mut out)
        } else {
            item.row(&mut out, &columns)
        };
        written.map_err(Failure::Output)
    };

    let with_skips = (args.why).then(|| compiled.table_bytes_with_skips(&spec.rule_set));
    let tables = Tables::new(with_skips.as_deref().unwrap_or(compiled.table_bytes()));
    let mut scan = Scan::new((spec, compiled), &names, &tables, &text, args.why);
    let mut errors = Errors::default();
    while let Some(item) = scan.next_item() {
        if let Kind::Error(cause) = &item.kind {
            errors.add(cause, item.span.start);
        }
        if item.kind != Kind::Skip || item.why.as_ref().is_some_and(Why::beats_a_token) {
            print(&item)?;
        }
    }
    if let Some(end) = scan.end() {
        print(&end)?;
    }
    out.flush().map_err(Failure::Output)?;
    errors.report(&text)
}

/// A text in quotes, as a byte string if it is not UTF-8.
pub fn quoted(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}

/// Each cause of error, with its first offset and how often it came.
#[derive(Default)]
struct Errors(Vec<(Cause, usize, usize)>);

impl Errors {
    fn add(&mut self, error: &Cause, offset: usize) {
        match self.0.iter_mut().find(|(known, ..)| known == error) {
            Some((.., times)) => *times += 1,
            None => self.0.push((error.clone(), offset, 1)),
        }
    }

    fn report(&self, text: &[u8]) -> Outcome {
        for &(ref error, offset, times) in &self.0 {
            let line = text[..offset].split(|&byte| byte == b'\n').count();
            let places = count(times, "place");
            render::error(&format!(
                "{error} in {places}, first at offset {offset}, on line {line}"
            ));
        }
        self.0.is_empty().then_some(()).ok_or(Failure::Findings)
    }
}
