//! `fsm lex` words an unterminated token as the derived lexer does. This file is given to `fsm`.

use serde_json::Value;

use crate::Project;

#[derive(fsm_lex::Lexer)]
#[lexer(skip(" ", mode(*)), skip r"/\*([^*]|\*+[^*/])*\*+/", skip("%", goto = tag))]
enum Token {
    #[regex(r#""[^"]*""#, label = "a string")]
    Text,
    #[nested("(*", "*)", skip)]
    Comment,
    #[delimited("r(?<hashes>#*)'", "'${hashes}")]
    Raw,
    #[regex("0x[0-9]+", not_followed_by = "!?$")]
    Number,
    #[regex("(?s)<!--.*?-->", mode = tag, goto = main)]
    Markup,
}

#[test]
fn says_what_the_derived_lexer_says() {
    let project = Project::new(include_str!("unterminated.rs"));
    let mut unterminated = 0;
    for text in [
        "/* a", "? /* a *", "\"a", "(* (* *)", "r##'a'#", "0x", "0x1", "% <!-- -", "?",
    ] {
        let mut lexer = Token::lexer(text);
        let mut failure = None;
        while lexer.next().is_some() {
            failure = lexer.failure().map(|it| it.to_string());
        }
        let expected = failure.filter(|it| it.starts_with("unterminated"));
        unterminated += usize::from(expected.is_some());
        let json = project.run("lex tokens.rs --json", text.as_bytes()).out;
        let last: Value = serde_json::from_str(json.lines().last().unwrap()).unwrap();
        assert_eq!(last["message"].as_str(), expected.as_deref(), "{text}");
    }
    assert_eq!(unterminated, 7);
    let rows = project.run("lex tokens.rs", b"/* a").out;
    assert!(
        rows.ends_with("    unterminated \"/*\": expected \"*/\"\n"),
        "{rows}"
    );
}
