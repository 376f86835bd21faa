//! Generated code means the same whatever names surround it.

use crate::support::assert_tokens;

macro_rules! lexer_of {
    ($name:ident, $gap:literal, $extras:ty, $digits:expr => $callback:expr, $($variant:ident = $text:literal),*) => {
        #[derive(fsm_lex::Lexer, Debug, PartialEq)]
        #[lexer(skip $gap, extras = $extras)]
        enum $name {
            #[regex($digits, $callback)]
            #[token("#", |lex| lex.span().start)]
            Number(usize),
            $(#[token($text)] $variant,)*
        }
    };
}

#[test]
fn inside_macro_rules() {
    lexer_of!(Token, " +", u8, "[0-9]+" => |lex| lex.slice().len(), If = "if", Else = "else");
    assert_tokens::<Token>(
        "if 123 else #",
        "If 0 2, Number(3) 3 6, Else 7 11, Number(12) 12 13",
    );
}

#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Into;
    struct From;
    struct Lex;
    struct Lexer;
    struct Skip;
    struct u8;
    struct u16;
    struct u32;
    struct usize;
    struct bool;
    struct str;
    mod core {}
    mod std {}
    mod fsm_lex {}

    #[derive(::fsm_lex::Lexer, Debug)]
    #[lexer(skip " ")]
    pub enum Text<'s> {
        #[regex("[a-z]+")]
        Word(&'s ::core::primitive::str),
        #[regex("[0-9]+", |lex| lex.slice().len() == 1)]
        Digit,
        #[token("(", push = inner)]
        Open,
        #[token(")", mode = inner, pop)]
        Close,
    }

    #[derive(::fsm_lex::Lexer, Debug)]
    #[lexer(utf8 = false)]
    pub enum Bytes {
        #[token(b"\xff")]
        High,
    }
}

#[test]
fn with_the_prelude_and_primitives_shadowed() {
    assert_tokens::<shadowed::Text>(
        "a 1 22()",
        r#"Word("a") 0 1, Digit 2 3, ERROR 4 6, Open 6 7, Close 7 8"#,
    );
    assert_tokens::<shadowed::Bytes>(b"\xffa", "High 0 1, ERROR 1 2");
}

#[no_implicit_prelude]
mod bare {
    #[derive(::fsm_lex::Lexer, ::core::fmt::Debug)]
    pub enum Token {
        #[token("a")]
        #[token("b", |_| false)]
        Letter,
    }
}

#[test]
fn with_no_prelude() {
    assert_tokens::<bare::Token>("ab", "Letter 0 1, ERROR 1 2");
}

#[test]
fn variants_named_like_associated_types() {
    #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("e")]
        Error,
        #[token("s")]
        Source,
        #[token("x", |_| true)]
        Extras,
    }
    assert_tokens::<Token>("esx?", "Error 0 1, Source 1 2, Extras 2 3, ERROR 3 4");
}

#[test]
fn callbacks_named_like_the_generated_codes_own_items() {
    #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", lex)]
        #[token("b", lexer)]
        #[token("c", callback)]
        #[token("d", |_| TABLES)]
        Got(u8),
    }
    const TABLES: u8 = 4;
    fn lex(_: &mut fsm_lex::Lexer<Token>) -> u8 {
        1
    }
    fn lexer(_: &mut fsm_lex::Lexer<Token>) -> u8 {
        2
    }
    fn callback(_: &mut fsm_lex::Lexer<Token>) -> u8 {
        3
    }
    assert_tokens::<Token>("abcd", "Got(1) 0 1, Got(2) 1 2, Got(3) 2 3, Got(4) 3 4");
}

mod facade {
    pub(super) use fsm_lex as engine;
}

#[test]
fn through_another_path_to_the_crate() {
    #[derive(facade::engine::Lexer, Debug, PartialEq)]
    #[lexer(crate = no::such::path)]
    #[lexer(crate = facade::engine)]
    enum Token {
        #[regex("a+", |lex| lex.slice().len())]
        Run(usize),
    }
    assert_tokens::<Token>("aaa", "Run(3) 0 3");
}

#[test]
fn the_users_names_are_never_hidden() {
    #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    enum Lex {
        #[token("0", |_| Lex::Zero)]
        Number,
        Zero,
    }
    assert_tokens::<Lex>("0", "Zero 0 1");

    #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    #[lexer(extras = __Program)]
    enum Token {
        #[token("a", |_| __TABLES + __BYTES + __CODES + __code())]
        #[token("b", __lexer)]
        #[token("c", |_| u8::from(Lex::lexer("0").next() == Some(Ok(Lex::Zero))))]
        Got(u8),
    }
    #[derive(Default)]
    struct __Program(u8);
    const __TABLES: u8 = 1;
    const __BYTES: u8 = 2;
    const __CODES: u8 = 4;
    fn __code() -> u8 {
        8
    }
    fn __lexer(lex: &mut fsm_lex::Lexer<Token>) -> u8 {
        lex.extras.0
    }
    assert_tokens::<Token>("abc", "Got(15) 0 1, Got(0) 1 2, Got(1) 2 3");
}

#[test]
fn a_callback_can_name_the_trait_with_no_import() {
    #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| <Token as Lex>::MODES.len() + Lex::label(&Token::B).len())]
        Got(usize),
        #[token("b")]
        B,
    }
    assert_tokens::<Token>("a", "Got(4) 0 1");
}

#[forbid(dead_code, unused)]
mod forbidding {
    #[derive(fsm_lex::Lexer)]
    enum NeverUsed {
        #[token("a")]
        A,
    }
}
