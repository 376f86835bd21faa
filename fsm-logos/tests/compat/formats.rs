//! Checked-in output of `fsm generate` for `#[derive(Logos)]` keeps working. It is never made again.

use fsm_logos::Logos;

#[path = "../formats/format_1.rs"]
mod format_1;
#[path = "../formats/format_2.rs"]
mod format_2;

#[test]
fn format_1_gives_the_tokens_that_it_gave() {
    use format_1::Token::{self, *};
    let tokens: Vec<_> = Token::lexer("let été 7 300").collect();
    assert_eq!(tokens, [Ok(Let), Ok(Name("été")), Ok(Number(7)), Err(())]);
}

#[test]
fn format_2_gives_the_tokens_that_it_gave() {
    use format_2::Token::{self, *};
    let tokens: Vec<_> = Token::lexer("let été 7 300").collect();
    assert_eq!(tokens, [Ok(Let), Ok(Name("été")), Ok(Number(7)), Err(())]);
}

#[test]
fn a_lexer_is_small_and_has_no_drop() {
    type Lexer<'s> = fsm_logos::Lexer<'s, format_2::Token<'s>>;
    assert!(size_of::<Lexer>() <= 80 && !std::mem::needs_drop::<Lexer>());
}
