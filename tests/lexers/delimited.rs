//! Tokens that run to a closer which may repeat a part of their opener.

use fsm_lex::{Lexer, ScanError};

use crate::support::assert_everywhere;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bom, skip r"\s+")]
enum Token {
    #[delimited(r#"r(?<hashes>#*)""#, "\"${hashes}", label = "a raw string")]
    Raw,
    #[delimited(r"\$(?<tag>\w*)\$", "$$${tag}$$")]
    Dollar { tag: String },
    #[delimited(r"<<(?<tag>[A-Z]*)\r?\n", "${tag}", whole_line)]
    Document,
    #[delimited(r"--\[(?<level>=*)\[", "]${level}]", skip)]
    Comment,
    #[delimited(r"(?:\A(?<first>%)|%)%", "${first}!")]
    Header,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn the_token_runs_to_the_first_closer() {
    for (text, expected) in [
        (
            r###"r##"a"#b"## r"" rust"###,
            "Raw 0 11, Raw 12 15, Word 16 20",
        ),
        (
            "$é$ $$ $é$$$$$",
            r#"Dollar { tag: "é" } 0 12, Dollar { tag: "" } 12 16"#,
        ),
        ("<<END\r\nENDS\n END\nEND\r\na", "Document 0 20, Word 22 23"),
        ("<<END\nEND", "Document 0 9"),
        ("<<\na\n\nb", "Document 0 5, Word 6 7"),
        ("--[=[ ]] ]==] ]=]a", "Word 17 18"),
        ("\u{feff}%%!%! %%!", "Header 3 8, Header 9 12"),
        ("a r#\"open\"", "Word 0 1, ERROR 2 10"),
        ("--[[", "ERROR 0 4"),
    ] {
        assert_everywhere!(Token, text, expected);
    }
}

#[test]
fn a_failure_asks_for_the_closer_with_its_groups() {
    let mut lexer = Token::lexer("r##\"open\"#");
    assert_eq!(lexer.next(), Some(Err(())));
    let failure = lexer.failure().unwrap();
    assert_eq!(failure.kind(), ScanError::Unclosed);
    assert_eq!(
        failure.to_string(),
        r###"unterminated raw string: expected "\"##""###
    );
}

#[test]
fn the_groups_are_those_of_the_opener() {
    let mut lexer = Token::lexer("<<AB\ntext\nAB\n");
    lexer.next();
    assert_eq!(lexer.capture("tag"), Some("AB"));
}
