//! `fsm check`: the build's errors and warnings, without the build.

use std::io::{self, Write};

use fsm_build::files::Lexer;
use fsm_build::internal::Method;

use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::{self, count, printable};

/// Show the errors and warnings that a build would give, and notes on likely mistakes
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexers: LexerArgs,

    /// Exit with status 1 on a warning too, but never on a note
    #[arg(long)]
    deny_warnings: bool,

    /// Prove that the tables are minimal, and pick the same rule as the NFA for every text
    #[arg(long)]
    verify: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm check
  fsm check src/tokens.rs
  fsm check src/tokens.rs --enum Token --deny-warnings

Exit status: 0 no errors, 1 errors, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let project = args.lexers.project()?;
    let method = Method {
        verify: args.verify,
        notes: true,
        ..Method::default()
    };
    let lexers = args.lexers.all(&project, method)?;
    let printed = lexers.iter().try_for_each(|found| {
        let (name, size) = (&found.name, size(&found.lexer));
        if project.is_one_file() {
            return size.map_or(Ok(()), |size| writeln!(io::stdout(), "{name}: {size}"));
        }
        let errors = found.lexer.findings.iter().filter(|it| it.is_error());
        let result = size.unwrap_or_else(|| count(errors.count(), "error"));
        let file = printable(&format!("{name} ({})", found.source.path.display()));
        writeln!(io::stdout(), "{file}: {result}")
    });
    project.note_unreached();

    let findings = lexers.iter().flat_map(|found| &found.lexer.findings);
    let (errors, warnings): (Vec<_>, Vec<_>) = findings.partition(|finding| finding.is_error());
    let errors = errors.len() + project.errors;
    let warnings = warnings.len() + project.warnings;
    if errors > 0 || args.deny_warnings && warnings > 0 {
        let (errors, warnings) = (count(errors, "error"), count(warnings, "warning"));
        render::error(&format!("the check failed, with {errors} and {warnings}"));
        return Err(Failure::Findings);
    }
    printed.map_err(Failure::Output)
}

/// The size of a lexer that builds, and what was proved of it.
fn size(lexer: &Lexer) -> Option<String> {
    let (spec, compiled) = lexer.built()?;
    let rules = count(spec.rules.len(), "rule");
    let size = compiled.table_bytes().len();
    let proof = lexer.analysis.proof.map_or(String::new(), |proof| {
        let (pairs, states) = (count(proof.pairs, "pair"), count(proof.states, "state"));
        format!("; verified against the NFA over {pairs} of states, and minimal at {states}")
    });
    Some(format!("{rules}, {size} bytes of tables{proof}"))
}
