//! Builds a lexer with a variant for each line of `keywords.txt`.

use fsm_build::{Builder, Error, Rule};

fn main() -> Result<(), Error> {
    let mut lexer = Builder::new("Token");
    lexer
        .visibility("pub(crate)")
        .derive(["Debug", "PartialEq"])
        .skip(r"\s+");
    for keyword in lexer.read_lines("keywords.txt")? {
        lexer.rule(&capitalized(&keyword), Rule::token(keyword).ignore_case());
    }
    let number = Rule::regex("[0-9]+").callback("|lex| lex.slice().parse().ok()");
    lexer.rule("Number", number).payload("Number", "u64");
    lexer
        .regex("Name", r"[\p{L}_]\w*")
        .payload("Name", "&'s str");
    lexer.token("Comma", ",").token("Equals", "=");
    lexer.generate("tokens.rs")?;
    Ok(())
}

fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
