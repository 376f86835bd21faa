//! `fsm diff`: proves two lexers equal, or shows a text on which they differ.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fsm_build::internal::Spec;
use fsm_core::{Comparison, Compiled, Difference, ModeChange, ModeId, NamedLexer};
use fsm_core::{Piece, PieceKind, Unit};
use serde_json::{Value, json};

use super::lex::quoted;
use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};

/// Prove two lexers equal, or show a shortest text on which they differ
///
/// Tokens are compared by the names of their variants. Equal lexers give the same tokens and
/// errors, with the same spans and named groups, on every text. Callbacks are not run.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// A Rust source file with an enum that derives `Lexer` or `Logos`, or a folder or a package
    old: PathBuf,

    /// The file, folder or package to compare it with
    new: PathBuf,

    /// Pick an enum in both files; given twice, in OLD and then in NEW
    #[arg(long = "enum", value_name = "NAME")]
    names: Vec<String>,

    /// Print one JSON object: equal, notes, and for a difference text, old and new
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm diff old/tokens.rs src/tokens.rs
  fsm diff tokens.rs tokens.rs --enum Before --enum After

Exit status: 0 equal, 1 a difference or bad rules, 2 usage, I/O, too large or not proved.";

const SIDES: [&str; 2] = ["old", "new"];

pub fn run(args: &Args) -> Outcome {
    if args.names.len() > 2 {
        return Err(Failure::Trouble("give --enum at most twice".to_owned()));
    }
    let load = |file: &Path, name: Option<&String>| LexerArgs::new(file, name.cloned()).one();
    let old = load(&args.old, args.names.first())?.lexer;
    let new = load(&args.new, args.names.last())?.lexer;
    let (old, new) = old.built().zip(new.built()).ok_or(Failure::Findings)?;
    let comparison = named(old).compare(&named(new)).map_err(|error| {
        let (old, new) = (args.old.display(), args.new.display());
        Failure::Trouble(format!("cannot compare {old} with {new}: {error}"))
    })?;
    let report = Report {
        specs: [old.0, new.0],
        comparison,
    };
    let mut out = io::stdout().lock();
    let written = if args.json {
        writeln!(out, "{}", report.json())
    } else {
        report.write(&mut out)
    };
    match (&report.comparison, written) {
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        (Comparison::Equal, _) => Ok(()),
        _ => Err(Failure::Findings),
    }
}

fn named<'a>((spec, compiled): (&'a Spec, &'a Compiled)) -> NamedLexer<'a> {
    let mut lexer = NamedLexer::new(&spec.rule_set, compiled, |rule| spec.rule_name(rule));
    let plain = |name: String| name.trim_start_matches("r#").to_owned();
    [lexer.unmatched, lexer.eof] =
        [spec.unmatched, spec.eof].map(|id| Some(plain(spec.variants[id?.0].name.to_string())));
    let ends = spec.rule_set.end_tokens.iter();
    let ends = ends.map(|end| plain(spec.variants[end.token.index()].name.to_string()));
    lexer.end_tokens = ends.collect();
    lexer.modes = spec.modes.iter().map(|it| plain(it.to_string())).collect();
    lexer
}

/// The text of each token's callbacks, and of the error's.
fn callbacks(spec: &Spec) -> BTreeMap<String, BTreeSet<String>> {
    let mut texts: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        let name = format!("`{}`", spec.rule_name(fsm_core::RuleId::new(index)));
        let text = rule.callback.as_ref().map(ToString::to_string);
        texts
            .entry(name)
            .or_default()
            .insert(text.unwrap_or_default());
    }
    let error = spec.error_callback.as_ref().map(ToString::to_string);
    texts.insert("errors".to_owned(), [error.unwrap_or_default()].into());
    texts
}

struct Report<'a> {
    specs: [&'a Spec; 2],
    comparison: Comparison,
}

