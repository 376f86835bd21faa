//! The `FILE` and `--enum` arguments: from a path to compiled lexers.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fsm_build::files::{self, Finding, Lexer, Source, TokenEnum};
use fsm_build::internal::{Method, Severity, Spec, nearest};
use fsm_core::RuleId;

use crate::outcome::{Failure, Outcome};
use crate::project::{File, Project};
use crate::render;

#[derive(clap::Args)]
pub struct LexerArgs {
    /// A Rust source file with an enum that derives `Lexer` or `Logos`, or a folder or a package
    /// to search [default: the package that you are in]
    file: Option<PathBuf>,

    /// Pick one of the enums, as `Token` or `module::Token`
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
}

/// A compiled lexer, and where it was found.
pub struct Found {
    /// The path of its enum, as `--enum` takes it.
    pub name: String,
    pub source: Rc<Source>,
    pub lexer: Lexer,
}

/// A token enum that is not yet compiled, and its file.
pub type Candidate<'a> = (&'a File, TokenEnum<'a>);

impl LexerArgs {
    pub fn new(file: impl Into<PathBuf>, name: Option<String>) -> Self {
        let file = Some(file.into());
        LexerArgs { file, name }
    }

    pub fn project(&self) -> Result<Project, Failure> {
        Project::open(self.file.as_deref())
    }

    /// Compiles every lexer that the arguments name, and shows their findings.
    pub fn all(&self, project: &Project, method: Method) -> Result<Vec<Found>, Failure> {
        let picked = self.pick(project)?;
        Ok(picked.iter().map(|it| compile(it, method)).collect())
    }

    /// Compiles the one lexer that the arguments name, and shows its findings.
    pub fn one(&self) -> Result<Found, Failure> {
        self.one_by(Method::default())
    }

    /// As [`LexerArgs::one`], by this method.
    pub fn one_by(&self, method: Method) -> Result<Found, Failure> {
        let project = self.project()?;
        match &self.pick(&project)?[..] {
            // A file that could not be read may hold the lexer that was meant.
            _ if project.errors > 0 && self.name.is_none() => Err(Failure::Findings),
            [only] => Ok(compile(only, method)),
            several => Err(ambiguous(&project, several)),
        }
    }

    /// The enums that `--enum` names, or all. There is at least one.
    pub fn pick<'a>(&self, project: &'a Project) -> Result<Vec<Candidate<'a>>, Failure> {
        let mut enums = Vec::new();
        for file in &project.files {
            for mut found in file.source.token_enums(&file.syntax)? {
                found.path.insert_str(0, &file.prefix);
                enums.push((file, found));
            }
        }
        number_namesakes(&mut enums);
        let lacks = |reason: &str| {
            project.note_unreached();
            match project.errors {
                0 => trouble(project, reason),
                _ => Failure::Findings,
            }
        };
        if enums.is_empty() {
            return Err(lacks(
                "found no enum that derives `Lexer` or `Logos` (those inside macros are not seen)",
            ));
        }
        let Some(name) = &self.name else {
            return Ok(enums);
        };
        let known = names(project, &enums);
        let is_whole = |(file, found): &Candidate| {
            let mut paths = [&found.path, unnumbered(&found.path)].into_iter();
            paths.any(|path| match name.strip_prefix("crate::") {
                Some(rest) if file.prefix.is_empty() => path == rest,
                Some(rest) => path.split_once("::").is_some_and(|it| it.1 == rest),
                None => path == name,
            })
        };
        // A whole path wins, or `Token` could not be picked beside `inner::Token`.
        if enums.iter().any(is_whole) {
            enums.retain(is_whole);
        } else {
            let end = format!("::{name}");
            enums.retain(|(_, it)| it.path.ends_with(&end) || unnumbered(&it.path).ends_with(&end));
        }
        if enums.is_empty() {
            return Err(lacks(&format!(
                "no lexer is named `{name}`; it has {known}"
            )));
        }
        Ok(enums)
    }
}

impl Found {
    /// Fails if writing `output` would destroy the lexer's source.
    pub fn refuse_overwrite(&self, output: &Path) -> Outcome {
        Ok(files::refuse_overwrite(&self.source.path, output)?)
    }
}

/// Tells apart enums of one path, as in two functions of a module: `Part#1` and `Part#2`.
fn number_namesakes(enums: &mut [Candidate]) {
    let mut by_path: HashMap<String, Vec<&mut String>> = HashMap::new();
    for (_, found) in enums {
        (by_path.entry(found.path.clone()).or_default()).push(&mut found.path);
    }
    for paths in by_path.into_values().filter(|paths| paths.len() > 1) {
        for (index, path) in paths.into_iter().enumerate() {
            *path += &format!("#{}", index + 1);
        }
    }
}

/// A path without the number that [`number_namesakes`] gave it.
fn unnumbered(path: &str) -> &str {
    let parts = path.rsplit_once('#');
    let parts = parts.filter(|(_, number)| number.parse::<usize>().is_ok());
    parts.map_or(path, |(path, _)| path)
}

fn compile((file, found): &Candidate, method: Method) -> Found {
    let lexer = found.compile(&file.source, Severity::Warning, method);
    render::findings(&file.source, &lexer.findings);
    render::findings(&file.source, &lexer.notes);
    Found {
        name: found.path.clone(),
        source: Rc::clone(&file.source),
        lexer,
    }
}

/// The failure of a command that cannot take all of these.
pub fn ambiguous(project: &Project, enums: &[Candidate]) -> Failure {
    let or_file = match project.is_one_file() {
        true => "",
        false => ", or give its file",
    };
    let names = names(project, enums);
    let reason = format!("there are several lexers ({names}): pick one with --enum NAME{or_file}");
    trouble(project, &reason)
}

fn trouble(project: &Project, reason: &str) -> Failure {
    Failure::Trouble(format!("{}: {reason}", project.path.display()))
}

/// The rules of the variant that a `TOKEN` argument names, or the skips.
pub fn rules_of(spec: &Spec, token: &str) -> Result<Vec<RuleId>, Failure> {
    let names: Vec<_> = spec.rule_ids().map(|rule| spec.rule_name(rule)).collect();
    let rules: Vec<_> = spec
        .rule_ids()
        .filter(|rule| names[rule.index()] == token)
        .collect();
    if !rules.is_empty() {
        return Ok(rules);
    }
    Err(unknown_name(spec, "rule for", token, &names))
}

/// The failure for an argument that is none of the `known` names of a lexer.
pub fn unknown_name(spec: &Spec, what: &str, name: &str, known: &[String]) -> Failure {
    let mut seen = HashSet::new();
    let known = known.iter().map(String::as_str);
    let known = Vec::from_iter(known.filter(|it| seen.insert(*it)));
    let hint = match nearest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if known.is_empty() => "it has none".to_owned(),
        None => format!("it has `{}`", known.join("`, `")),
    };
    Failure::Trouble(format!("`{}` has no {what} `{name}`; {hint}", spec.name))
}

/// Shows findings that stop a command.
pub fn refuse(source: &Source, findings: &[Finding]) -> Failure {
    render::findings(source, findings);
    Failure::Findings
}

fn names(project: &Project, enums: &[Candidate]) -> String {
    let name = |(file, found): &Candidate| match project.is_one_file() {
        true => format!("`{}`", found.path),
        false => format!("`{}` in {}", found.path, file.source.path.display()),
    };
    Vec::from_iter(enums.iter().map(name)).join(", ")
}
