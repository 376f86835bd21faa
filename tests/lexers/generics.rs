//! Enums with lifetimes, type parameters and variants of every shape.

use std::borrow::Cow;

use fsm_lex::Lexer;

use crate::support::assert_tokens;

#[test]
fn slices_outlive_the_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("'[a-z]*'", |lex| Cow::Borrowed(lex.slice().trim_matches('\'')))]
        Quoted(Cow<'text, str>),
    }
    let text = String::from("ab'cd'");
    let tokens: Result<Vec<_>, _> = Token::lexer(&text).collect();
    assert_eq!(
        tokens,
        Ok(vec![Token::Word("ab"), Token::Quoted("cd".into())])
    );
}

#[test]
fn extras_and_errors_may_borrow_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>, error(&'s str, |lex| lex.slice()))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push(lex.slice()))]
        Word,
    }
    let text = String::from("ab?c");
    let mut lexer = Token::lexer(&text);
    let items: Vec<_> = lexer.by_ref().collect();
    assert_eq!(items, [Ok(Token::Word), Err("?"), Ok(Token::Word)]);
    assert_eq!(lexer.extras, ["ab", "c"]);
}

#[test]
fn type_parameters() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &'s str, type N = u16)]
    enum Token<S, N: Copy> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse::<u16>().ok())]
        Number(N),
    }
    assert_tokens::<Token<&str, u16>>("ab300", r#"Word("ab") 0 2, Number(300) 2 5"#);
}

#[test]
fn one_of_two_lifetimes_is_the_sources() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'names str)]
    enum Token<'names, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[token("$", |lex| lex.extras)]
        Name(&'names str),
    }
    let name = String::from("outer");
    let kept = {
        let text = String::from("a$");
        let mut lexer = Token::lexer_with_extras(&text, &name);
        assert_eq!(lexer.next(), Some(Ok(Token::Word("a"))));
        match lexer.next() {
            Some(Ok(Token::Name(name))) => name,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(kept, "outer");
}

#[test]
fn no_lifetime_is_the_sources() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none)]
    enum Token<'s> {
        #[token("$", |_| "fixed")]
        Name(&'s str),
    }
    let token: Option<Result<Token<'static>, ()>> = Token::lexer(&String::from('$')).next();
    assert_eq!(token, Some(Ok(Token::Name("fixed"))));
}

#[test]
fn variants_with_no_rule_have_any_shape() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("p", |_| Token::Pair(1, 2))]
        #[token("n", |_| Token::Named { depth: 3 })]
        #[token("u")]
        Unit,
        Pair(u8, u8),
        Named {
            depth: u8,
        },
    }
    assert_tokens::<Token>("pnu", "Pair(1, 2) 0 1, Named { depth: 3 } 1 2, Unit 2 3");
}

#[test]
fn discriminants_are_the_users() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        High = 900,
        #[token("b")]
        Low = 0,
    }
    let codes: Vec<_> = Token::lexer("ab")
        .map(|token| token.unwrap() as u16)
        .collect();
    assert_eq!(codes, [900, 0]);
}
