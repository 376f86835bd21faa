//! Rules and end tokens that depend on the token before.

use fsm_lex::{Filter, Lexer};

use crate::support::assert_everywhere;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip "\n", skip(";", |_| ()))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("return")]
    Return,
    #[token("if", not_after(Dot))]
    If,
    #[token(".")]
    Dot,
    #[regex("[0-9]+", number)]
    Number(u8),
    #[token("~", |_| fsm_lex::Skip)]
    #[token("/")]
    Divide,
    #[regex("/[^/\n]+/", not_after(Name, Number, Pattern))]
    Pattern,
    #[token("\n", after(Name, Number, Pattern), priority = 3)]
    #[lexer(eof, after(Name, Number))]
    Stop,
}

/// Drops 0, and fails past 255.
fn number(lex: &mut Lexer<Token>) -> fsm_lex::FilterResult<u8, ()> {
    match lex.slice().parse() {
        Ok(0) => fsm_lex::FilterResult::Skip,
        Ok(number) => fsm_lex::FilterResult::Emit(number),
        Err(_) => fsm_lex::FilterResult::Error(()),
    }
}

#[test]
fn the_last_item_given_decides() {
    for (text, expected) in [
        ("/a/", "Pattern 0 3"),
        ("x/a/", "Name 0 1, Divide 1 2, Name 2 3, Divide 3 4"),
        ("return/a/", "Return 0 6, Pattern 6 9"),
        ("if.if", "If 0 2, Dot 2 3, Name 3 5, Stop 5 5"),
        ("x \n\n", "Name 0 1, Stop 2 3"),
        // Skips do not count, whoever drops them.
        ("x; ~ /a/", "Name 0 1, Divide 5 6, Name 6 7, Divide 7 8"),
        ("0 /a/", "Pattern 2 5"),
        ("7~ 0 ", "Number(7) 0 1, Stop 5 5"),
        // After an error, of the scanner or of a callback, no token came before.
        ("x?/a/", "Name 0 1, ERROR 1 2, Pattern 2 5"),
        ("x 300/a/", "Name 0 1, ERROR 2 5, Pattern 5 8"),
        ("", ""),
    ] {
        assert_everywhere!(Token, text, expected);
    }
}

#[test]
fn a_failure_is_explained_under_the_token_before() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("=")]
        Assign,
        #[regex("<[a-z]*>", after(Assign))]
        Path,
    }
    let mut lexer = Token::lexer("=<a");
    assert!(lexer.nth(1).unwrap().is_err());
    assert!(
        lexer
            .failure()
            .unwrap()
            .to_string()
            .starts_with("unterminated Path")
    );
}

#[test]
fn a_peek_in_a_callback_is_made_again_if_the_match_is_dropped() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("#", |lex| if lex.peek().is_some() { Filter::<()>::Skip } else { Filter::Emit(()) })]
        Hash,
        #[token("a", after(Hash))]
        Tag,
        #[token("a", not_after(Hash))]
        Name,
    }
    assert_eq!(
        Vec::from_iter(Token::lexer("#a#")),
        [Ok(Token::Name), Ok(Token::Hash)]
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(utf8 = false, skip(" ", mode(*)))]
enum Ends {
    #[token("(", mode(*), push = list)]
    Open,
    #[token(")", mode = list, pop)]
    Close,
    #[token(",", mode(*))]
    Comma,
    #[lexer(unmatched)]
    Unknown,
    #[lexer(eof)]
    End,
    #[lexer(eof, mode = list)]
    Unclosed,
    #[lexer(eof, mode = list, after(Comma))]
    ItemMissing,
    #[lexer(eof, mode = main, after(Unknown))]
    Garbage,
}

#[test]
fn the_end_token_with_the_most_conditions_is_given_once() {
    for (text, expected) in [
        (&b""[..], "End 0 0"),
        (b"(),", "Open 0 1, Close 1 2, Comma 2 3, End 3 3"),
        (b"( (", "Open 0 1, Open 2 3, Unclosed 3 3"),
        (b"(, ", "Open 0 1, Comma 1 2, ItemMissing 3 3"),
        (b"\xff", "Unknown 0 1, Garbage 1 1"),
    ] {
        assert_everywhere!(Ends, text, expected);
    }
}
