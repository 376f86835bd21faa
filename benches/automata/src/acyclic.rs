//! How often the quick orders are optimal, on every acyclic graph over a chain of up to 7 states.

#[path = "../../../fsm-core/tests/automata/chains.rs"]
mod chains;

use std::time::Instant;

pub fn run() {
    println!(
        "| n | Graphs | Series-parallel | Sum of optima | `weight` optimal | `acyclic` optimal | Time |"
    );
    println!("|---|---|---|---|---|---|---|");
    for n in 4..=7 {
        let began = Instant::now();
        let counts = chains::census(n).map(|count| count.to_string());
        println!("| {n} | {} | {:.2?} |", counts.join(" | "), began.elapsed());
    }
}
