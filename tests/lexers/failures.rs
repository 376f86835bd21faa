//! The wording of failures inside skips, and of closers of several characters.

use fsm_lex::{Lex, Lexer, ModeError};

#[derive(Lexer, Debug)]
#[lexer(skip " +", skip r"/\*([^*]|\*+[^*/])*\*+/", skip r"(?s)<!--.*?-->")]
#[lexer(skip r"«[^»]*»", skip r"\(\*[^*\n]*\*\)", skip r"\\\n", skip("}", pop))]
enum Token {
    #[regex(r"/\*![^*]*\*/", priority = 20, label = "a doc comment")]
    Doc,
    #[regex("(?s)'''.*?'''", label = "a long string")]
    Long,
    #[token("true")]
    True,
    #[regex("0x[0-9][0-9]")]
    Number,
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false, skip br"(?s)\xFF\x01.*?\xFE\x02")]
enum Bytes {
    #[token("a")]
    A,
}

fn message<'s, T: Lex<'s, Extras = ()>>(text: &'s T::Source) -> String {
    let mut lexer = Lexer::<T>::new(text);
    assert!(lexer.any(|item| item.is_err()));
    lexer.failure().unwrap().to_string()
}

#[test]
fn a_skip_goes_by_its_opener_and_the_closer_is_whole() {
    for (text, expected) in [
        ("true /* a", r#"unterminated "/*": expected "*/""#),
        ("/* a *", r#"unterminated "/*": expected "*/""#),
        ("<!-- a", r#"unterminated "<!--": expected "-->""#),
        ("<!-- a --", r#"unterminated "<!--": expected "-->""#),
        ("« a", r#"unterminated "«": expected '»'"#),
        ("(* a\n", r#"invalid "(*": expected "*)", found '\n'"#),
        ("(* a *b", r#"invalid "(*": expected ')', found 'b'"#),
        ("\\a", r#"invalid "\\": expected '\n', found 'a'"#),
        ("}", r#"unexpected "}": there is no mode to return to"#),
        (
            "/*! a",
            r#"unterminated doc comment or "/*": expected "*/""#,
        ),
        ("'''a'", r#"unterminated long string: expected "'''""#),
        ("tr", r#"unterminated "true": expected "ue""#),
        ("0x", "unterminated Number: expected '0'-'9'"),
    ] {
        assert_eq!(message::<Token>(text), expected, "{text}");
    }
    assert_eq!(
        message::<Bytes>(b"\xFF\x01abc"),
        r#"unterminated "\xff\x01": expected "\xfe\x02""#
    );
}

#[test]
fn expected_is_still_the_next_character() {
    let mut lexer = Token::lexer("/* a *");
    lexer.next();
    assert_eq!(lexer.failure().unwrap().expected(), ['/'..='/']);
}

#[test]
fn a_mode_error_can_name_its_mode() {
    let mut lexer = Token::lexer("");
    let error = lexer.pop_mode().unwrap_err();
    assert_eq!(
        error.with_mode(lexer.mode()).to_string(),
        "cannot leave `main`: there is no mode to return to"
    );
    let boxed: Box<dyn std::error::Error + Send + Sync> =
        ModeError::Unknown.with_mode("a\n").into();
    assert_eq!(boxed.to_string(), r"the lexer has no mode `a\n`");
}
