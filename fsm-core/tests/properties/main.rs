//! Random rule sets and texts, checked against the regex crate and against brute force.
//!
//! Every case is a function of its seed, which a failure prints along with the rules.

mod diff;
mod generate;
mod matching;
mod minimal;
mod oracle;
mod paths;
mod random;
mod render;
mod rules;
mod stable;
mod ties;
