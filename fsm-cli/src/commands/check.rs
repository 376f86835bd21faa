//! `fsm check`: the build's errors and warnings, without the build.

use std::io::{self, Write};

use fsm_build::internal::Method;

use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::render::{self, count};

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
  fsm check src/tokens.rs
  fsm check src/tokens.rs --enum Token --deny-warnings

Exit status: 0 no errors, 1 errors, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let lexers = args.lexers.all(Method {
        verify: args.verify,
        notes: true,
        ..Method::default()
    })?;
    let printed = lexers.iter().try_for_each(|(name, lexer)| {
        let Some((spec, compiled)) = lexer.built() else {
            return Ok(());
        };
        let rules = count(spec.rules.len(), "rule");
        let size = compiled.table_bytes().len();
        let proof = lexer.analysis.proof.map_or(String::new(), |proof| {
            let (pairs, states) = (count(proof.pairs, "pair"), count(proof.states, "state"));
            format!("; verified against the NFA over {pairs} of states, and minimal at {states}")
        });
        writeln!(
            io::stdout(),
            "{name}: {rules}, {size} bytes of tables{proof}"
        )
    });

    let findings = lexers.iter().flat_map(|(_, lexer)| &lexer.findings);
    let (errors, warnings): (Vec<_>, Vec<_>) = findings.partition(|finding| finding.is_error());
    if !errors.is_empty() || args.deny_warnings && !warnings.is_empty() {
        let (errors, warnings) = (
            count(errors.len(), "error"),
            count(warnings.len(), "warning"),
        );
        render::error(&format!("the check failed, with {errors} and {warnings}"));
        return Err(Failure::Findings);
    }
    printed.map_err(Failure::Output)
}
