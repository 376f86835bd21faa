//! `fsm diff`: proves two lexers equal, or shows a text on which they differ.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fsm_build::internal::Spec;
use fsm_core::{Comparison, Compiled, Difference, ModeChange, ModeId, NamedLexer};
use fsm_core::{Piece, PieceKind, TokenChange, TokenId, Unit};
use serde_json::{Value, json};

use super::lex::{NOT_RUN, quoted};
use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::count;

/// Prove two lexers equal, or show each token that changed, with a short text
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

    /// Print one JSON object: equal, notes, and for a difference text, old, new and changes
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
    let (comparison, changes) = named(old).changes(&named(new)).map_err(|error| {
        let (old, new) = (args.old.display(), args.new.display());
        Failure::Trouble(format!("cannot compare {old} with {new}: {error}"))
    })?;
    let report = Report {
        specs: [old.0, new.0],
        comparison,
        changes,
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

/// What the output calls a token, or with `None` the skips.
fn title(token: Option<&str>) -> String {
    token.map_or("(skip)".to_owned(), |name| format!("`{name}`"))
}

struct Report<'a> {
    specs: [&'a Spec; 2],
    comparison: Comparison,
    changes: Vec<TokenChange>,
}

impl Report<'_> {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        match &self.comparison {
            Comparison::Equal => writeln!(out, "equal: every text gives the same tokens")?,
            Comparison::Units => writeln!(out, "the lexers differ in what they read")?,
            Comparison::Differ(difference) => {
                writeln!(out, "the lexers differ on {}", difference.text)?;
                self.write_sides(out, difference)?;
                for note in self.circumstances(difference) {
                    writeln!(out, "note: {note}")?;
                }
                self.write_changes(out)?;
            }
        }
        (self.notes().iter()).try_for_each(|note| writeln!(out, "note: {note}"))
    }

    fn write_sides(&self, out: &mut impl Write, difference: &Difference) -> io::Result<()> {
        let text = difference.text.to_bytes();
        for (side, pieces) in difference.pieces.iter().enumerate() {
            let pieces = pieces.iter().enumerate().map(|(index, piece)| {
                let piece = self.piece(side, piece, &text);
                match self.has_callback(difference, side, index) {
                    true => format!("{piece} {NOT_RUN}"),
                    false => piece,
                }
            });
            let line = Vec::from_iter(pieces).join(", ");
            let line = if line.is_empty() { "nothing" } else { &line };
            writeln!(out, "  {}: {line}", SIDES[side])?;
        }
        Ok(())
    }

    /// The examples after the first, and the list of the tokens that changed.
    fn write_changes(&self, out: &mut impl Write) -> io::Result<()> {
        for TokenChange { tokens, difference } in self.changes.iter().skip(1) {
            let names = Vec::from_iter(tokens.iter().map(|it| title(it.as_deref()))).join(" and ");
            writeln!(out, "and for {names}, on {}", difference.text)?;
            self.write_sides(out, difference)?;
            for note in self.circumstances(difference) {
                writeln!(out, "  note: {note}")?;
            }
        }
        let tokens = self.changes.iter().flat_map(|it| &it.tokens);
        let tokens = tokens.map(|token| match self.status(token.as_deref()) {
            "changed" => title(token.as_deref()),
            status => format!("{} ({status})", title(token.as_deref())),
        });
        let tokens = Vec::from_iter(tokens);
        if tokens.is_empty() {
            return Ok(());
        }
        let number = count(tokens.len(), "token");
        writeln!(out, "{number} changed: {}", tokens.join(", "))
    }

    /// Whether a variant is in one lexer or in both.
    fn status(&self, token: Option<&str>) -> &'static str {
        let has = |spec: &Spec| {
            let mut names = (0..spec.variants.len()).map(|it| spec.token_name(TokenId::new(it)));
            token.is_none_or(|token| names.any(|name| name == token))
        };
        match self.specs.map(has) {
            [false, _] => "added",
            [_, false] => "removed",
            _ => "changed",
        }
    }

    fn has_callback(&self, difference: &Difference, side: usize, index: usize) -> bool {
        let rule = difference.rules[side][index];
        rule.is_some_and(|rule| self.specs[side].rules[rule.index()].callback.is_some())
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

    /// The notes on the lexers as a whole.
    fn notes(&self) -> Vec<String> {
        let mut notes = match &self.comparison {
            Comparison::Equal | Comparison::Differ(_) => Vec::new(),
            Comparison::Units => {
                let [old, new] = self.specs.map(|spec| match spec.rule_set.unit {
                    Unit::Chars => "`str`",
                    Unit::Bytes => "bytes",
                });
                vec![format!("the old lexer reads {old}, and the new one {new}")]
            }
        };
        let [old, new] = self.specs.map(callbacks);
        let changed =
            (old.iter()).filter(|(name, own)| new.get(*name).is_some_and(|it| it != *own));
        let changed = Vec::from_iter(changed.map(|(name, _)| name.as_str())).join(", ");
        if !changed.is_empty() {
            notes.push(format!(
                "callbacks are not run, and their text differs for {changed}"
            ));
        } else if self.comparison == Comparison::Equal {
            let owners = (old.iter()).filter(|(_, texts)| texts.iter().any(|it| !it.is_empty()));
            let owners = Vec::from_iter(owners.map(|(name, _)| name.as_str())).join(", ");
            if !owners.is_empty() {
                notes.push(format!(
                    "callbacks are not run, and their text is the same for {owners}"
                ));
            }
        }
        notes
    }

    fn circumstances(&self, difference: &Difference) -> Vec<String> {
        let text = difference.text.to_bytes();
        let mut notes = Vec::new();
        if let Some((at, modes)) = difference.placed {
            let behind = (at > 0).then(|| quoted(&text[..at]));
            let token = (difference.placed_after.as_ref()).map(|it| format!("the token `{it}`"));
            let after = Vec::from_iter(behind.into_iter().chain(token)).join(" and ");
            let lead = if after.is_empty() { "" } else { ", after " };
            notes.push(format!(
                "the scanners start in {} as if pushed{lead}{after}; no text was found that leads there",
                self.modes(modes)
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
        let mut value = json!({ "equal": self.comparison == Comparison::Equal });
        let mut notes = Vec::new();
        if let Comparison::Differ(difference) = &self.comparison {
            self.add_example(&mut value, difference);
            notes = self.circumstances(difference);
            let changes = self.changes.iter().flat_map(|change| {
                change.tokens.iter().map(|token| {
                    let mut value = json!({
                        "token": token,
                        "status": self.status(token.as_deref()),
                        "notes": self.circumstances(&change.difference),
                    });
                    self.add_example(&mut value, &change.difference);
                    value
                })
            });
            value["changes"] = changes.collect();
        }
        value["notes"] = json!([notes, self.notes()].concat());
        value
    }

    fn add_example(&self, value: &mut Value, difference: &Difference) {
        let text = difference.text.to_bytes();
        value["text"] = json!(String::from_utf8_lossy(&text));
        if str::from_utf8(&text).is_err() {
            value["bytes"] = json!(text);
        }
        for (side, pieces) in difference.pieces.iter().enumerate() {
            let pieces = pieces.iter().enumerate().map(|(index, piece)| {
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
                    "callback_not_run": self.has_callback(difference, side, index),
                })
            });
            value[SIDES[side]] = pieces.collect();
        }
    }
}
