//! Runs every workload on every text: checks that the sides agree, times them, prints tables.

mod check;
mod filter;
mod first_text;
mod report;
mod texts;
mod timing;
mod workloads;

use std::process::ExitCode;

use harness::{Case, Language};

use crate::filter::Filter;
use crate::texts::Text;
use crate::workloads::{Start, WORKLOADS, Workload};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A lexer library, with what it can run.
struct Side {
    name: &'static str,
    cases: fn() -> Vec<Case>,
}

/// The first side is the one under test: each ratio is its speed over a peer's.
/// A new peer is a crate in `sides` and an entry here; it may leave cases out.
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
    let words: Vec<String> = std::env::args().skip(1).collect();
    if let Some((first_text::FLAG, rest)) = words.split_first().map(|(a, b)| (a.as_str(), b)) {
        return first_text::child(rest, &cases);
    }
    let names: Vec<&str> = WORKLOADS.iter().map(|workload| workload.name).collect();
    let filter = Filter::new(&words, &names, &texts::names())?;
    let texts = texts::load(&filter.texts)?;

    let mut jobs = Vec::new();
    for workload in WORKLOADS {
        if filter.workloads.contains(&workload.name) {
            let job = |text| Job::new(workload, text, &cases);
            jobs.extend(texts.iter().filter_map(job));
        }
    }
    if jobs.is_empty() {
        return Err("none of the chosen workloads runs on the chosen texts".into());
    }
    jobs.iter().try_for_each(check::same_tokens)?;

    report::texts(&texts, |text| check::count(text, &cases[0]));
    let measure = |job| {
        let job: &Job = job;
        let speeds = match job.workload.start {
            Start::Warm => timing::speeds(job),
            Start::NewProcess => first_text::speeds(job)?,
        };
        Ok((job, speeds))
    };
    report::speeds(jobs.iter().map(measure))
}

/// One workload on one text.
struct Job<'a> {
    workload: &'static Workload,
    text: &'a Text,
    /// The parts of the text, each for a lexer of its own.
    parts: Vec<&'a str>,
    ours: &'a Case,
    /// In the order of [`SIDES`], after the first.
    peers: Vec<Option<&'a Case>>,
}

impl<'a> Job<'a> {
    fn new(workload: &'static Workload, text: &'a Text, cases: &'a [Vec<Case>]) -> Option<Self> {
        // No peer has a bulk call. Its plain loop is quicker than one that filled a buffer would be.
        let for_peers = match workload.scenario {
            "bulk" => "hashing",
            scenario => scenario,
        };
        let tokens = || check::trace(text, &cases[0]);
        Some(Job {
            workload,
            text,
            ours: find_case(&cases[0], workload.scenario, text.language)?,
            parts: workload.size.split(&text.content, tokens)?,
            peers: cases[1..]
                .iter()
                .map(|cases| find_case(cases, for_peers, text.language))
                .collect(),
        })
    }
}

fn find_case<'a>(cases: &'a [Case], scenario: &str, language: Language) -> Option<&'a Case> {
    let fits = |case: &&Case| case.scenario == scenario && case.language == language;
    cases.iter().find(fits)
}
