//! A lexer in a crate with no `std` in scope. CI also runs it with the features of fsm-lex off.

#![no_std]

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(bom, skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token<'s> {
    #[token("let", ignore(case))]
    Let,
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex("[/*=]")]
    Operator,
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    #[regex("[^\"]+", mode = string)]
    Text,
}

#[test]
fn lexes_with_each_path_of_the_scanner() {
    use Token::*;
    let text = "\u{feff}LET été /* a */ = 300 7 \"text that fills a vector\" /* that never closes, for a long while";
    let mut lexer = Token::lexer(text);
    assert_eq!(lexer.peek(), Some(&Ok(Let)));
    let expected = [
        Ok(Let),
        Ok(Name("été")),
        Ok(Operator),
        Err(()),
        Ok(Number(7)),
        Ok(Quote),
        Ok(Text),
        Ok(Quote),
        Ok(Operator),
        Ok(Operator),
        Ok(Name("that")),
    ];
    assert!(lexer.by_ref().take(expected.len()).eq(expected));
    assert_eq!(lexer.last(), Some(Ok(Name("while"))));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Declared<'s> {
    #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)")]
    Pair { key: &'s str, value: u8 },
    #[regex("[a-z]+", followed_by = r" *\[")]
    Call,
    #[delimited(r"\[(?<level>=*)\[", "]${level}]", after(Call))]
    Long,
    #[lexer(eof, after(Long))]
    End,
}

#[test]
fn groups_look_aheads_closers_and_states_need_no_allocator() {
    use Declared::*;
    let mut lexer = Declared::lexer("a=1 f [=[]]]=]");
    assert_eq!(lexer.next(), Some(Ok(Pair { key: "a", value: 1 })));
    assert_eq!(lexer.next(), Some(Ok(Call)));
    let mut rest = Declared::lexer(lexer.remainder());
    rest.restore(&lexer.state());
    assert_eq!(
        (rest.next(), rest.capture("level")),
        (Some(Ok(Long)), Some("="))
    );
    assert!(rest.eq([Ok(End)]));
}
