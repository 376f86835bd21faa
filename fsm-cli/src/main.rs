//! The `fsm` command: runs, checks and generates the lexers in a Rust source file or a package.

mod commands;
mod input;
mod language;
mod lexers;
mod outcome;
mod project;
mod render;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

/// Run, check and generate fsm-lex lexers, straight from their Rust source
#[derive(Parser)]
#[command(name = "fsm", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  fsm lex src/tokens.rs input.txt
  fsm check
  fsm generate tokens.rs -o src/tokens.rs

Exit status: 0 fine, 1 findings or a difference, 2 usage or I/O.";

fn main() -> ExitCode {
    outcome::exit_code(Cli::parse().command.run())
}
