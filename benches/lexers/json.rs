//! JSON, as in RFC 8259.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, Hash)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern integer = "-?(0|[1-9][0-9]*)")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9]+")]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[regex("(?&integer)")]
    Integer,
    #[regex(r"(?&integer)(\.[0-9]+(?&exponent)?|(?&exponent))")]
    Float,

    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,

    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}
