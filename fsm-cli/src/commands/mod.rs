//! The commands, a file each. A command's help is on its `Args`.

mod check;
mod explain;
mod diff;
mod generate;
mod lex;

use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Lex(lex::Args),
    Check(check::Args),
    Explain(explain::Args),
    Diff(diff::Args),
    Generate(generate::Args),
}

impl Command {
    pub fn run(&self) -> Outcome {
        match self {
            Command::Lex(args) => lex::run(args),
            Command::Check(args) => check::run(args),
            Command::Explain(args) => explain::run(args),
            Command::Diff(args) => diff::run(args),
            Command::Generate(args) => generate::run(args),
        }
    }
}
