#![deny(deprecated)]

use fsm_lex::Lexer;

#[derive(Lexer)]
enum Hidden {
    #[regex("[a-z]+", priority = 5)]
    Word,
    #[token("halt", priority = 1)]
    Halt,
}

#[derive(Lexer)]
#[lexer(allow(unreachable))]
enum Silenced {
    #[regex("[a-z]+", priority = 5)]
    Word,
    #[token("halt", priority = 1)]
    Halt,
}

fn main() {}
