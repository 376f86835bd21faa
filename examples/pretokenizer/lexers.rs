//! The pre-tokenizers of GPT-2 and cl100k, which cut a text into the words that byte-pair encoding
//! then works on.
//!
//! Their published regexes take the first alternative that matches, and a lexer takes the longest
//! match. Where that would differ, a rule here gives up the texts of the alternatives before it.

use fsm_lex::Lexer;

/// The regex of GPT-2, from OpenAI's `encoder.py`.
pub const GPT2: &str =
    r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+";

/// The regex of `cl100k_base`, from OpenAI's tiktoken.
pub const CL100K: &str = concat!(
    r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}",
    r"| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+",
);

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Gpt2 {
    #[regex("'([stmd]|re|ve|ll)")]
    Contraction,
    #[regex(r" ?\p{L}+")]
    Letters,
    #[regex(r" ?\p{N}+")]
    Digits,
    #[regex(r" ?[^\s\p{L}\p{N}]+")]
    Marks,
    // The regex reaches its last alternative only for one character.
    #[regex(r"\s+", not_followed_by = r"\S")]
    #[regex(r"\s")]
    Space,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern contraction = "'(?i:[stmd]|re|ve|ll)")]
pub enum Cl100k {
    #[regex("(?&contraction)")]
    Contraction,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+", except = "(?&contraction).*")]
    Letters,
    #[regex(r"\p{N}{1,3}")]
    Digits,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*")]
    Marks,
    #[regex(r"\s*[\r\n]")]
    LineEnds,
    // White space with a line end in it goes to the rule above.
    #[regex(r"[^\S\r\n]+", not_followed_by = r"\S")]
    #[regex(r"[^\S\r\n]")]
    Space,
}
