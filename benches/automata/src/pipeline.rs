//! From the text of the patterns to a minimal DFA, beside regex-automata on the same texts.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use fsm_core::{Dfa, Pattern, RuleSet, Syntax, thompson};
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson::{Config, WhichCaptures};

use crate::lexers::Lexer;
use crate::timing::{best, milliseconds};

/// Names the lexer in the child process that runs the peer. A thread could not be stopped.
const PEER: &str = "AUTOMATA_PEER";
const PATIENCE: Duration = Duration::from_secs(60);

pub fn run() {
    if let Ok(name) = env::var(PEER) {
        let patterns = patterns(&name);
        let (_, time) = measure(|| peer(&patterns));
        return println!("{}", time.as_secs_f64());
    }
    println!("| Lexer | Patterns | fsm-core | regex-automata | Ratio |");
    println!("|---|--:|--:|--:|--:|");
    for name in ["rust", "sql"] {
        let lexer = Lexer::read(name);
        let patterns = patterns(name);
        let (minimal, time) = measure(|| ours(&patterns, &lexer.spec.rule_set));
        assert!(
            minimal.merge_classes() == lexer.compiled.minimal().merge_classes(),
            "the patterns are not those of {name}.rs"
        );
        let (bound, peer_time) = match time_peer(name) {
            Some(time) => ("", time),
            None => ("more than ", PATIENCE),
        };
        println!(
            "| {name} | {} | {} | {bound}{} | {bound}{:.1}× |",
            patterns.len(),
            milliseconds(time),
            milliseconds(peer_time),
            peer_time.div_duration_f64(time)
        );
    }
}

fn patterns(lexer: &str) -> Vec<String> {
    rules::read(lexer)
        .into_iter()
        .map(|rule| rule.regex)
        .collect()
}

fn measure<T>(work: impl FnMut() -> T) -> (T, Duration) {
    best(5, Duration::from_secs(2), work)
}

/// `model` gives the priorities, which are not in the patterns.
fn ours(patterns: &[String], model: &RuleSet) -> Dfa {
    let mut rules = model.clone();
    for (rule, text) in rules.rules.iter_mut().zip(patterns) {
        rule.pattern = Pattern::regex(text, Syntax::default()).expect("the pattern is valid");
    }
    let matches = thompson(&rules).and_then(|nfa| nfa.determinize());
    let winners = matches.expect("the lexer compiles").pick_winners(&rules);
    winners.minimize().dfa().clone()
}

fn peer(patterns: &[String]) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new()
        .minimize(true)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All);
    dense::Builder::new()
        .configure(config)
        .thompson(Config::new().which_captures(WhichCaptures::None))
        .build_many(patterns)
        .expect("regex-automata takes the patterns")
}

/// `None` if the peer had to be stopped.
fn time_peer(name: &str) -> Option<Duration> {
    let mut child = Command::new(env::current_exe().expect("the benchmark has a path"))
        .arg("pipeline")
        .env(PEER, name)
        .stdout(Stdio::piped())
        .spawn()
        .expect("the peer starts");
    // The extra second covers the reading of the lexer, which is not the peer's work.
    let deadline = Instant::now() + PATIENCE + Duration::from_secs(1);
    while child.try_wait().expect("the peer is a child").is_none() {
        if Instant::now() > deadline {
            let stopped = child.kill().and_then(|()| child.wait());
            stopped.expect("the peer stops");
            return None;
        }
        thread::sleep(Duration::from_millis(50));
    }
    let output = child.wait_with_output().expect("the peer has ended");
    let text = String::from_utf8_lossy(&output.stdout);
    let seconds = text.lines().find_map(|line| line.parse().ok());
    Some(Duration::from_secs_f64(seconds.expect("the peer failed")))
}
