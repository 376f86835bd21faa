//! Benchmarks of the algorithms on automata: `cargo run --release -p automata -- [NAME..]`.

mod acyclic;
mod families;
mod hopcroft;
mod lexers;
mod minimizers;
mod orders;
mod pipeline;
mod timing;

use std::process::ExitCode;

const BENCHMARKS: &[(&str, fn())] = &[
    ("acyclic", acyclic::run),
    ("hopcroft", hopcroft::run),
    ("minimizers", minimizers::run),
    ("orders", orders::run),
    ("pipeline", pipeline::run),
];

fn main() -> ExitCode {
    let names: Vec<_> = BENCHMARKS.iter().map(|&(name, _)| name).collect();
    let asked: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = asked.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!(
            "no benchmark is named {unknown:?}; there are {}",
            names.join(", ")
        );
        return ExitCode::from(2);
    }
    for (name, run) in BENCHMARKS {
        if asked.is_empty() || asked.iter().any(|asked| asked == name) {
            println!("## {name}\n");
            run();
            println!();
        }
    }
    ExitCode::SUCCESS
}
