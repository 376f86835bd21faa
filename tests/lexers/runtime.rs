//! Peeking, seeking, modes from outside, partial input and the causes of errors.

use fsm_lex::{Lexer, MAX_MODE_DEPTH, ModeError, ScanError, Skip};

use crate::support::render;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
enum Token {
    #[regex(r"\b[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[regex(r#""([^"\\\n]|\\[n"])*""#, label = "string")]
    String,
    #[regex(r"[0-9]+(\.[0-9]+)?|«»", label = "a number")]
    Number,
    #[token("...")]
    Dots,
    #[nested("(*", "*)", label = "a comment")]
    Comment,
    #[token("[", mode(main, raw), push = raw)]
    Open,
    #[token("]", mode(main, raw), pop)]
    Close,
    #[regex(r"[^\[\]]+", mode = raw)]
    Raw,
    #[token("~", |lex| { lex.peek(); Skip })]
    Nosy,
    #[token("!", |_| false)]
    Refused,
}

#[test]
fn peek_stays_on_the_current_token_and_runs_a_callback_once() {
    let mut lexer = Token::lexer("ab cd[x");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
    assert_eq!(lexer.peek_span(), 3..5);
    assert_eq!(
        (lexer.slice(), lexer.remainder(), lexer.extras),
        ("ab", " cd[x", 2)
    );
    assert_eq!(render(lexer.clone()), "Word 3 5, Open 5 6, Raw 6 7");
    assert_eq!(lexer.next_if(|token| *token == Token::Open), None);
    assert_eq!(
        (lexer.next(), lexer.slice(), lexer.extras),
        (Some(Ok(Token::Word)), "cd", 2)
    );
    assert_eq!(lexer.peek(), Some(&Ok(Token::Open)));
    assert_eq!(lexer.mode(), "main");
    lexer.next();
    assert_eq!((lexer.mode(), lexer.mode_depth()), ("raw", 1));
}

#[test]
fn bump_forgets_a_peeked_token_and_its_change_of_mode() {
    let mut lexer = Token::lexer("a[1");
    lexer.next();
    lexer.peek();
    lexer.bump(1);
    assert_eq!(render(lexer), "Number 2 3");
}

#[test]
fn a_callback_may_peek() {
    let mut lexer = Token::lexer("~a~~b");
    assert_eq!(render(lexer.clone()), "Word 1 2, Word 4 5");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (2, 2));
}

#[test]
fn assertions_see_the_text_before_a_start() {
    assert_eq!(
        render(Token::lexer("1a b").starting_at(1)),
        "ERROR 1 2, Word 3 4"
    );
    assert_eq!(
        render(Token::lexer(".a b").starting_at(1)),
        "Word 1 2, Word 3 4"
    );
}

#[test]
fn modes_change_from_outside() {
    let mut lexer = Token::lexer("a b]c");
    assert_eq!(lexer.set_mode("war"), Err(ModeError::Unknown));
    assert_eq!(lexer.pop_mode(), Err(ModeError::NothingToPop));
    lexer.peek();
    lexer.push_mode("raw").unwrap();
    assert_eq!(render(lexer), "Raw 0 3, Close 3 4, Word 4 5");
}

#[test]
fn a_push_too_many_is_an_error() {
    let text = "[".repeat(MAX_MODE_DEPTH + 1);
    let mut lexer = Token::lexer(&text);
    assert_eq!(
        Iterator::position(&mut lexer, |item| item.is_err()),
        Some(MAX_MODE_DEPTH)
    );
    assert_eq!(lexer.failure().unwrap().kind(), ScanError::TooDeep);
}

#[test]
fn partial_input_stops_before_what_could_grow() {
    for (text, tokens, resume) in [
        ("ab", 0, 0),
        ("ab 1.", 1, 3),
        ("...", 1, 3),
        ("@..", 1, 1),
        ("1(*(**)", 1, 1),
    ] {
        let mut lexer = Lexer::<Token>::new_partial(text);
        assert_eq!(
            (lexer.by_ref().count(), lexer.span()),
            (tokens, resume..resume),
            "{text}"
        );
    }
}

#[test]
fn a_failure_says_what_was_under_way() {
    for (text, message) in [
        ("\"ab", Some(r#"unterminated string: expected '"'"#)),
        (
            "\"ab\n",
            Some(r#"invalid string: expected '"', found '\n'"#),
        ),
        (
            "\"\\x",
            Some(r#"invalid string: expected '"' or 'n', found 'x'"#),
        ),
        ("..é", Some(r#"invalid "...": expected '.', found 'é'"#)),
        ("«", Some("unterminated number: expected '»'")),
        ("(* (* *)", Some(r#"unterminated comment: expected "*)""#)),
        (
            "]",
            Some(r#"unexpected "]": there is no mode to return to"#),
        ),
        ("@", Some("unexpected '@'")),
        ("!", None),
        ("a", None),
    ] {
        let mut lexer = Token::lexer(text);
        lexer.next();
        assert_eq!(
            lexer
                .failure()
                .map(|failure| failure.to_string())
                .as_deref(),
            message
        );
    }
    let mut lexer = Token::lexer("\"a\nb");
    lexer.next();
    let failure = lexer.failure().unwrap();
    assert_eq!(
        failure.rules().map(|rule| rule.name).collect::<Vec<_>>(),
        ["String"]
    );
    assert_eq!(
        ['é', '\\', '\n'].map(|c| failure.allows(c)),
        [true, true, false]
    );
    lexer.nth(1);
    assert!(lexer.failure().is_none());
}
