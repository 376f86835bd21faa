//! The `FILE` and `--enum` arguments: from a path to compiled lexers.

use std::path::PathBuf;

use fsm_build::files::{Finding, Lexer, Source, TokenEnum};
use fsm_build::internal::{Method, Severity, Spec, nearest};
use fsm_core::RuleId;

use crate::outcome::Failure;
use crate::render;

#[derive(clap::Args)]
pub struct LexerArgs {
    /// A Rust source file with an enum that derives `Lexer` or `Logos`
    pub file: PathBuf,

    /// Pick one of the file's enums, as `Token` or `module::Token`
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
}

impl LexerArgs {
    pub fn new(file: impl Into<PathBuf>, name: Option<String>) -> Self {
        let file = file.into();
        LexerArgs { file, name }
    }

    /// Compiles every lexer that the arguments name, and shows their findings.
    pub fn all(&self, method: Method) -> Result<Vec<(String, Lexer)>, Failure> {
        self.compile(&Source::read(&self.file)?, method, |_| Ok(()))
    }

    /// As [`LexerArgs::all`], for a caller that has read the file. It looks for notes too.
    pub fn all_in(&self, source: &Source) -> Result<Vec<(String, Lexer)>, Failure> {
        let method = Method {
            notes: true,
            ..Method::default()
        };
        self.compile(source, method, |_| Ok(()))
    }

    /// Compiles the one lexer that the arguments name, and shows its findings.
    pub fn one(&self) -> Result<Lexer, Failure> {
        self.one_by(Method::default())
    }

    /// As [`LexerArgs::one`], by this method.
    pub fn one_by(&self, method: Method) -> Result<Lexer, Failure> {
        let mut lexers = self.compile(&Source::read(&self.file)?, method, |enums| match enums {
            [_] => Ok(()),
            _ => Err(self.trouble(format!(
                "there are several lexers ({}): pick one with --enum NAME",
                names(enums)
            ))),
        })?;
        Ok(lexers.remove(0).1)
    }

    fn compile(
        &self,
        source: &Source,
        method: Method,
        accept: impl Fn(&[TokenEnum]) -> Result<(), Failure>,
    ) -> Result<Vec<(String, Lexer)>, Failure> {
        let file = source.parse().map_err(|errors| refuse(source, &errors))?;
        let enums = self.pick(source.token_enums(&file)?)?;
        accept(&enums)?;
        let lexers = enums.into_iter().map(|found| {
            let lexer = found.compile(source, Severity::Warning, method);
            render::findings(source, &lexer.findings);
            render::findings(source, &lexer.notes);
            (found.path, lexer)
        });
        Ok(lexers.collect())
    }

    /// Those of `enums` that `--enum` names.
    pub fn pick<'a>(&self, mut enums: Vec<TokenEnum<'a>>) -> Result<Vec<TokenEnum<'a>>, Failure> {
        let Some(name) = &self.name else {
            return Ok(enums);
        };
        let known = names(&enums);
        // A whole path wins, or `Token` could not be picked beside `inner::Token`.
        if enums.iter().any(|found| found.path == *name) {
            enums.retain(|found| found.path == *name);
        } else {
            enums.retain(|found| found.path.ends_with(&format!("::{name}")));
        }
        if enums.is_empty() {
            return Err(self.trouble(format!("no lexer is named `{name}`; it has {known}")));
        }
        Ok(enums)
    }

    fn trouble(&self, reason: String) -> Failure {
        Failure::Trouble(format!("{}: {reason}", self.file.display()))
    }
}

/// The rules of the variant that a `TOKEN` argument names, or the skips.
pub fn rules_of(spec: &Spec, token: &str) -> Result<Vec<RuleId>, Failure> {
    let mut names: Vec<_> = spec.rule_ids().map(|rule| spec.rule_name(rule)).collect();
    let rules: Vec<_> = spec
        .rule_ids()
        .filter(|rule| names[rule.index()] == token)
        .collect();
    if !rules.is_empty() {
        return Ok(rules);
    }
    names.dedup();
    let hint = match nearest(token, names.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("it has `{}`", names.join("`, `")),
    };
    let reason = format!("`{}` has no rule for `{token}`; {hint}", spec.name);
    Err(Failure::Trouble(reason))
}

/// Shows findings that stop a command.
pub fn refuse(source: &Source, findings: &[Finding]) -> Failure {
    render::findings(source, findings);
    Failure::Findings
}

fn names(enums: &[TokenEnum]) -> String {
    let names: Vec<_> = enums.iter().map(|it| format!("`{}`", it.path)).collect();
    names.join(", ")
}
