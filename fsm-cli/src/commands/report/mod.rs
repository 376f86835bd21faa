//! `fsm report`: one HTML page about the lexers of a file or a package.

mod diagram;
mod html;
mod literals;
mod page;
mod text_box;
mod token;

use std::path::PathBuf;

use fsm_build::files;
use fsm_build::internal::Method;

use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};

/// Write an HTML page with the findings, a table of keywords, and a diagram of each other token
///
/// The page stands alone: it loads nothing and runs no script.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexers: LexerArgs,

    /// Where the page goes
    #[arg(short, long, value_name = "PAGE")]
    output: PathBuf,
}

const AFTER_HELP: &str = "\
Examples:
  fsm report src/tokens.rs -o tokens.html

Exit status: 0 fine, 1 bad rules (the page shows them), 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let project = args.lexers.project()?;
    let method = Method {
        notes: true,
        ..Method::default()
    };
    let lexers = args.lexers.all(&project, method)?;
    (lexers.iter()).try_for_each(|found| found.refuse_overwrite(&args.output))?;
    let page = page::Page {
        title: &project.name(),
        lexers: &lexers,
    };
    files::write_if_changed(&args.output, &page.to_string())?;
    let mut findings = lexers.iter().flat_map(|found| &found.lexer.findings);
    if project.errors > 0 || findings.any(|finding| finding.is_error()) {
        return Err(Failure::Findings);
    }
    Ok(())
}
