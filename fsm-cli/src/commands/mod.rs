//! The commands, a file each. A command's help is on its `Args`.

mod check;
mod compare;
mod completions;
mod diff;
mod explain;
mod generate;
mod graph;
mod lex;
mod minimize;
mod regex;
mod report;

use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Lex(lex::Args),
    Check(check::Args),
    Explain(explain::Args),
    Graph(graph::Args),
    Report(report::Args),
    Diff(diff::Args),
    Generate(generate::Args),
    Regex(regex::Args),
    Minimize(minimize::Args),
    Compare(compare::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(&self) -> Outcome {
        match self {
            Command::Regex(args) => regex::run(args),
            Command::Minimize(args) => minimize::run(args),
            Command::Compare(args) => compare::run(args),
            Command::Lex(args) => lex::run(args),
            Command::Check(args) => check::run(args),
            Command::Explain(args) => explain::run(args),
            Command::Graph(args) => graph::run(args),
            Command::Report(args) => report::run(args),
            Command::Diff(args) => diff::run(args),
            Command::Generate(args) => generate::run(args),
            Command::Completions(args) => completions::run(args),
        }
    }
}
