use fsm_lex::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<value>[0-9]+)")]
    Misspelt { valeu: u8 },
    #[token("b")]
    NoGroup { text: &'s str },
    #[regex("c(?<unit>px)?")]
    Optional { unit: &'s str },
    #[regex("d(?<digit>[0-9])")]
    #[token("e")]
    MissingOnce { digit: u8 },
    #[regex("f(?<words>[a-z]+)")]
    Unsupported { words: Vec<String> },
    #[lexer(eof)]
    End { text: &'s str },
}

fn main() {}
