use fsm_lex::{Lex, Lexer};

#[derive(Lexer)]
#[lexer(explain, skip(r"\s+", label = "white space"))]
enum Token<'s> {
    #[token("\"*/\n```")]
    Awkward,
    #[token("do")]
    Do,
    #[regex("[a-z]+", label = "a name")]
    Name(&'s str),
    #[regex("[0-9]")]
    Digit,
    #[nested("(", ")")]
    Group,
    #[lexer(eof, label = "the end")]
    End,
    #[allow(dead_code)]
    Other { x: u8, y: u8 },
}

#[test]
fn a_label_is_given_or_the_literal_or_the_name() {
    let tokens = Token::lexer("\"*/\n``` do x 1 (())").map(Result::unwrap);
    let labels: Vec<_> = tokens.map(|token| token.label()).collect();
    assert_eq!(
        labels,
        [
            r#""\"*/\n```""#,
            "\"do\"",
            "a name",
            "Digit",
            "Group",
            "the end"
        ]
    );
    assert!(matches!(
        Token::lexer("x").next(),
        Some(Ok(Token::Name("x")))
    ));
}

#[test]
fn rules_are_listed_with_what_their_tokens_win() {
    let names: Vec<_> = Token::RULES.iter().map(|rule| rule.name).collect();
    assert_eq!(names, ["skip", "Awkward", "Do", "Name", "Digit", "Group"]);
    assert_eq!(
        (Token::RULES[0].label, Token::RULES[0].pattern),
        ("white space", r"\s+")
    );
    assert_eq!(Token::RULES[5].regex, None);
    let name = regex::Regex::new(&format!("^(?:{})$", Token::RULES[3].regex.unwrap())).unwrap();
    assert_eq!(
        ["d", "do", "dot", "1"].map(|text| name.is_match(text)),
        [true, false, true, false]
    );
}

#[test]
fn regexes_are_left_out_unless_asked_for() {
    #[derive(Lexer)]
    enum Plain {
        #[regex("a+")]
        A,
    }
    assert_eq!(Plain::RULES[0].regex, None);
}
