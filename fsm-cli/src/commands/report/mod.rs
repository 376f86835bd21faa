//! `fsm report`: one HTML page about the lexers of a file.

mod diagram;
mod html;
mod page;
mod token;

use std::path::PathBuf;

use fsm_build::files::{self, Source};

use crate::lexers::LexerArgs;
use crate::outcome::{Failure, Outcome};

/// Write an HTML page with the findings, and a railroad diagram of each token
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
    files::refuse_overwrite(&args.lexers.file, &args.output)?;
    let source = Source::read(&args.lexers.file)?;
    let lexers = args.lexers.all_in(&source)?;
    let page = page::Page {
        source: &source,
        lexers: &lexers,
    };
    files::write_if_changed(&args.output, &page.to_string())?;
    let mut findings = lexers.iter().flat_map(|(_, lexer)| &lexer.findings);
    if findings.any(|finding| finding.is_error()) {
        return Err(Failure::Findings);
    }
    Ok(())
}
