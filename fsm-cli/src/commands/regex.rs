//! `fsm regex`: from a pattern or an automaton to a regex.

use std::fmt::Display;
use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fsm_core::{Dfa, Label, Limits, Nfa, Order, RenderError, Renderer};
use serde_json::json;

use crate::language::{Form, Language, LanguageArgs};
use crate::outcome::{Failure, Outcome};
use crate::render;

/// Turn a pattern or an automaton into a regex, through its minimal DFA
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    language: LanguageArgs,

    /// Keep only the texts that this pattern matches too; may be repeated
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    and: Vec<String>,

    /// Drop the texts that this pattern matches; may be repeated
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    except: Vec<String>,

    /// The order in which states are eliminated
    #[arg(long, default_value_t, value_parser = order_parser())]
    order: Order,

    /// Eliminate the automaton as given, with a symbol per transition and no rewriting
    #[arg(long)]
    raw: bool,

    /// The longest regex to print [default: 10000, or 16000000 with --raw]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,

    /// Print {"regex", "size", "states"}
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm regex '[a-z]+' --except 'if|in'
  fsm regex --automaton parity.fa --raw --order weight --json

Exit status: 0 fine, 1 the regex is too long and examples are shown, 2 usage or I/O.";

const MAX_LENGTH: usize = 10_000;
const MAX_RAW_LENGTH: usize = 16_000_000;
const EXAMPLES: usize = 5;

fn order_parser() -> impl TypedValueParser<Value = Order> {
    let names = Order::ALL.iter().map(|order| order.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Order>())
}

struct Answer {
    /// The regex, or why it is not shown.
    regex: Result<String, String>,
    size: Option<u64>,
    states: usize,
}

/// The language, and the patterns that narrow it.
struct Question {
    language: Language,
    and: Vec<Language>,
    except: Vec<Language>,
}

pub fn run(args: &Args) -> Outcome {
    let language = args.language.read()?;
    let unit = language.unit();
    let patterns = |sources: &[String]| -> Result<Vec<_>, Failure> {
        sources
            .iter()
            .map(|source| Language::pattern(source, unit))
            .collect()
    };
    let question = Question {
        language,
        and: patterns(&args.and)?,
        except: patterns(&args.except)?,
    };
    let answer = if args.raw {
        question.raw(args)?
    } else {
        question.readable(args)?
    };
    let mut object = json!({
        "regex": answer.regex.as_ref().ok(),
        "size": answer.size,
        "states": answer.states,
    });
    match answer.regex {
        Ok(_) if args.json => print(object),
        Ok(regex) => print(regex),
        Err(reason) => {
            render::error(&reason);
            let examples = question.minimal()?.examples(EXAMPLES);
            if args.json {
                let texts = examples
                    .iter()
                    .map(|text| String::from_iter(text.symbols()));
                object["examples"] = texts.collect();
                print(object)?;
            } else {
                render::note("these are its shortest texts");
                examples.iter().try_for_each(print)?;
            }
            Err(Failure::Findings)
        }
    }
}

fn print(line: impl Display) -> Outcome {
    writeln!(io::stdout(), "{line}").map_err(Failure::Output)
}

fn too_long(error: impl Display) -> String {
    format!("{error}; --max-length raises the limit")
}

impl Question {
    fn minimal(&self) -> Result<Dfa, Failure> {
        let labelled = self.language.dfa()?;
        let mut dfa = labelled.map_labels(|_| Some(Label::ACCEPT)).minimize();
        for other in &self.and {
            let both = dfa.intersection(&other.dfa()?, Limits::default());
            dfa = both.map_err(|error| other.trouble(error))?.minimize();
        }
        for other in &self.except {
            let rest = dfa.difference(&other.dfa()?, Limits::default());
            dfa = rest.map_err(|error| other.trouble(error))?.minimize();
        }
        Ok(dfa)
    }

    fn raw(&self, args: &Args) -> Result<Answer, Failure> {
        let nfa = match &self.language.form {
            Form::Automaton(nfa) if self.and.is_empty() && self.except.is_empty() => nfa,
            // The transitions are the lines of the `.fa` form, so the two ways in agree.
            _ => &Nfa::from_fa(&self.minimal()?.to_fa())
                .map_err(|error| self.language.trouble(error))?,
        };
        let elimination = nfa.eliminate(args.order);
        let elimination = elimination.map_err(|error| self.language.trouble(error))?;
        let regex = elimination.regex(args.max_length.unwrap_or(MAX_RAW_LENGTH));
        Ok(Answer {
            regex: regex.map_err(too_long),
            size: Some(elimination.size()),
            states: nfa.state_count(),
        })
    }

    fn readable(&self, args: &Args) -> Result<Answer, Failure> {
        let max_length = args.max_length.unwrap_or(MAX_LENGTH);
        let mut renderer = Renderer::new().order(args.order).max_length(max_length);
        for language in [&self.language]
            .into_iter()
            .chain(&self.and)
            .chain(&self.except)
        {
            if let Form::Pattern(pattern, _) = &language.form {
                renderer = renderer.naming(pattern);
            }
        }
        let dfa = self.minimal()?;
        let (regex, size) = match renderer.render(&dfa) {
            Ok(rendering) => (Ok(rendering.regex), Some(rendering.size)),
            Err(RenderError::Order(error)) => return Err(self.language.trouble(error)),
            Err(error @ RenderError::TooLong(_)) => (Err(too_long(error)), None),
            Err(error) => (Err(error.to_string()), None),
        };
        let states = dfa.state_count() - 1;
        Ok(Answer {
            regex,
            size,
            states,
        })
    }
}
