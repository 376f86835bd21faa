//! `fsm lex`: runs the real scanner over a text, with tables built on the spot.

use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::PathBuf;

use fsm_build::internal::VariantId;
use fsm_core::Tables;

use crate::input;
use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::{self, count};

/// Tokenize a file or standard input
///
/// Prints a line for each token: its range in bytes, its name and its text. Callbacks are not
/// run, so a rule always gives its own variant.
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
}

const AFTER_HELP: &str = "\
Examples:
  fsm lex src/tokens.rs input.txt
  echo 'let x = 1' | fsm lex src/tokens.rs --json

Exit status: 0 fine, 1 bad rules or text that no rule matches, 2 usage or I/O.";

const ERROR: &str = "(error)";

pub fn run(args: &Args) -> Outcome {
    let lexer = args.lexer.one()?;
    let (spec, compiled) = lexer.built().ok_or(Failure::Findings)?;
    let text = input::read(args.input.as_deref(), spec.rule_set.unit)?;
    let names: Vec<_> = spec.variants.iter().map(|it| it.name.to_string()).collect();

    let tables = Tables::new(compiled.table_bytes());
    let scanned = tables
        .tokens(&text)
        .filter_map(|(result, span)| match result {
            Ok(rule) => Some((Some(spec.rules[rule.index()].variant?), span)),
            Err(_) => Some((spec.unmatched, span)),
        });
    let eof = spec.eof.map(|eof| (Some(eof), text.len()..text.len()));

    let columns = Columns {
        range: 2 * text.len().to_string().len() + 2,
        name: names.iter().map(String::len).fold(ERROR.len(), usize::max),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut errors = 0;
    let mut first_error = None;
    for (variant, span) in scanned.chain(eof) {
        if variant.is_none() {
            errors += 1;
            first_error.get_or_insert(span.start);
        }
        let token = Token {
            name: variant.map(|VariantId(index)| names[index].as_str()),
            text: &text[span.clone()],
            span,
        };
        let written = if args.json {
            token.json(&mut out)
        } else {
            token.row(&mut out, &columns)
        };
        written.map_err(Failure::Output)?;
    }
    out.flush().map_err(Failure::Output)?;

    let Some(offset) = first_error else {
        return Ok(());
    };
    let line = text[..offset].split(|&byte| byte == b'\n').count();
    let places = count(errors, "place");
    render::error(&format!(
        "no rule matches in {places}, first at offset {offset}, on line {line}"
    ));
    Err(Failure::Findings)
}

struct Columns {
    range: usize,
    name: usize,
}

struct Token<'a> {
    name: Option<&'a str>,
    span: Range<usize>,
    text: &'a [u8],
}

impl Token<'_> {
    fn row(&self, out: &mut impl Write, columns: &Columns) -> io::Result<()> {
        let range = format!("{:?}", self.span);
        let name = self.name.unwrap_or(ERROR);
        write!(out, "{range:0$}  {name:1$}  ", columns.range, columns.name)?;
        match str::from_utf8(self.text) {
            Ok(text) => writeln!(out, "{text:?}"),
            Err(_) => writeln!(out, "b\"{}\"", self.text.escape_ascii()),
        }
    }

    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let Range { start, end } = self.span;
        write!(out, r#"{{"token":"#)?;
        serde_json::to_writer(&mut *out, &self.name)?;
        write!(out, r#","start":{start},"end":{end},"text":"#)?;
        serde_json::to_writer(&mut *out, &String::from_utf8_lossy(self.text))?;
        if str::from_utf8(self.text).is_err() {
            write!(out, r#","bytes":"#)?;
            serde_json::to_writer(&mut *out, self.text)?;
        }
        writeln!(out, "}}")
    }
}
