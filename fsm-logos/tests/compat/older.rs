//! Options and closures that logos 0.15 accepts and 0.16 refuses.

use fsm_logos::Logos;

#[test]
fn source_ascii_case_dots_and_early_returns() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = fsm_logos, source = [u8], skip "#[^\n]*")]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("[0-9]", |lex| Some(lex.slice()[0].checked_sub(b'1')? + 1))]
        Digit(u8),
    }

    for (text, expected) in [
        ("Ké", Some(Ok(Token::Word))),
        ("kÉ", Some(Err(()))),
        ("7", Some(Ok(Token::Digit(7)))),
        ("0", Some(Err(()))),
        ("# 7", None),
    ] {
        assert_eq!(Token::lexer(text.as_bytes()).next(), expected, "{text}");
    }
}

#[test]
fn under_ascii_case_a_literal_has_a_priority_of_two_for_each_byte() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = fsm_logos)]
    enum Token {
        #[regex("ñ", ignore(ascii_case))]
        Literal,
        #[regex("[àá]", ignore(ascii_case))]
        Class,
        #[regex("é+")]
        Exact,
        #[regex("[ñàé]", priority = 3)]
        Letter,
    }
    let tokens: Vec<_> = Token::lexer("ñàé").flatten().collect();
    assert_eq!(tokens, [Token::Literal, Token::Letter, Token::Letter]);
}
