//! `fsm lex`: runs the real scanner over a text, with tables built on the spot.

mod count;
mod fields;
mod item;
mod modes;
mod scan;
mod unterminated;
mod why;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use fsm_core::{ModeId, Tables};

use self::count::Counts;
use self::item::{Cause, Columns, ERROR, Item, Kind};
use self::scan::Scan;
use self::why::Why;
use crate::input;
use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::{self, count};

/// Marks a token whose rule has a callback.
pub const NOT_RUN: &str = "(callback not run)";

/// The most bytes of a text that a sentence quotes. Every token may have a rejected match that runs
/// to the end of the text.
const LONGEST_EXCERPT: usize = 40;

/// Tokenize a file, standard input or a text
///
/// Prints a line for each token: its range in bytes, its name and its text, and under it
/// its named groups. Callbacks are not run, so a rule always gives its own variant; such tokens
/// are marked.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexer: LexerArgs,

    /// The text: UTF-8, or UTF-16 with a byte-order mark [default: standard input]
    input: Option<PathBuf>,

    /// Tokenize this text, exactly as it is given
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<OsString>,

    /// Start in this mode, as if `main` had pushed it
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// Print a JSON object a line: token (null for an error), start, end and text
    #[arg(long)]
    json: bool,

    /// Say which other rules matched at each token, and why they lost or were rejected
    #[arg(long)]
    why: bool,

    /// Print how many tokens of each kind there are, and the throughput, in place of the tokens
    #[arg(long, conflicts_with = "why")]
    count: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm lex src/tokens.rs input.txt
  echo 'let x = 1' | fsm lex src/tokens.rs --json
  fsm lex src/tokens.rs --text 'letter' --why
  fsm lex src/tokens.rs large.txt --count
  fsm lex --text 'a ${b}' --mode string

Exit status: 0 fine, 1 bad rules or errors in the text, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let lexer = args.lexer.one()?.lexer;
    let (spec, compiled) = lexer.built().ok_or(Failure::Findings)?;
    let mode = (args.mode.as_ref()).map_or(Ok(ModeId::MAIN), |name| modes::named(spec, name))?;
    let (origin, bytes) = match &args.text {
        Some(text) => ("the text".to_owned(), text.as_encoded_bytes().to_vec()),
        None => input::bytes(args.input.as_deref())?,
    };
    let text = input::prepare(&origin, bytes, &spec.rule_set)?;
    let names: Vec<_> = spec.variants.iter().map(|it| it.name.to_string()).collect();

    let columns = Columns {
        range: 2 * text.len().to_string().len() + 2,
        name: names.iter().map(String::len).fold(ERROR.len(), usize::max),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut counts = args
        .count
        .then(|| Counts::timed(&compiled.tables(), &text, mode));
    let mut print = |item| -> Outcome {
        let item: Item = item;
        match &mut counts {
            Some(counts) => counts.add(&item.kind),
            None if args.json => item.json(&mut out).map_err(Failure::Output)?,
            None => item.row(&mut out, &columns).map_err(Failure::Output)?,
        }
        Ok(())
    };

    // A skip may enter a mode.
    let changes_mode = (spec.rule_set.rules.iter()).any(|it| it.skip && it.mode_change.is_some());
    let with_skips =
        (args.why || changes_mode).then(|| compiled.table_bytes_with_skips(&spec.rule_set));
    let bytes = with_skips.as_deref().unwrap_or(compiled.table_bytes());
    let tables = Tables::new(bytes);
    let mut scan = Scan::new(
        (spec, compiled),
        &names,
        (&tables, bytes),
        &text,
        mode,
        args.why,
    );
    let mut errors = Errors::default();
    while let Some(item) = scan.next_item() {
        if let Kind::Error(cause) = &item.kind {
            match &item.unterminated {
                Some(message) => errors.unterminated = Some((message.clone(), item.span.start)),
                None => errors.add(cause, item.span.start),
            }
        }
        if item.kind != Kind::Skip || item.why.as_ref().is_some_and(Why::beats_a_token) {
            print(item)?;
        }
    }
    if let Some(end) = scan.end() {
        print(end)?;
    }
    if let Some(counts) = counts {
        counts.print(&mut out, args.json).map_err(Failure::Output)?;
    }
    out.flush().map_err(Failure::Output)?;
    if let Some(note) = scan.open_modes.note(spec, &text) {
        render::note(&note);
    }
    errors.report(&text)
}

fn line_at(text: &[u8], offset: usize) -> usize {
    text[..offset].split(|&byte| byte == b'\n').count()
}

/// As [`quoted`], and cut if it is long.
fn quoted_start(text: &[u8]) -> String {
    if text.len() <= LONGEST_EXCERPT {
        return quoted(text);
    }
    let starts_character = |&at: &usize| !matches!(text[at], 0x80..0xC0);
    let cut = (LONGEST_EXCERPT - 3..=LONGEST_EXCERPT).rfind(starts_character);
    format!("{}…", quoted(&text[..cut.unwrap_or(LONGEST_EXCERPT)]))
}

/// A text in quotes, as a byte string if it is not UTF-8.
pub fn quoted(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}

#[derive(Default)]
struct Errors {
    /// Each cause of error, with its first offset and how often it came.
    causes: Vec<(Cause, usize, usize)>,
    /// The message for a token that the end of the text cuts short, and its offset.
    unterminated: Option<(String, usize)>,
}

impl Errors {
    fn add(&mut self, error: &Cause, offset: usize) {
        match self.causes.iter_mut().find(|(known, ..)| known == error) {
            Some((.., times)) => *times += 1,
            None => self.causes.push((error.clone(), offset, 1)),
        }
    }

    fn report(&self, text: &[u8]) -> Outcome {
        for &(ref error, offset, times) in &self.causes {
            let line = line_at(text, offset);
            let places = count(times, "place");
            render::error(&format!(
                "{error} in {places}, first at offset {offset}, on line {line}"
            ));
        }
        if let Some((message, offset)) = &self.unterminated {
            let line = line_at(text, *offset);
            render::error(&format!(
                "{message}; it starts at offset {offset}, on line {line}"
            ));
        }
        (self.causes.is_empty() && self.unterminated.is_none())
            .then_some(())
            .ok_or(Failure::Findings)
    }
}
