//! `fsm completions`: a script for the shell, made from the same definitions as `--help`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::outcome::{Failure, Outcome};

/// Print a script that makes a shell complete fsm's commands and options
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

const AFTER_HELP: &str = "\
Examples:
  fsm completions bash > ~/.local/share/bash-completion/completions/fsm
  fsm completions fish > ~/.config/fish/completions/fsm.fish";

pub fn run(args: &Args) -> Outcome {
    // Into memory first, since `generate` panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "fsm", &mut script);
    io::stdout().write_all(&script).map_err(Failure::Output)
}
