//! `fsm minimize`: the minimal DFA of a pattern or an automaton, in `.fa` form.

use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fsm_core::{Dfa, Limits, Minimizer, Nfa};

use crate::language::{Form, Language, LanguageArgs};
use crate::outcome::{Failure, Outcome};
use crate::render;

/// Print the minimal DFA of a pattern or an automaton, in .fa form
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    language: LanguageArgs,

    /// The method; all give the same result
    #[arg(long, value_name = "METHOD", default_value_t = Minimizer::Hopcroft, value_parser = method_parser())]
    with: Minimizer,

    /// Stop `--with incremental` after N steps: the DFA is equivalent, but may not be minimal
    #[arg(long, value_name = "N")]
    budget: Option<usize>,
}

const AFTER_HELP: &str = "\
Examples:
  fsm minimize '(a|b)*abb'
  fsm minimize --automaton parity.fa --with brzozowski

Exit status: 0 fine, 2 usage, I/O or an automaton past the method's limit.";

fn method_parser() -> impl TypedValueParser<Value = Minimizer> {
    let names = Minimizer::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Minimizer>())
}

pub fn run(args: &Args) -> Outcome {
    if args.budget.is_some() && args.with != Minimizer::Incremental {
        let reason = "--budget needs --with incremental: no other method can stop early";
        return Err(Failure::Trouble(reason.into()));
    }
    let language = args.language.read()?;
    let limits = Limits::default();
    let nfa = match &language.form {
        Form::Automaton(nfa) => nfa,
        Form::Pattern(pattern, unit) => {
            &Nfa::from_pattern(pattern, *unit, limits).map_err(|error| language.trouble(error))?
        }
    };
    let dfa = match args.budget {
        Some(steps) => within_budget(&language, nfa, steps)?,
        None => nfa
            .minimize_with(args.with, limits)
            .map_err(|error| language.trouble(error))?,
    };
    write!(io::stdout(), "{}", dfa.to_fa()).map_err(Failure::Output)
}

fn within_budget(language: &Language, nfa: &Nfa, steps: usize) -> Result<Dfa, Failure> {
    let dfa = nfa
        .determinize(Limits::default())
        .map_err(|error| language.trouble(error))?;
    let dfa = dfa.minimize_incrementally(steps).dfa;
    let spare = dfa.state_count() - dfa.minimize().state_count();
    if spare > 0 {
        let spare = render::count(spare, "state");
        render::note(&format!(
            "the budget ran out: the DFA is equivalent, but has {spare} more than the minimal one"
        ));
    }
    Ok(dfa)
}
