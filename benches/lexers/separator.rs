//! The second lexer of the `morph` scenario: what is safe to take from any language.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, Hash)]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r"[,;:()\[\]{}]")]
    Punctuation,
}
