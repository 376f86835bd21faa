//! Runs every scenario on every text: checks that the sides agree, times them, prints tables.

mod check;
mod filter;
mod report;
mod texts;
mod timing;

use std::process::ExitCode;

use harness::Case;

use crate::filter::Filter;
use crate::texts::Text;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A lexer library, with what it can run.
struct Side {
    name: &'static str,
    cases: fn() -> Vec<Case>,
}

/// The first side is the one under test: it names the scenarios, and each ratio is its speed over
/// a peer's. A new peer is a crate in `sides` and an entry here; it may leave cases out.
const SIDES: &[Side] = &[
    Side {
        name: "fsm-lex",
        cases: side_fsm_lex::cases,
    },
    Side {
        name: "logos",
        cases: side_logos::cases,
    },
    Side {
        name: "re2c",
        cases: side_re2c::cases,
    },
];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let cases: Vec<Vec<Case>> = SIDES.iter().map(|side| (side.cases)()).collect();
    let mut scenarios: Vec<&str> = cases[0].iter().map(|case| case.scenario).collect();
    scenarios.dedup();
    let filter = Filter::new(std::env::args().skip(1), &scenarios, &texts::names())?;
    let texts = texts::load(&filter.texts)?;

    let mut jobs = Vec::new();
    for scenario in filter.scenarios {
        jobs.extend(
            texts
                .iter()
                .filter_map(|text| Job::new(scenario, text, &cases)),
        );
    }
    if jobs.is_empty() {
        return Err("none of the chosen scenarios runs on the chosen texts".into());
    }
    jobs.iter().try_for_each(check::same_tokens)?;

    report::texts(&texts, |text| {
        Job::new("whole", text, &cases).map(|job| check::count(&job))
    });
    report::speeds(jobs.iter().map(|job| (job, timing::speeds(job))));
    Ok(())
}

/// One scenario on one text.
struct Job<'a> {
    scenario: &'static str,
    text: &'a Text,
    ours: &'a Case,
    /// In the order of [`SIDES`], after the first.
    peers: Vec<Option<&'a Case>>,
}

impl<'a> Job<'a> {
    fn new(scenario: &'static str, text: &'a Text, cases: &'a [Vec<Case>]) -> Option<Self> {
        // That would be `whole` again, under a name that promises short texts.
        if scenario == "per-line" && text.content.lines().nth(1).is_none() {
            return None;
        }
        let find = |cases: &'a [Case], name| {
            let fits = |case: &&Case| case.scenario == name && case.language == text.language;
            cases.iter().find(fits)
        };
        // No peer has a bulk call. Its plain loop is quicker than one that filled a buffer would be.
        let for_peers = if scenario == "bulk" {
            "whole"
        } else {
            scenario
        };
        Some(Job {
            scenario,
            text,
            ours: find(&cases[0], scenario)?,
            peers: cases[1..]
                .iter()
                .map(|cases| find(cases, for_peers))
                .collect(),
        })
    }
}
