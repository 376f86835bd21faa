use fsm_lex::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\"", push = strnig)]
    Open,
    #[token("\"", mode = string, pop)]
    Close,
}

fn main() {
    let _ = Token::lexer("").next();
}
