//! Every way to write a callback, and everything that one may return.

use std::num::ParseIntError;

use fsm_lex::{Filter, FilterResult, Lex, Lexer, Skip};

use crate::support::{assert_tokens, on_a_small_stack};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Code(u8),
    Number,
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Fault::Code(code)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

/// The digit that ends the match. The helpers below emit for 0, fail for 1 and skip for 2.
fn digit<'s, T: Lex<'s, Source = str>>(lexer: &Lexer<'s, T>) -> u8 {
    lexer.source().as_bytes()[lexer.span().end - 1] - b'0'
}

fn result<T>(digit: u8, value: T) -> Result<T, u8> {
    if digit == 0 { Ok(value) } else { Err(digit) }
}

fn filter<T>(digit: u8, value: T) -> Filter<T> {
    match digit {
        0 => Filter::Emit(value),
        _ => Filter::Skip,
    }
}

fn filter_result<T>(digit: u8, value: T) -> FilterResult<T, u8> {
    match digit {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Error(digit),
        _ => FilterResult::Skip,
    }
}

#[test]
fn returns_for_a_variant_with_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("v[0-2]", |_| 'v')]
        #[regex("o[0-2]", |lex| result(digit(lex), 'o').ok())]
        #[regex("r[0-2]", |lex| result(digit(lex), 'r'))]
        #[regex("f[0-2]", |lex| filter(digit(lex), 'f'))]
        #[regex("g[0-2]", |lex| filter_result(digit(lex), 'g'))]
        Got(char),
    }
    for (text, expected) in [
        ("v0", "Got('v') 0 2"),
        ("o0o1", "Got('o') 0 2, ERROR(Unknown) 2 4"),
        ("r0r1", "Got('r') 0 2, ERROR(Code(1)) 2 4"),
        ("f2f0f2", "Got('f') 2 4"),
        ("g2g1g0", "ERROR(Code(1)) 2 4, Got('g') 4 6"),
    ] {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn returns_for_a_unit_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("v[0-2]", |_| ())]
        #[regex("b[0-2]", |lex| digit(lex) == 0)]
        #[regex("o[0-2]", |lex| result(digit(lex), ()).ok())]
        #[regex("r[0-2]", |lex| result(digit(lex), ()))]
        #[regex("f[0-2]", |lex| filter(digit(lex), ()))]
        #[regex("g[0-2]", |lex| filter_result(digit(lex), ()))]
        #[regex("s[0-2]", |_| Skip)]
        #[regex("t[0-2]", |lex| result(digit(lex), Skip))]
        #[regex("k[0-2]", fsm_lex::skip)]
        #[regex("V[0-2]", |_| Token::Other(1))]
        #[regex("R[0-2]", |lex| result(digit(lex), Token::Other(2)))]
        #[regex("F[0-2]", |lex| filter(digit(lex), Token::Other(3)))]
        #[regex("G[0-2]", |lex| filter_result(digit(lex), Token::Other(4)))]
        Unit,
        Other(u8),
    }
    for (text, expected) in [
        ("v0", "Unit 0 2"),
        ("b0b1", "Unit 0 2, ERROR(Unknown) 2 4"),
        ("o0o1", "Unit 0 2, ERROR(Unknown) 2 4"),
        ("r0r1", "Unit 0 2, ERROR(Code(1)) 2 4"),
        ("f2f0", "Unit 2 4"),
        ("g2g1g0", "ERROR(Code(1)) 2 4, Unit 4 6"),
        ("s0k0v0s0", "Unit 4 6"),
        ("t0t1", "ERROR(Code(1)) 2 4"),
        ("V0", "Other(1) 0 2"),
        ("R0R1", "Other(2) 0 2, ERROR(Code(1)) 2 4"),
        ("F2F0", "Other(3) 2 4"),
        ("G2G1G0", "ERROR(Code(1)) 2 4, Other(4) 4 6"),
    ] {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn returns_for_a_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    #[lexer(skip("#", |lex| lex.bump(1)), skip("s", callback = |_| Skip))]
    #[lexer(skip("r[0-2]", |lex| result(digit(lex), ())))]
    #[lexer(skip("t[0-2]", |lex| result(digit(lex), Skip)))]
    enum Token {
        #[token("x")]
        Mark,
    }
    for (text, expected) in [
        ("#xsx", "Mark 3 4"),
        ("r0r1x", "ERROR(Code(1)) 2 4, Mark 4 5"),
        ("t0t1x", "ERROR(Code(1)) 2 4, Mark 4 5"),
    ] {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn ways_to_write_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[token("a", end)]
        #[token("b", Token::start)]
        #[token("c", priority = 9, callback = end)]
        #[token("d", callback = |lex| lex.slice().len(), priority = 9,)]
        #[token("e", |lex| (lex.span().start + 1).pow(2))]
        #[token("f", constant::<7, 6>)]
        #[token("g", |lex: &mut Lexer<Token>| -> usize { lex.remainder().len() })]
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse()?;
            if number == 0 {
                return Err(Fault::Code(0));
            }
            Ok(usize::from(number))
        })]
        Got(usize),
    }
    impl Token {
        fn start(lexer: &mut Lexer<Token>) -> usize {
            lexer.span().start
        }
    }
    fn end(lexer: &mut Lexer<Token>) -> usize {
        lexer.span().end
    }
    fn constant<const A: usize, const B: usize>(_: &mut Lexer<Token>) -> usize {
        A * B
    }
    for (text, expected) in [
        ("abc", "Got(1) 0 1, Got(1) 1 2, Got(3) 2 3"),
        ("def", "Got(1) 0 1, Got(4) 1 2, Got(42) 2 3"),
        ("g12", "Got(2) 0 1, Got(12) 1 3"),
        ("0", "ERROR(Code(0)) 0 1"),
        ("256", "ERROR(Number) 0 3"),
    ] {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn only_the_winner_runs_and_no_other_rule_is_tried() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'static str>)]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push("word"))]
        Word,
        #[token("no", |lex| { lex.extras.push("no"); lex.bump(1); false })]
        No,
    }
    let mut lexer = Token::lexer("no!not").spanned();
    let items: Vec<_> = lexer.by_ref().collect();
    assert_eq!(items, [(Err(()), 0..3), (Ok(Token::Word), 3..6)]);
    assert_eq!(lexer.extras, ["no", "word"]);
}

#[test]
fn error_callback_replaces_the_default_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, |lex| lex.span().end as u8))]
    enum Token {
        #[token("b", |_| false)]
        #[token("o", |_| None::<()>)]
        #[token("r", |_| Err::<(), _>(Fault::Number))]
        Never,
    }
    assert_tokens::<Token>(
        "?bor",
        "ERROR(Code(1)) 0 1, ERROR(Code(2)) 1 2, ERROR(Code(3)) 2 3, ERROR(Number) 3 4",
    );
}

#[test]
fn error_callback_may_bump() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, callback = up_to_a_semicolon))]
    enum Token {
        #[token(";")]
        End,
    }
    fn up_to_a_semicolon<'s>(lexer: &mut Lexer<'s, Token>) -> &'s str {
        lexer.bump(lexer.remainder().find(';').unwrap_or(0));
        lexer.slice()
    }
    assert_tokens::<Token>("oops;", r#"ERROR("oops") 0 4, End 4 5"#);
}

#[test]
fn many_skips_in_a_row_need_no_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[token("-", |_| Skip)]
        #[token("x")]
        Mark,
    }
    let text = " -".repeat(100_000) + "x";
    on_a_small_stack(move || assert_tokens::<Token>(&text, "Mark 200000 200001"));
}
