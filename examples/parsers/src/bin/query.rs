//! Parses a search query with chumsky, from `Lexer::spanned`, and prints how it groups.

use std::process::ExitCode;

use chumsky::error::RichPattern;
use chumsky::input::ValueInput;
use chumsky::prelude::*;
use fsm_lex::{Lex, Lexer};

const SAMPLE: &str = r#"title:"state machine" and not (draft or year:1999) OR lexer"#;

/// The parser recurses once for each open bracket.
const MAX_DEPTH: usize = 32;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("not", ignore(case))]
    Not,
    #[token(":")]
    Colon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+", label = "a word")]
    Word(&'s str),
    #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"'), label = "a phrase")]
    Phrase(&'s str),
    /// No parser takes it, so chumsky reports it like any other misplaced token.
    #[lexer(unmatched, label = "text that is no token")]
    Unmatched,
}

#[derive(Debug, PartialEq)]
enum Query<'s> {
    Text(&'s str),
    Field(&'s str, &'s str),
    Not(Box<Query<'s>>),
    All(Vec<Query<'s>>),
    Any(Vec<Query<'s>>),
}

fn group<'s>(mut parts: Vec<Query<'s>>, join: fn(Vec<Query<'s>>) -> Query<'s>) -> Query<'s> {
    match parts.len() {
        1 => parts.remove(0),
        _ => join(parts),
    }
}

fn parser<'t, 's: 't, I>() -> impl Parser<'t, I, Query<'s>, extra::Err<Rich<'t, Token<'s>>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|query| {
        let text = select! { Token::Word(text) => text, Token::Phrase(text) => text }
            .labelled("a word or phrase");
        let term = text
            .then(just(Token::Colon).ignore_then(text).or_not())
            .map(|(first, value)| match value {
                Some(value) => Query::Field(first, value),
                None => Query::Text(first),
            });
        let atom = term.or(query.delimited_by(just(Token::Open), just(Token::Close)));
        let negated = just(Token::Not)
            .ignore_then(atom.clone())
            .map(|query| Query::Not(Box::new(query)));
        let all = negated
            .or(atom)
            .separated_by(just(Token::And))
            .at_least(1)
            .collect()
            .map(|parts| group(parts, Query::All));
        all.separated_by(just(Token::Or))
            .at_least(1)
            .collect()
            .map(|parts| group(parts, Query::Any))
    })
}

fn describe(error: &Rich<Token>) -> String {
    let expected = error.expected().map(|pattern| match pattern {
        RichPattern::Token(token) => token.label(),
        RichPattern::Label(label) => label,
        RichPattern::EndOfInput => "the end",
        _ => "something else",
    });
    format!(
        "offset {}: expected {}, found {}",
        error.span().start,
        expected.collect::<Vec<_>>().join(" or "),
        error.found().map_or("the end", Token::label),
    )
}

fn parse(text: &str) -> Result<Query<'_>, String> {
    let tokens: Vec<(Token, SimpleSpan)> = Token::lexer(text)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Unmatched), span.into()))
        .collect();
    tokens
        .iter()
        .try_fold(0, |depth, (token, span)| match token {
            Token::Open if depth == MAX_DEPTH => Err(format!("offset {}: too deep", span.start)),
            Token::Open => Ok(depth + 1),
            Token::Close => Ok(depth.saturating_sub(1)),
            _ => Ok(depth),
        })?;
    let end = SimpleSpan::from(text.len()..text.len());
    let input = tokens.as_slice().map(end, |(token, span)| (token, span));
    let result = parser().parse(input).into_result();
    result.map_err(|errors| errors.iter().map(describe).collect::<Vec<_>>().join("\n"))
}

fn main() -> ExitCode {
    fsm_example_parsers::run(SAMPLE, |name, text| match parse(text) {
        Ok(query) => Ok(format!("{query:?}\n")),
        Err(message) => Err(format!("{name}: {message}")),
    })
}

#[test]
fn queries_group_by_precedence() {
    use Query::*;
    let excluded = Not(Box::new(Any(vec![Text("draft"), Field("year", "1999")])));
    let titled = All(vec![Field("title", "state machine"), excluded]);
    let deepest = format!("{}a{}", "(".repeat(MAX_DEPTH), ")".repeat(MAX_DEPTH));
    for (text, query) in [
        (SAMPLE, Any(vec![titled, Text("lexer")])),
        ("android AND \"or\"", All(vec![Text("android"), Text("or")])),
        (&deepest, Text("a")),
    ] {
        assert_eq!(parse(text), Ok(query));
    }
}

#[test]
fn errors_say_what_and_where() {
    for (text, expected) in [
        ("a:", "offset 2: expected a word or phrase, found the end"),
        (
            "a:?",
            "offset 2: expected a word or phrase, found text that is no token",
        ),
        (&"(".repeat(100_000), "offset 32: too deep"),
    ] {
        assert_eq!(parse(text), Err(expected.to_owned()));
    }
}
