//! The scenarios on logos, in a crate that no change to fsm-lex rebuilds.

use logos::{Lexer, Logos as Lex};

#[path = "../../../shared/arrays.rs"]
pub mod arrays;
#[path = "../../../shared/cases.rs"]
mod cases;
#[path = "../../../shared/kind.rs"]
mod kind;
#[path = "../../../shared/numbers.rs"]
mod numbers;
#[path = "../../../shared/scenarios.rs"]
mod scenarios;

mod lexers {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

/// Everything that this side can run.
pub fn cases() -> Vec<harness::Case> {
    cases::common()
}
