//! `fsm graph`: an automaton of a lexer, for Graphviz or Mermaid to draw.

mod dot;
mod drawing;
mod mermaid;
mod modes;
mod stages;

use std::io::{self, Write};
use std::path::PathBuf;

use fsm_build::files;
use fsm_build::internal::Spec;
use fsm_core::Compiled;

use self::drawing::Drawing;
use self::stages::Labeller;
use crate::lexers::{LexerArgs, rules_of};
use crate::outcome::{Failure, Outcome};
use crate::render;

/// Print a lexer's NFA, DFA, minimal DFA or modes as DOT or Mermaid
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexers: LexerArgs,

    /// Keep only the states that lead to this variant, or to `skip`
    token: Option<String>,

    /// Which automaton
    #[arg(long, value_enum, default_value_t = Stage::Minimal)]
    stage: Stage,

    /// Draw the modes, and the tokens that lead from one to another
    #[arg(long, conflicts_with_all = ["token", "stage"])]
    modes: bool,

    /// Which language to write it in
    #[arg(long, value_enum, default_value_t = Format::Dot)]
    format: Format,

    /// Where the graph goes [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    /// Thompson's automaton, with each pattern apart
    Nfa,
    /// After the subset construction
    Dfa,
    /// After minimizing
    Minimal,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// A flowchart, for Markdown
    Mermaid,
}

const AFTER_HELP: &str = "\
Examples:
  fsm graph src/tokens.rs | dot -Tsvg -o tokens.svg
  fsm graph src/tokens.rs Number --stage nfa --format mermaid
  fsm graph src/tokens.rs --modes

Exit status: 0 fine, 1 bad rules (the sound ones are still drawn), 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let found = args.lexers.one()?;
    if let Some(output) = &args.output {
        found.refuse_overwrite(output)?;
    }
    let lexer = found.lexer;
    let (spec, compiled) = lexer.inspected().ok_or(Failure::Findings)?;
    let drawing = match args.modes {
        true => modes::drawing(spec),
        false => automaton(args, spec, compiled)?,
    };
    let text = match args.format {
        Format::Dot => dot::Dot(&drawing).to_string(),
        Format::Mermaid => {
            let chart = mermaid::Mermaid(&drawing);
            let text = chart.to_string();
            if let Some(excess) = chart.excess(&text) {
                let or_less = match args.modes || args.token.is_some() {
                    true => "",
                    false => ", or draw one token by giving its name after the file",
                };
                render::note(&format!("{excess}: use `--format dot`{or_less}"));
            }
            text
        }
    };
    match &args.output {
        Some(output) => files::write_if_changed(output, &text)?,
        None => (io::stdout().write_all(text.as_bytes())).map_err(Failure::Output)?,
    }
    lexer.built().map(drop).ok_or(Failure::Findings)
}

fn automaton(args: &Args, spec: &Spec, compiled: &Compiled) -> Result<Drawing, Failure> {
    let labeller = Labeller::new(spec);
    let mut drawing = match args.stage {
        Stage::Nfa => labeller.nfa(compiled.nfa()),
        Stage::Dfa => labeller.dfa(compiled.determinized_tokens()),
        Stage::Minimal => labeller.dfa(compiled.minimal_tokens()),
    };
    match &args.token {
        None => drawing.keep_leading_to(|_| true),
        Some(token) => {
            let token = token.strip_prefix("r#").unwrap_or(token);
            let rules = rules_of(spec, token)?;
            drawing.keep_leading_to(|rule| rules.contains(&rule));
            if drawing.states.is_empty() {
                render::note(&format!("`{token}` wins no text, so its graph is empty"));
            }
        }
    }
    Ok(drawing)
}