impl Report<'_> {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        match &self.comparison {
            Comparison::Equal => writeln!(out, "equal: every text gives the same tokens")?,
            Comparison::Units => writeln!(out, "the lexers differ in what they read")?,
            Comparison::Differ(difference) => {
                writeln!(out, "the lexers differ on {}", difference.text)?;
                let text = difference.text.to_bytes();
                for (side, pieces) in difference.pieces.iter().enumerate() {
                    let pieces = pieces.iter().map(|it| self.piece(side, it, &text));
                    let line = Vec::from_iter(pieces).join(", ");
                    let line = if line.is_empty() { "nothing" } else { &line };
                    writeln!(out, "  {}: {line}", SIDES[side])?;
                }
            }
        }
        (self.notes().iter()).try_for_each(|note| writeln!(out, "note: {note}"))
    }

    fn piece(&self, side: usize, piece: &Piece, text: &[u8]) -> String {
        let groups = piece
            .groups
            .iter()
            .map(|(name, range)| format!("{name}: {} at {range:?}", quoted(&text[range.clone()])));
        let groups = match piece.groups.is_empty() {
            true => String::new(),
            false => format!(" {{ {} }}", Vec::from_iter(groups).join(", ")),
        };
        let text = quoted(&text[piece.span.clone()]);
        let change = self.change(side, piece);
        let change = change.map(|it| format!(" ({it})")).unwrap_or_default();
        match &piece.kind {
            PieceKind::Token(name) => format!("{name} {text}{groups}{change}"),
            PieceKind::Skip => format!("(skip) {text}{change}"),
            PieceKind::Error(error) => format!("(error) {text} ({error})"),
        }
    }

    fn change(&self, side: usize, piece: &Piece) -> Option<String> {
        Some(match piece.change? {
            ModeChange::Push(mode) => format!("push {}", self.mode(side, mode)),
            ModeChange::Goto(mode) => format!("goto {}", self.mode(side, mode)),
            ModeChange::Pop => "pop".to_owned(),
        })
    }

    fn mode(&self, side: usize, mode: ModeId) -> String {
        self.specs[side].modes[mode.index()].to_string()
    }

    fn modes(&self, modes: [ModeId; 2]) -> String {
        match [0, 1].map(|side| self.mode(side, modes[side])) {
            [old, new] if old == new => format!("mode `{old}`"),
            [old, new] => format!("mode `{old}` (old) and `{new}` (new)"),
        }
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = match &self.comparison {
            Comparison::Equal => Vec::new(),
            Comparison::Units => {
                let [old, new] = self.specs.map(|spec| match spec.rule_set.unit {
                    Unit::Chars => "`str`",
                    Unit::Bytes => "bytes",
                });
                vec![format!("the old lexer reads {old}, and the new one {new}")]
            }
            Comparison::Differ(difference) => self.circumstances(difference),
        };
        let [old, new] = self.specs.map(callbacks);
        let changed =
            (old.iter()).filter(|(name, own)| new.get(*name).is_some_and(|it| it != *own));
        let changed = Vec::from_iter(changed.map(|(name, _)| name.as_str())).join(", ");
        if !changed.is_empty() {
            notes.push(format!(
                "callbacks are not run, and their text differs for {changed}"
            ));
        }
        notes
    }

    fn circumstances(&self, difference: &Difference) -> Vec<String> {
        let text = difference.text.to_bytes();
        let mut notes = Vec::new();
        if let Some((at, modes)) = difference.placed {
            let (modes, behind) = (self.modes(modes), quoted(&text[..at]));
            let token = difference.placed_after.as_ref();
            let token = token.map_or(String::new(), |name| format!(" and the token `{name}`"));
            notes.push(format!(
                "the scanners start in {modes} as if pushed, after {behind}{token}; no text was found that leads there"
            ));
        }
        if let [Some(old), Some(new)] =
            (difference.pieces.each_ref()).map(|it| it.get(difference.alike))
        {
            let (lead, modes) = (&text[..old.span.start], [old.mode, new.mode]);
            let rest = &text[old.span.end.max(new.span.end)..];
            if difference.placed.is_none() && modes != [ModeId::MAIN; 2] {
                notes.push(format!("{} leads into {}", quoted(lead), self.modes(modes)));
            } else if difference.placed.is_none() && !lead.is_empty() {
                notes.push(format!(
                    "the token that differs comes after {}",
                    quoted(lead)
                ));
            }
            if !rest.is_empty() {
                notes.push(format!(
                    "the token that differs comes before {}",
                    quoted(rest)
                ));
            }
        }
        if !difference.visible {
            notes.push("on this text only the skips or the changes of mode differ".to_owned());
        }
        notes
    }

    fn json(&self) -> Value {
        let equal = self.comparison == Comparison::Equal;
        let mut value = json!({ "equal": equal, "notes": self.notes() });
        let Comparison::Differ(difference) = &self.comparison else {
            return value;
        };
        let text = difference.text.to_bytes();
        value["text"] = json!(String::from_utf8_lossy(&text));
        if str::from_utf8(&text).is_err() {
            value["bytes"] = json!(text);
        }
        for (side, pieces) in difference.pieces.iter().enumerate() {
            let pieces = pieces.iter().map(|piece| {
                let (token, error) = match &piece.kind {
                    PieceKind::Token(name) => (Some(name), None),
                    PieceKind::Skip => (None, None),
                    PieceKind::Error(error) => (None, Some(error.to_string())),
                };
                let groups = piece.groups.iter().map(|(name, range)| {
                    (
                        name.clone(),
                        json!({ "start": range.start, "end": range.end }),
                    )
                });
                json!({
                    "token": token,
                    "error": error,
                    "skip": piece.kind == PieceKind::Skip,
                    "start": piece.span.start,
                    "end": piece.span.end,
                    "mode": self.mode(side, piece.mode),
                    "change": self.change(side, piece),
                    "groups": Value::Object(groups.collect()),
                })
            });
            value[SIDES[side]] = pieces.collect();
        }
        value
    }
}
