//! `triples` and `sliced`.

use fsm_lex::{Lexer, SpannedError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", error = String)]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| "too large"))]
    Byte(u8),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Raw {
    #[regex(b"[\x80-\xff]+")]
    High,
}

#[test]
fn triples_carry_the_spans_of_tokens_and_errors() {
    let error = |error: &str, span| {
        let error = error.to_owned();
        Err(SpannedError { error, span })
    };
    for (text, expected) in [
        (" ", vec![]),
        (
            "é 7",
            vec![Ok((0, Token::Word, 2)), Ok((3, Token::Byte(7), 4))],
        ),
        ("€a", vec![error("", 0..3), Ok((3, Token::Word, 4))]),
        (" 300", vec![error("too large", 1..4)]),
    ] {
        let triples: Vec<_> = Token::lexer(text).triples().collect();
        assert_eq!(triples, expected, "{text:?}");
    }
}

#[test]
fn a_spanned_error_displays_its_place() {
    let error = Token::lexer(" 300").triples().find_map(Result::err);
    assert_eq!(error.unwrap().to_string(), "too large at 1..4");
}

#[test]
fn slices_come_with_tokens_and_errors() {
    let text: Vec<_> = Token::lexer("é €").sliced().collect();
    assert_eq!(text, [(Ok(Token::Word), "é"), (Err(String::new()), "€")]);
    let bytes: Vec<_> = Raw::lexer(b"\xff\x80a").sliced().collect();
    assert_eq!(bytes, [(Ok(Raw::High), &b"\xff\x80"[..]), (Err(()), b"a")]);
}

#[test]
fn an_adapter_is_its_lexer_and_a_clone_goes_its_own_way() {
    let mut triples = Token::lexer("a 1").triples();
    triples.next();
    assert_eq!(triples.peek(), Some(&Ok(Token::Byte(1))));
    assert_eq!(triples.clone().count(), 1);
    assert_eq!(triples.slice(), "a");
    assert_eq!(triples.next(), Some(Ok((2, Token::Byte(1), 3))));
}
