//! A calculator with variables, parsed by lalrpop from `Lexer::triples`.

use std::collections::HashMap;
use std::fmt;
use std::process::ExitCode;

use fsm_lex::{Lex, Lexer};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

const SAMPLE: &str = "
let width = 2.5;  # metres
let height = width * 2 - 1;
(width + height) * 2
";

#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+|#[^\n]*", error(String, describe))]
pub enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok(), label = "a number")]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", label = "a name")]
    Name(&'s str),
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn describe<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> String {
    let failure = lexer.failure();
    failure.map_or("invalid token".to_owned(), |failure| failure.to_string())
}

/// lalrpop's messages display tokens.
impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.label())
    }
}

fn evaluate(text: &str) -> Result<f64, String> {
    grammar::ProgramParser::new()
        .parse(&mut HashMap::new(), Token::lexer(text).triples())
        .map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    fsm_example_parsers::run(SAMPLE, |name, text| match evaluate(text) {
        Ok(value) => Ok(format!("{value}\n")),
        Err(message) => Err(format!("{name}: {message}")),
    })
}

#[test]
fn programs_have_their_values() {
    let deep = format!("{}7{}", "(".repeat(50_000), ")".repeat(50_000));
    for (text, value) in [
        (SAMPLE, 13.0),
        ("1 + 2 * 3", 7.0),
        ("8 - 2 - -1 / 4", 6.25),
        ("let letter = 2; let letter = letter * letter; letter", 4.0),
        (&deep, 7.0),
    ] {
        assert_eq!(evaluate(text), Ok(value));
    }
}

#[test]
fn errors_say_what_and_where() {
    for (text, expected) in [
        ("1 + ?", "unexpected '?' at 4..5"),
        ("1 + x", "`x` has no value at 4..5"),
        ("1 2", "`a number` found at 2:3"),
    ] {
        let message = evaluate(text).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
