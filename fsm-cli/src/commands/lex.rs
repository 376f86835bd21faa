//! `fsm lex`: runs the real scanner over a text, with tables built on the spot.

mod why;

use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::PathBuf;

use fsm_build::internal::VariantId;
use fsm_core::{Referee, ScanError, Tables};

use self::why::Why;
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

    /// Say which other rules matched at each token, and why they lost
    #[arg(long)]
    why: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm lex src/tokens.rs input.txt
  echo 'let x = 1' | fsm lex src/tokens.rs --json
  echo 'letter' | fsm lex src/tokens.rs --why

Exit status: 0 fine, 1 bad rules or errors in the text, 2 usage or I/O.";

const ERROR: &str = "(error)";
const SKIP: &str = "(skip)";

pub fn run(args: &Args) -> Outcome {
    let lexer = args.lexer.one()?;
    let (spec, compiled) = lexer.built().ok_or(Failure::Findings)?;
    let text = input::read(args.input.as_deref(), &spec.rule_set)?;
    let names: Vec<_> = spec.variants.iter().map(|it| it.name.to_string()).collect();
    let name = |VariantId(index)| names[index].as_str();

    let columns = Columns {
        range: 2 * text.len().to_string().len() + 2,
        name: names.iter().map(String::len).fold(ERROR.len(), usize::max),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut print = |kind, span: Range<usize>, why| {
        let token = Token {
            kind,
            text: &text[span.clone()],
            span,
            why,
        };
        let written = if args.json {
            token.json(&mut out)
        } else {
            token.row(&mut out, &columns)
        };
        written.map_err(Failure::Output)
    };

    let with_skips = (args.why).then(|| compiled.table_bytes_with_skips(&spec.rule_set));
    let tables = Tables::new(with_skips.as_deref().unwrap_or(compiled.table_bytes()));
    let mut referee = Referee::new(&spec.rule_set, compiled);
    let mut errors = Errors::default();
    let mut tokens = tables.tokens(&text);
    while let (mode, Some((result, span))) = (tokens.mode(), tokens.next()) {
        let kind = match (result, spec.unmatched) {
            (Ok(rule), _) => match spec.rules[rule.index()].variant {
                Some(id) if !spec.rule_set.rules[rule.index()].skip => Kind::Token(name(id)),
                _ => Kind::Skip,
            },
            (Err(error), Some(id)) if error.is_unmatched() => Kind::Token(name(id)),
            (Err(error), _) => {
                errors.add(error, span.start);
                Kind::Error(error)
            }
        };
        let why = args.why.then(|| Why {
            spec,
            text: &text,
            span: span.clone(),
            contest: referee.contest(&text, span.clone(), mode),
        });
        if kind != Kind::Skip || why.as_ref().is_some_and(Why::beats_a_token) {
            print(kind, span, why)?;
        }
    }
    if let Some(eof) = spec.eof {
        print(Kind::Token(name(eof)), text.len()..text.len(), None)?;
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
struct Errors(Vec<(ScanError, usize, usize)>);

impl Errors {
    fn add(&mut self, error: ScanError, offset: usize) {
        match self.0.iter_mut().find(|(known, ..)| *known == error) {
            Some((.., times)) => *times += 1,
            None => self.0.push((error, offset, 1)),
        }
    }

    fn report(&self, text: &[u8]) -> Outcome {
        for &(error, offset, times) in &self.0 {
            let line = text[..offset].split(|&byte| byte == b'\n').count();
            let places = count(times, "place");
            render::error(&format!(
                "{error} in {places}, first at offset {offset}, on line {line}"
            ));
        }
        self.0.is_empty().then_some(()).ok_or(Failure::Findings)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind<'a> {
    Token(&'a str),
    Skip,
    Error(ScanError),
}

struct Columns {
    range: usize,
    name: usize,
}

struct Token<'a> {
    kind: Kind<'a>,
    why: Option<Why<'a>>,
    span: Range<usize>,
    text: &'a [u8],
}

impl Token<'_> {
    fn row(&self, out: &mut impl Write, columns: &Columns) -> io::Result<()> {
        let range = format!("{:?}", self.span);
        let name = match self.kind {
            Kind::Token(name) => name,
            Kind::Skip => SKIP,
            Kind::Error(_) => ERROR,
        };
        write!(out, "{range:0$}  {name:1$}  ", columns.range, columns.name)?;
        writeln!(out, "{}", quoted(self.text))?;
        if let Some(cause) = self.cause() {
            writeln!(out, "    {cause}")?;
        }
        self.why.iter().try_for_each(|why| why.lines(out))
    }

    /// The cause of an error, unless it is the usual one.
    fn cause(&self) -> Option<ScanError> {
        match self.kind {
            Kind::Error(error) if error != ScanError::NoMatch => Some(error),
            _ => None,
        }
    }

    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let Range { start, end } = self.span;
        write!(out, r#"{{"token":"#)?;
        let name = match self.kind {
            Kind::Token(name) => Some(name),
            Kind::Skip => Some(SKIP),
            Kind::Error(_) => None,
        };
        serde_json::to_writer(&mut *out, &name)?;
        write!(out, r#","start":{start},"end":{end},"text":"#)?;
        serde_json::to_writer(&mut *out, &String::from_utf8_lossy(self.text))?;
        if str::from_utf8(self.text).is_err() {
            write!(out, r#","bytes":"#)?;
            serde_json::to_writer(&mut *out, self.text)?;
        }
        if let Some(cause) = self.cause() {
            write!(out, r#","error":"#)?;
            serde_json::to_writer(&mut *out, &cause.to_string())?;
        }
        if let Some(why) = &self.why {
            write!(out, r#","why":{}"#, why.json())?;
        }
        writeln!(out, "}}")
    }
}
