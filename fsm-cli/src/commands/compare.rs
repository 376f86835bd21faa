//! `fsm compare`: how the languages of two patterns stand to each other.

use std::io::{self, Write};

use fsm_core::{Example, Extent, Limits, Overlap, Relation, Unit};
use serde_json::{Value, json};

use crate::language::Language;
use crate::outcome::{Failure, Outcome};

/// Say whether two patterns are equal, subset, superset, overlapping or disjoint
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// A regex, which matches whole texts
    #[arg(allow_hyphen_values = true)]
    a: String,

    /// The regex to compare it with
    #[arg(allow_hyphen_values = true)]
    b: String,

    /// Print {"relation", "both", "only_a", "only_b", "a", "b"}
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Examples:
  fsm compare '(a|b)*' '(a*b*)*'
  fsm compare '-?[0-9]+' '[0-9]{1,3}' --json

Exit status: 0 equal, 1 a difference, 2 usage or I/O.";

pub fn run(args: &Args) -> Outcome {
    let limits = Limits::default();
    let study = |source| -> Result<_, Failure> {
        let language = Language::pattern(source, Unit::Chars)?;
        let dfa = language.dfa()?;
        let extent = dfa
            .extent(limits)
            .map_err(|error| language.trouble(error))?;
        Ok((dfa, extent))
    };
    let ((a, extent_a), (b, extent_b)) = (study(&args.a)?, study(&args.b)?);
    let overlap = a.compare(&b, limits).map_err(|error| {
        Failure::Trouble(format!(
            "the patterns `{}` and `{}`: {error}",
            args.a, args.b
        ))
    })?;
    let report = if args.json {
        object(&overlap, [&extent_a, &extent_b]).to_string()
    } else {
        lines(&overlap, [&extent_a, &extent_b]).join("\n")
    };
    match writeln!(io::stdout(), "{report}") {
        // A closed pipe must not turn a difference into status 0.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ if overlap.relation() == Relation::Equal => Ok(()),
        _ => Err(Failure::Findings),
    }
}

fn lines(overlap: &Overlap, extents: [&Extent; 2]) -> Vec<String> {
    let relation = overlap.relation();
    let meaning = match relation {
        Relation::Equal => "A and B match the same texts",
        Relation::Subset => "B matches all that A does, and more",
        Relation::Superset => "A matches all that B does, and more",
        Relation::Overlapping => "A and B share some texts, and each has its own",
        Relation::Disjoint => "no text matches both A and B",
    };
    let mut lines = vec![format!("{relation}: {meaning}")];
    for (part, text) in [
        ("both:", &overlap.both),
        ("only A:", &overlap.only_first),
        ("only B:", &overlap.only_second),
    ] {
        lines.extend(text.as_ref().map(|text| format!("  {part:7} {text}")));
    }
    for (name, extent) in ["A", "B"].into_iter().zip(extents) {
        lines.push(match extent {
            Extent::Empty => format!("{name} is empty"),
            Extent::Finite(text) => format!("{name} is finite: a shortest text is {text}"),
            Extent::Infinite(pump) => format!(
                "{name} is infinite: {}, then any number of {}, then {}",
                pump.prefix, pump.cycle, pump.suffix
            ),
        });
    }
    lines
}

fn object(overlap: &Overlap, extents: [&Extent; 2]) -> Value {
    let string = |text: &Example| String::from_iter(text.symbols());
    let [a, b] = extents.map(|extent| match extent {
        Extent::Empty => json!({ "extent": "empty" }),
        Extent::Finite(text) => json!({ "extent": "finite", "shortest": string(text) }),
        Extent::Infinite(pump) => json!({
            "extent": "infinite",
            "prefix": string(&pump.prefix),
            "cycle": string(&pump.cycle),
            "suffix": string(&pump.suffix),
        }),
    });
    json!({
        "relation": overlap.relation().to_string(),
        "both": overlap.both.as_ref().map(string),
        "only_a": overlap.only_first.as_ref().map(string),
        "only_b": overlap.only_second.as_ref().map(string),
        "a": a,
        "b": b,
    })
}
