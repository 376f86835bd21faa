//! The size of the raw regex under each order of elimination. Fails if `search` passes its bound.

use std::time::Instant;

use fsm_core::{Nfa, Order};

const SAMPLES: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../fsm-core/tests/automata/samples"
);

pub fn run() {
    println!("| Automaton | `kleene` | `naive` | `weight` | `lookahead` | `search` |");
    println!("|---|---|---|---|---|---|");
    let mut missed = Vec::new();
    for (name, bound) in [
        ("poi4", 286),
        ("poi5", 5000),
        ("popi4", 400),
        ("popi5", 6500),
    ] {
        let text = std::fs::read_to_string(format!("{SAMPLES}/{name}.fa")).unwrap();
        let nfa = Nfa::from_fa(&text).unwrap();
        print!("| {name} |");
        for order in [
            Order::Kleene,
            Order::Naive,
            Order::Weight,
            Order::Lookahead,
            Order::Search,
        ] {
            let began = Instant::now();
            let size = nfa.eliminate(order).unwrap().size();
            print!(" {size} ({:.1?}) |", began.elapsed());
            if order == Order::Search && size > bound {
                missed.push((name, bound));
            }
        }
        println!();
    }
    assert!(missed.is_empty(), "`search` passes its bounds: {missed:?}");
}
