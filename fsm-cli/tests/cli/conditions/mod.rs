//! The commands on a lexer with look-aheads, closers, groups, `after` and conditional end tokens.

mod describe;
mod lex;
#[expect(dead_code, reason = "the fields are only filled")]
mod tokens;

use crate::Project;

fn project() -> Project {
    Project::new(include_str!("tokens.rs"))
}

#[track_caller]
fn assert_has(output: &str, parts: &[&str]) {
    for part in parts {
        assert!(output.contains(part), "no {part} in:\n{output}");
    }
}
