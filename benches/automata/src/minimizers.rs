//! Every method of minimizing, under the default limits, on real lexers and random automata.

use std::time::Duration;

use fsm_core::{Dfa, Limits, Minimizer};

use crate::families;
use crate::lexers::Lexer;
use crate::timing::{best, milliseconds};

pub fn run() {
    let real = ["json", "c", "python", "rust", "sql"].map(|name| {
        let lexer = Lexer::read(name);
        (name.to_owned(), lexer.compiled.determinized().clone())
    });
    table("Lexer", &real);
    println!();
    let sizes = [10, 100, 1_000, 10_000, 100_000];
    table(
        "Random",
        &sizes.map(|size| (size.to_string(), families::random(size))),
    );
}

fn table(title: &str, automata: &[(String, Dfa)]) {
    let row = |name: &str, cell: &dyn Fn(&str, &Dfa) -> String| {
        let cells: Vec<_> = automata.iter().map(|(name, dfa)| cell(name, dfa)).collect();
        println!("| {name} | {} |", cells.join(" | "));
    };
    row(title, &|name, _| name.to_owned());
    println!("|---|{}", "--:|".repeat(automata.len()));
    row("Classes", &|_, dfa| {
        dfa.alphabet().class_count().to_string()
    });
    row("States", &|_, dfa| dfa.state_count().to_string());
    row("Minimal", &|_, dfa| {
        dfa.minimize().state_count().to_string()
    });
    for &method in Minimizer::ALL {
        row(&format!("`{method}`"), &|name, dfa| {
            let work = || dfa.minimize_with(method, Limits::default());
            match best(5, Duration::from_millis(300), work) {
                (Ok(minimal), time) => {
                    assert!(minimal == dfa.minimize(), "`{method}` differs on {name}");
                    milliseconds(time)
                }
                (Err(_), _) => "refused".to_owned(),
            }
        });
    }
}
