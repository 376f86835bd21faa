//! `followed_by` and `not_followed_by` with more than one character.

use fsm_lex::Lexer;

use crate::support::{assert_everywhere, on_a_small_stack};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-zé]+", followed_by = r" *\(", priority = 3)]
    Call,
    #[regex("[a-zé]+", followed_by = " *=", not_followed_by = " *==", priority = 3)]
    Target,
    #[regex("[a-zé]+")]
    Name,
    #[token("if")]
    If,
    #[regex("[(=;]|==")]
    Mark,
    #[regex(r"[0-9]+\.?", not_followed_by = r"\.[0-9]|[0-9]")]
    Number,
    #[token("<", followed_by = "[^;]*>")]
    Tag,
    #[token(">", followed_by = r"\s*$")]
    Last,
}

#[test]
fn the_text_after_decides_and_is_not_consumed() {
    for (text, expected) in [
        ("é  (f", "Call 0 2, Mark 4 5, Name 5 6"),
        ("a = b ==", "Target 0 1, Mark 2 3, Name 4 5, Mark 6 8"),
        ("if (", "If 0 2, Mark 3 4"),
        ("1..2", "Number 0 1, ERROR 1 2, ERROR 2 3, Number 3 4"),
        ("<<a> ", "Tag 0 1, Tag 1 2, Name 2 3, Last 3 4"),
        ("<;>a", "ERROR 0 1, Mark 1 2, ERROR 2 3, Name 3 4"),
    ] {
        assert_everywhere!(Token, text, expected);
    }
}

#[test]
fn partial_input_waits_only_for_a_look_ahead_that_is_open() {
    assert_eq!(Lexer::<Token>::new_partial("f  ").next(), None);
    assert_eq!(
        Lexer::<Token>::new_partial("f  g").next(),
        Some(Ok(Token::Name))
    );
    assert_eq!(
        Lexer::<Token>::new_partial("if  ").next(),
        Some(Ok(Token::If))
    );
}

#[test]
fn a_failure_names_the_rule_that_its_look_ahead_refused() {
    let mut lexer = Token::lexer("<a;");
    assert_eq!(lexer.next(), Some(Err(())));
    let message = lexer.failure().unwrap().to_string();
    assert_eq!(
        message,
        r#"unexpected "<": it cannot come before what follows"#
    );
}

/// A quadratic scan would make 20 billion steps.
#[test]
fn a_look_ahead_to_the_end_from_every_token_ends() {
    on_a_small_stack(|| {
        let tags = "<".repeat(200_000);
        assert_eq!(
            Token::lexer(&tags).filter(Result::is_err).count(),
            tags.len()
        );
        assert!(Token::lexer(&(tags + ">")).all(|item| item.is_ok()));
    });
}
