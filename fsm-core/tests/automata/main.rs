//! Automata as values: the `.fa` format and state elimination.

mod algebra;
mod chains;
mod eliminate;
mod fa;
mod minimizers;
#[path = "../properties/random.rs"]
mod random;

use fsm_core::{Dfa, Limits, Nfa};

use random::Random;

fn sample(name: &str) -> Nfa {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/automata/samples");
    Nfa::from_fa(&std::fs::read_to_string(format!("{folder}/{name}.fa")).unwrap()).unwrap()
}

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize(Limits::default()).unwrap().minimize()
}

/// A `.fa` text with loops, parallel edges, empty moves, useless states and several starts.
fn random_fa(random: &mut Random, states: usize, symbols: &[&str]) -> String {
    let mut text = String::from("start 0\n");
    for state in 0..states {
        for (keyword, odds) in [("start", 5), ("final", 3)] {
            if random.one_in(odds) {
                text += &format!("{keyword} {state}\n");
            }
        }
        for _ in 0..random.within(1..=3) {
            text += &format!(
                "{state} {} {}\n",
                random.pick(symbols),
                random.below(states)
            );
        }
    }
    text
}
mod verify;
