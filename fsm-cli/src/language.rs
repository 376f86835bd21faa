//! A regular language on the command line: a pattern, or an automaton in a `.fa` file.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use fsm_core::{Dfa, Limits, Nfa, Pattern, Syntax, Unit};

use crate::input;
use crate::outcome::Failure;

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct LanguageArgs {
    /// A regex, which matches whole texts; put `--` before one that starts with `-`
    pattern: Option<String>,

    /// Read an automaton from a .fa file, or `-` for standard input
    #[arg(long, value_name = "F.fa")]
    automaton: Option<PathBuf>,
}

impl LanguageArgs {
    pub fn read(&self) -> Result<Language, Failure> {
        match (&self.automaton, &self.pattern) {
            (Some(path), _) => Language::automaton(path),
            (None, Some(source)) => Language::pattern(source, Unit::Chars),
            (None, None) => unreachable!("clap requires one of the two"),
        }
    }
}

pub struct Language {
    /// What messages call it.
    name: String,
    pub form: Form,
}

pub enum Form {
    Pattern(Pattern, Unit),
    Automaton(Nfa),
}

impl Language {
    pub fn pattern(source: &str, unit: Unit) -> Result<Self, Failure> {
        let name = format!("the pattern `{source}`");
        let pattern = Pattern::regex(source, Syntax::default().unicode(unit == Unit::Chars));
        let form = Form::Pattern(pattern.map_err(|error| trouble(&name, error))?, unit);
        Ok(Language { name, form })
    }

    pub fn automaton(path: &Path) -> Result<Self, Failure> {
        let name = match path.to_str() {
            Some("-") => "standard input".to_owned(),
            _ => path.display().to_string(),
        };
        let (_, bytes) = input::bytes(Some(path))?;
        let (text, _) = fsm_build::files::decode(bytes).map_err(|error| trouble(&name, error))?;
        let form = Form::Automaton(Nfa::from_fa(&text).map_err(|error| trouble(&name, error))?);
        Ok(Language { name, form })
    }

    pub fn unit(&self) -> Unit {
        match &self.form {
            Form::Pattern(_, unit) => *unit,
            Form::Automaton(nfa) => nfa.unit(),
        }
    }

    /// A DFA of the language, which need not be minimal.
    pub fn dfa(&self) -> Result<Dfa, Failure> {
        let limits = Limits::default();
        match &self.form {
            Form::Pattern(pattern, unit) => {
                Dfa::from_pattern(pattern, *unit, limits).map_err(|error| self.trouble(error))
            }
            Form::Automaton(nfa) => nfa.determinize(limits).map_err(|error| self.trouble(error)),
        }
    }

    /// A failure that names this language.
    pub fn trouble(&self, error: impl Display) -> Failure {
        trouble(&self.name, error)
    }
}

fn trouble(name: &str, error: impl Display) -> Failure {
    Failure::Trouble(format!("{name}: {error}"))
}
