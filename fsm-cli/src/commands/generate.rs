//! `fsm generate`: what `build.rs` writes, for checking in.

use std::io::{self, Write};
use std::path::PathBuf;
use std::ptr;

use fsm_build::files::{self, Formatting, Source, UNICODE_LINE};

use crate::lexers::{LexerArgs, ambiguous, refuse};
use crate::outcome::{Failure, Outcome};
use crate::render;

/// Write a file with its lexers' derives expanded, for checking in
///
/// The result needs no proc macro and no build script. It works as a module and in `include!`.
/// With --enum, the file's other lexers keep their derive.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    lexers: LexerArgs,

    /// Where the code goes [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Write nothing; exit with status 1 if OUT is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm generate tokens.rs -o src/tokens.rs
  fsm generate tokens.rs -o src/tokens.rs --check

Exit status: 0 written or current, 1 bad rules or a stale OUT, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let project = args.lexers.project()?;
    let picked = args.lexers.pick(&project)?;
    if project.errors > 0 {
        return Err(Failure::Findings);
    }
    let file = picked[0].0;
    if picked.iter().any(|(other, _)| !ptr::eq(*other, file)) {
        return Err(ambiguous(&project, &picked));
    }
    let enums = Vec::from_iter(picked.into_iter().map(|(_, found)| found));
    let source = &*file.source;
    let expansion = files::expand(
        source,
        &file.syntax,
        &enums,
        Formatting::Frozen,
        Default::default(),
    )
    .map_err(|findings| refuse(source, &findings))?;
    for lexer in &expansion.lexers {
        render::findings(source, &lexer.findings);
    }
    let code = source.header() + &expansion.code;

    let Some(output) = &args.output else {
        return io::stdout()
            .write_all(code.as_bytes())
            .map_err(Failure::Output);
    };
    files::refuse_overwrite(&source.path, output)?;
    let old = output
        .is_file()
        .then(|| Source::read(output).ok())
        .flatten();
    // Where the code is the same, it does not matter which version of Unicode it came from.
    let (ours, old) = (
        files::unicode_line(),
        old.map(|old| old.text).unwrap_or_default(),
    );
    let theirs = old
        .lines()
        .nth(1)
        .filter(|line| line.starts_with(UNICODE_LINE))
        .unwrap_or(&ours);
    if files::same_code(&old.replacen(theirs, &ours, 1), &code) {
        return Ok(());
    }
    if args.check {
        let state = if output.exists() { "stale" } else { "missing" };
        let output = output.display();
        render::error(&format!(
            "{output} is {state}: run this command without --check"
        ));
        if theirs != ours {
            let [theirs, ours] = [theirs, &ours].map(|line| {
                line[UNICODE_LINE.len()..]
                    .trim_end_matches('.')
                    .escape_debug()
            });
            render::note(&format!(
                "it was generated with Unicode {theirs}, and this `fsm` has Unicode {ours}, which can \
                 change the tables: install `fsm` from one commit, with `--locked`, wherever it runs"
            ));
        }
        return Err(Failure::Findings);
    }
    Ok(files::write_if_changed(output, &code)?)
}
