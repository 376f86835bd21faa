//! Behaviour that the reference states and that is easy to change by accident. Programs may rely on it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fsm_lex::{Lexer, Skip};

use crate::support::{assert_tokens, render};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Vec<&'static str>)]
#[lexer(skip(" ", |lex| lex.extras.push("skip"), mode(main, inner)))]
enum Modal {
    #[token("(", |lex| { let mode = lex.mode(); lex.extras.push(mode); false }, push = inner)]
    Refused,
    #[token("a")]
    Outer,
    #[token("a", mode = inner)]
    Inner,
}

#[test]
fn the_mode_changes_before_the_callback_and_stays_if_that_refuses() {
    let mut lexer = Modal::lexer("(a");
    assert_eq!(
        [lexer.next(), lexer.next()],
        [Some(Err(())), Some(Ok(Modal::Inner))]
    );
    assert_eq!(lexer.extras, ["inner"]);
}

#[test]
fn morph_starts_in_main_with_an_empty_stack() {
    let mut lexer = Modal::lexer("(a");
    lexer.next();
    let mut lexer = lexer.morph::<Modal>();
    assert_eq!((lexer.mode(), lexer.mode_depth()), ("main", 0));
    assert_eq!(lexer.next(), Some(Ok(Modal::Outer)));
}

#[test]
fn a_change_of_mode_after_a_peek_runs_skip_callbacks_again() {
    let mut lexer = Modal::lexer(" a");
    lexer.peek();
    lexer.set_mode("inner").unwrap();
    assert_eq!(lexer.next(), Some(Ok(Modal::Inner)));
    assert_eq!(lexer.extras, ["skip", "skip"]);
}

#[test]
fn not_followed_by_lets_its_own_rule_match_less() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+", not_followed_by = "[a-z]")]
        Number,
    }
    assert_tokens::<Token>("123x", "Number 0 2, ERROR 2 3, ERROR 3 4");
}

#[test]
fn an_opener_whose_callback_bumps_competes_by_its_own_length() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("<", |lex| lex.bump(lex.remainder().len()))]
        Rest,
        #[token("<a")]
        Tag,
        #[regex("[a-z]+")]
        Word,
    }
    assert_tokens::<Token>("<abc", "Tag 0 2, Word 2 4");
    assert_tokens::<Token>("<bc", "Rest 0 3");
}

#[test]
fn a_dot_excludes_a_line_feed_over_bytes_too() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(b".+")]
        Line,
    }
    assert_tokens::<Token>(b"\xff\r\na", "Line 0 2, ERROR 2 3, Line 3 4");
}

#[test]
fn flags_reach_into_a_subpattern() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern pair = "a b")]
    enum Token {
        #[regex("(?xi)(?&pair)")]
        Tight,
        #[regex("(?&pair)")]
        Spaced,
    }
    assert_tokens::<Token>("ABa b", "Tight 0 2, Spaced 2 5");
}

#[test]
fn peeks_in_callbacks_nest_255_deep_and_then_panic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| matches!(lex.peek(), Some(Ok(Token::Open))))]
        Name(bool),
        #[token("(")]
        Open,
    }
    assert_tokens::<Token>("f( g", "Name(true) 0 1, Open 1 2, Name(false) 3 4");
    assert_eq!(Token::lexer(&"a ".repeat(255)).count(), 255);
    assert_eq!(Token::lexer(&"a( ".repeat(1000)).count(), 2000);

    let text = "a ".repeat(200_000);
    let mut lexer = Token::lexer(&text);
    let panic = catch_unwind(AssertUnwindSafe(|| lexer.next())).unwrap_err();
    let message = panic.downcast_ref::<&str>().unwrap();
    assert!(message.contains("`peek`") && message.contains("remainder()"));
    lexer.seek(text.len() - 2 * 255);
    assert_eq!(lexer.count(), 255, "the count of peeks starts again");
}

/// A clone runs callbacks too, and nothing counts those. An enum with none is the way to look ahead.
#[test]
fn a_callback_looks_ahead_in_bounded_stack_through_an_enum_with_no_callbacks() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Ahead {
        #[token("(")]
        Open,
    }

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| Ahead::lexer(lex.remainder()).next() == Some(Ok(Ahead::Open)))]
        Name(bool),
        #[regex("[0-9]", |lex| lex.clone().next().is_some())]
        Digit(bool),
        #[token("(", |_| Skip)]
        Open,
    }
    assert_eq!(
        render(Token::lexer("f (g 1 2")),
        "Name(true) 0 1, Name(false) 3 4, Digit(true) 5 6, Digit(false) 7 8"
    );
    crate::support::on_a_small_stack(|| {
        assert_eq!(Token::lexer(&"a ".repeat(200_000)).count(), 200_000)
    });
}
