//! The tokens of a settings file.

#![deny(unused_imports)]

use fsm_lex::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "#[^\n]*")]
pub enum Token<'s> {
    #[token("=")]
    Equals,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u16),
}

/// How many words the text has. A lexer may live in a function.
pub fn words(text: &str) -> usize {
    #[derive(fsm_lex::Lexer)]
    #[lexer(skip r"\W+")]
    enum Piece {
        #[regex(r"\w+")]
        Word,
    }

    Piece::lexer(text).count()
}
