//! Random rule sets and texts, checked against the regex crate and against brute force.
//!
//! Every case is a function of its seed, which a failure prints along with the rules.

mod captures;
mod conditions;
// WebAssembly can neither catch a panic nor start a process.
#[cfg(not(target_family = "wasm"))]
mod damage;
mod delimited;
mod diff;
mod diff_conditions;
mod generate;
mod language;
mod linear;
mod matching;
mod minimal;
mod mutants;
mod oracle;
mod paths;
mod prefixes;
mod probe;
mod random;
mod reference;
mod render;
mod rules;
#[cfg(not(target_family = "wasm"))]
mod stable;
mod ties;
mod trace;
mod verify;
