//! `fsm explain`: what each token really matches.

use std::io::{self, Write};

use fsm_build::files::Finding;
use fsm_build::internal::{Method, Spec, describe_some};
use fsm_build::{BackUp, Description, TokenDescription};
use serde_json::{Value, json};

use crate::lexers::{Found, LexerArgs, rules_of};
use crate::outcome::{Failure, Outcome};

/// Say what each token matches, without the texts that other rules win
///
/// For each token: its texts in short, examples, its rules with their priorities and conditions,
/// the rules that take texts from it, and how far the scanner may have to back up to it. Then the
/// end tokens, and the size of each stage.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexer: LexerArgs,

    /// Explain only this variant (or `skip`), with its exact regex however long
    token: Option<String>,

    /// Print one JSON object; each token's `regex` is exactly the texts that it wins
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm explain src/tokens.rs
  fsm explain src/tokens.rs Identifier

Exit status: 0 fine, 1 bad rules (the sound ones are still explained), 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let Found { lexer, .. } = args.lexer.one_by(Method {
        notes: true,
        ..Method::default()
    })?;
    let (spec, compiled) = lexer.inspected().ok_or(Failure::Findings)?;
    let wanted = |name: &str| args.token.as_ref().is_none_or(|token| token == name);
    let description = describe_some(spec, compiled, wanted);
    if let Some(token) = (args.token.as_ref()).filter(|_| description.end_tokens.is_empty()) {
        rules_of(spec, token)?;
    }
    let text = match (args.json, &args.token) {
        (true, _) => format!("{:#}\n", json(spec, &description, &lexer.notes)),
        (false, Some(_)) => format!("{description:#}"),
        (false, None) => description.to_string(),
    };
    io::stdout()
        .write_all(text.as_bytes())
        .map_err(Failure::Output)?;
    lexer.built().map(drop).ok_or(Failure::Findings)
}

fn json(spec: &Spec, description: &Description, notes: &[Finding]) -> Value {
    let notes = notes
        .iter()
        .map(|it| json!({ "message": it.message, "notes": it.notes, "helps": it.helps }));
    let token = |it| token(spec, it);
    let ends = description.end_tokens.iter();
    let ends = ends.map(|end| json!({ "name": end.name, "conditions": end.conditions }));
    let sizes = description.sizes;
    json!({
        "name": description.name,
        "tokens": Value::from_iter(description.tokens.iter().map(token)),
        "skips": Value::from_iter(description.skips.iter().map(token)),
        "end_tokens": Value::from_iter(ends),
        "notes": Value::from_iter(notes),
        "sizes": {
            "classes": sizes.classes,
            "nfa_states": sizes.nfa_states,
            "dfa_states": sizes.dfa_states,
            "minimal_states": sizes.minimal_states,
            "minimal_classes": sizes.minimal_classes,
            "table_bytes": sizes.table_bytes,
        },
    })
}

fn token(spec: &Spec, token: &TokenDescription) -> Value {
    let examples = token.language.examples(token.examples.len());
    let examples = examples
        .iter()
        .map(|example| String::from_iter(example.symbols()));
    let rules = token.rules.iter().map(|rule| {
        let groups = spec.rule_set.rules[rule.id.index()].pattern.groups().iter();
        let groups = groups.map(|it| json!({ "name": it.name, "optional": it.is_optional }));
        json!({
            "groups": Value::from_iter(groups),
            "pattern": rule.written,
            "priority": rule.priority,
            "priority_origin": rule.priority_origin,
            "conditions": rule.conditions,
            "callback_not_run": spec.rules[rule.id.index()].callback.is_some(),
        })
    });
    json!({
        "name": token.name,
        "label": token.label,
        "summary": token.summary,
        "regex": token.regex,
        "examples": Value::from_iter(examples),
        "finite": token.finite,
        "back_up": match token.back_up {
            BackUp::AtMost(symbols) => Some(symbols),
            BackUp::Unbounded => None,
        },
        "rules": Value::from_iter(rules),
        "loses_to": Value::from_iter(token.taken_by.iter().map(|taker| taker.name.as_str())),
    })
}
