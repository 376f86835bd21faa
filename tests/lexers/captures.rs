//! Named groups, in the fields of struct variants and through `capture`.

use fsm_lex::{Lexer, Span, Stream};

use crate::support::{Trickle, assert_everywhere, assert_tokens, on_a_small_stack};

type MaybeSign = Option<char>;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", extras = usize)]
enum Owned {
    #[regex("(?<sign>[-+])?(?<value>[0-9]+)(?<unit>px|em)?")]
    #[regex("0x(?<value>[0-9]+)")]
    Length {
        sign: MaybeSign,
        value: u8,
        unit: Option<String>,
    },
    #[regex(r"(?<name>\pL+):")]
    Label { name: Span },
    #[regex("=(?<type>true|false|maybe)/(?<ratio>[0-9.]+)", |lex| { lex.extras += 1; lex.extras < 2 })]
    Setting { r#type: bool, ratio: f32 },
    #[token("!")]
    Empty {},
}

#[test]
fn groups_fill_fields_and_a_text_that_does_not_parse_is_an_error() {
    for (text, expected) in [
        (
            "-12px",
            r#"Length { sign: Some('-'), value: 12, unit: Some("px") } 0 5"#,
        ),
        (
            "0x7 300",
            "Length { sign: None, value: 7, unit: None } 0 3, ERROR 4 7",
        ),
        (
            "!    é: b:",
            "Empty 0 1, Label { name: 5..7 } 5 8, Label { name: 9..10 } 9 11",
        ),
        (
            "=maybe/1 =true/.5 =true/1",
            "ERROR 0 8, Setting { type: true, ratio: 0.5 } 9 17, ERROR 18 25",
        ),
    ] {
        assert_everywhere!(Owned, text, expected);
    }
}

#[test]
fn a_lexer_of_bytes_fills_slices_and_checks_that_text_is_utf8() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    #[allow(dead_code, reason = "the fields are read through `Debug`")]
    enum Token<'s> {
        #[regex(b"(?<key>[^=;]+)=(?<value>[^=;]*)(?<end>;)")]
        Pair {
            key: &'s str,
            value: &'s [u8],
            end: Vec<u8>,
        },
    }
    assert_tokens::<Token>(
        b"k=\xff;\xff=;",
        r#"Pair { key: "k", value: [255], end: [59] } 0 4, ERROR 4 7"#,
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "(?<name> )")]
enum Token {
    #[regex("(?<name>[a-z]+)(?<digits>[0-9]*)")]
    #[regex("@(?<digits>[0-9]+)(?<name>[a-z]+)")]
    #[token("@")]
    Name,
    #[token("if")]
    If,
    #[regex(r"<(?<name>[a-z]+)", |lex| lex.bump(1))]
    Tag,
}

#[test]
fn capture_follows_the_current_token() {
    let mut lexer = Token::lexer("ab1 @2c @ if <d> ?");
    let mut names = vec![lexer.capture("name")];
    while lexer.next().is_some() {
        lexer.peek();
        names.push(lexer.clone().capture("name"));
        assert_eq!(lexer.capture("other"), None);
    }
    assert_eq!(
        names,
        [None, Some("ab"), Some("c"), None, None, Some("d"), None]
    );
    assert_eq!(lexer.capture("name"), None);

    lexer.seek(0);
    lexer.next();
    lexer.truncate(2);
    assert_eq!(
        [lexer.capture("name"), lexer.capture("digits")],
        [Some("ab"), None]
    );
    lexer.seek(0);
    assert_eq!(lexer.capture("name"), None);
}

#[test]
fn a_stream_counts_the_spans_of_groups_from_the_start_of_the_input() {
    let mut stream = Stream::<Token, _>::new(Trickle(b"one two three3"));
    stream.nth(2);
    assert_eq!(
        (stream.capture("name"), stream.capture_span("digits")),
        (Some("three"), Some(13..14))
    );
}

#[test]
fn groups_that_no_small_automaton_finds_are_still_found() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(?<head>[ab]*)(?<tail>[ab]{300})(?<end>c+)?")]
        Word,
    }
    on_a_small_stack(|| {
        let text = "ab".repeat(500) + "b";
        let mut lexer = Token::lexer(&text);
        lexer.next();
        assert_eq!(
            lexer.capture_span("tail"),
            Some(text.len() - 300..text.len())
        );
        assert_eq!(lexer.capture("end"), None);
    });
}
