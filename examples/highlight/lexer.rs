//! A small language with nested comments, strings of several lines and regex literals.
//!
//! No token crosses a line ending, and no rule looks past one. What a line needs to know of the lines
//! before it is therefore all in the lexer's state: the modes, and the token before a `/`.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r]+", skip("\n", mode(*)))]
pub enum Token {
    #[regex("else|fn|if|let|return|while")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"/[^*/\n][^/\n]*/", not_after(Name, Number, Regex, String, Close))]
    Regex,
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    #[regex(r#"[^"\\\n]+|\\.?"#, mode = string)]
    String,
    #[regex(r"//[^\n]*")]
    #[token("/*", mode(main, comment), push = comment)]
    #[token("*/", mode = comment, pop)]
    #[regex(r"[^*/\n]+|[*/]", mode = comment)]
    Comment,
    #[regex(r"[)\]]")]
    Close,
    #[regex(r"[[:punct:]--[_\x22)\]]]")]
    Punctuation,
}
