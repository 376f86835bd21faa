//! From a source file to a generated one: the steps that `generate` and `Builder` share.

use std::env;
use std::path::{Path, PathBuf};

use super::{LexerReport, Report, cargo};
use crate::Minimizer;
use crate::files::{self, Finding, Formatting, Source};
use crate::internal::Method;
use crate::{Error, Message};

/// Writes the file at `path` to `$OUT_DIR`, under the same name, with its lexers' derives expanded.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), fsm_build::Error> {
///     fsm_build::generate("src/tokens.rs")?;
///     Ok(())
/// }
/// ```
///
/// The crate then says `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`.
///
/// # Errors
///
/// If the file cannot be read, has no lexer or has bad rules, or the output cannot be written.
pub fn generate(path: impl AsRef<Path>) -> Result<Report, Error> {
    Options::new().generate(path)
}

/// Settings for [`generate`] and for [`Builder::generate_with`](super::Builder::generate_with).
///
/// ```no_run
/// fsm_build::Options::new().out("sql.rs").generate("src/sql/tokens.rs")?;
/// # Ok::<(), fsm_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    out: Option<PathBuf>,
    method: Method,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Options::default()
    }

    /// Where the code goes. A relative path starts at `$OUT_DIR`.
    pub fn out(&mut self, path: impl Into<PathBuf>) -> &mut Self {
        self.out = Some(path.into());
        self
    }

    /// How the DFA is minimized. Every method gives the same tables; the default is the quickest.
    pub fn minimizer(&mut self, minimizer: Minimizer) -> &mut Self {
        self.method.minimizer = minimizer;
        self
    }

    /// Whether to prove that the tables are minimal, and pick the same rule as the NFA for every
    /// text. A failed proof is an error. Off by default.
    pub fn verify(&mut self, verify: bool) -> &mut Self {
        self.method.verify = verify;
        self
    }

    /// Whether to look for the likely mistakes that `fsm check` notes, for [`LexerReport::notes`].
    /// Cargo is not told of them. Off by default.
    pub fn notes(&mut self, notes: bool) -> &mut Self {
        self.method.notes = notes;
        self
    }

    /// As [`generate`], with these settings.
    ///
    /// # Errors
    ///
    /// As for [`generate`].
    pub fn generate(&self, path: impl AsRef<Path>) -> Result<Report, Error> {
        let path = path.as_ref();
        cargo::rerun_if_changed(path);
        let source = Source::read(path)?;
        let output = self.output(Path::new(path.file_name().unwrap_or_default()))?;
        files::refuse_overwrite(path, &output)?;
        let (code, lexers) = self.expand(&source, |finding| source.message(finding))?;
        finish(output, &(source.header() + &code), lexers)
    }

    pub(super) fn output(&self, default: &Path) -> Result<PathBuf, Error> {
        let out = self.out.as_deref().unwrap_or(default);
        match env::var_os("OUT_DIR") {
            _ if out.is_absolute() => Ok(out.to_owned()),
            Some(directory) => Ok(Path::new(&directory).join(out)),
            None => Err(Error::about(
                out,
                "OUT_DIR is not set: outside a build script, give an absolute output path",
            )),
        }
    }

    /// The expanded code, with findings worded and placed by `message`.
    pub(super) fn expand(
        &self,
        source: &Source,
        message: impl Fn(&Finding) -> Message,
    ) -> Result<(String, Vec<LexerReport>), Error> {
        let errors = |findings: Vec<Finding>| {
            let errors = findings.iter().filter(|finding| finding.is_error());
            Error::new(errors.map(&message).collect())
        };
        let file = source.parse().map_err(errors)?;
        let enums = source.token_enums(&file)?;
        let expansion =
            files::expand(source, &file, &enums, Formatting::Free, self.method).map_err(errors)?;
        let lexers = expansion.lexers.into_iter().filter_map(|lexer| {
            let warnings = lexer.findings.iter().map(&message).collect();
            let notes = lexer.notes.iter().map(&message).collect();
            LexerReport::new(lexer, warnings, notes)
        });
        Ok((expansion.code, lexers.collect()))
    }
}

pub(super) fn finish(
    output: PathBuf,
    code: &str,
    lexers: Vec<LexerReport>,
) -> Result<Report, Error> {
    files::write_if_changed(&output, code)?;
    let report = Report { output, lexers };
    cargo::print_warnings(&report);
    Ok(report)
}
