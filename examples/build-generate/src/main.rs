//! Tokenizes its argument with a lexer that `build.rs` generated from `tokens.rs`.

mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

use tokens::Token;

fn main() {
    let text = std::env::args().nth(1);
    let text = text.as_deref().unwrap_or("port = 8080 # the default");
    for (token, span) in Token::lexer(text).spanned() {
        println!("{span:?} {token:?}");
    }
    println!("{} words", tokens::words(text));
}

#[test]
fn lexes_settings() {
    let text = "größe = 80 # note\ntrue truer 70000";
    assert_eq!(
        Token::lexer(text).collect::<Vec<_>>(),
        [
            Ok(Token::Name("größe")),
            Ok(Token::Equals),
            Ok(Token::Number(80)),
            Ok(Token::Bool(true)),
            Ok(Token::Name("truer")),
            Err(()),
        ]
    );
    assert_eq!(tokens::words(text), 6);
}
