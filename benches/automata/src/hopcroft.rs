//! How the time of Hopcroft's method grows, up to a million states over two symbols.

use std::time::Duration;

use fsm_core::Dfa;

use crate::families;
use crate::timing::{best, milliseconds};

pub fn run() {
    println!("| Family | States | Minimal | Time | Growth |");
    println!("|---|--:|--:|--:|--:|");
    rows("random", families::random);
    rows("Fibonacci", families::fibonacci);
}

fn rows(name: &str, family: fn(usize) -> Dfa) {
    let mut previous = None;
    for size in [10_000, 100_000, 1_000_000] {
        let dfa = family(size);
        let (minimal, time) = best(5, Duration::from_secs(3), || dfa.minimize());
        let growth = match previous.replace(time) {
            Some(previous) => format!("{:.1}×", time.div_duration_f64(previous)),
            None => String::new(),
        };
        // The size leaves out the dead state, so this does too.
        let (live, time) = (minimal.state_count() - 1, milliseconds(time));
        println!("| {name} | {size} | {live} | {time} | {growth} |");
    }
}
