//! Tokenizes its argument with a lexer that `build.rs` computed from `keywords.txt`.

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

fn main() {
    let text = std::env::args().nth(1);
    let text = text.as_deref().unwrap_or("SELECT name FROM users LIMIT 3");
    for (token, span) in Token::lexer(text).spanned() {
        println!("{span:?} {token:?}");
    }
}

#[test]
fn lexes_a_query() {
    assert_eq!(
        Token::lexer("Select orders, é LIMIT 3;").collect::<Vec<_>>(),
        [
            Ok(Token::Select),
            Ok(Token::Name("orders")),
            Ok(Token::Comma),
            Ok(Token::Name("é")),
            Ok(Token::Limit),
            Ok(Token::Number(3)),
            Err(()),
        ]
    );
}
