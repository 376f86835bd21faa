use fsm_lex::Lexer;

#[derive(Lexer)]
enum Before {
    #[regex("[a-z]+")]
    Name,
    #[token("1", after(Nmae))]
    Misspelt,
    #[token("2", not_after(End))]
    NeverGiven,
    #[token("3", after())]
    Empty,
    #[token("4", after(Name), not_after(Name))]
    Contradiction,
    #[lexer(eof)]
    End,
}

#[derive(Lexer)]
enum Ends {
    #[token("'", push = string)]
    #[token("'", mode = string, pop)]
    Quote,
    #[lexer(eof, mode = string)]
    Unclosed,
    #[lexer(eof, after(Quote))]
    Stop,
    #[lexer(eof, mode = strnig)]
    Misspelt,
    #[token("a")]
    #[lexer(after(Quote))]
    NoEof,
}

#[derive(Lexer)]
enum EveryMode {
    #[token("'", mode(*), push = mian)]
    Quote,
}

#[derive(Lexer)]
enum Ties {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", followed_by = r" *\(")]
    Call,
    #[token("-")]
    Negate,
    #[token("-", after(Name))]
    Subtract,
}

fn main() {}
