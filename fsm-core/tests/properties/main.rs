//! Random rule sets and texts, checked against the regex crate and against brute force.
//!
//! Every case is a function of its seed, which a failure prints along with the rules.

mod damage;
mod diff;
mod generate;
mod language;
mod matching;
mod minimal;
mod oracle;
mod paths;
mod random;
mod reference;
mod render;
mod rules;
mod stable;
mod ties;
mod trace;
