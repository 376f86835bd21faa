//! logos pastes a closure's body into a function. These bodies mean the same in a real closure.

both! {
    use lib::{Lexer, Logos};

    fn any<'s, T: Logos<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> &'s str {
        lex.slice()
    }

    fn adding(more: u64) -> impl for<'s> Fn(&mut Lexer<'s, Token<'s>>) -> u64 {
        move |lex| lex.span().len() as u64 + more
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lib, extras = String, error = String)]
    enum Token<'s> {
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        #[token("a", |_| 7)]
        #[token("b", |_lex| 8)]
        #[token("c", callback = adding(8))]
        #[token("d", |lex| lex.slice().len().try_into().map_err(|_| "long"))]
        #[token("e", |lex| Err(lex.extras.as_str()))]
        #[token("f", |_| None)]
        #[token("g", |lex| (lex.span().len() as u64 + 1))]
        #[token("h", |lex| let length = lex.span().len(); length as u64 + 2)]
        Number(u64),
        #[token("i", any)]
        #[token("j", |lex| { let text: &'s str = lex.slice(); text })]
        #[token("k", |lex| &lex.slice()[1..])]
        Text(&'s str),
        #[token("l", |_| Vec::new())]
        List(Vec<u8>),
        #[token("m", |_| Some(None))]
        Maybe(Option<u8>),
        #[token("n", |_| {})]
        #[token("o", |_| ())]
        Unit,
    }

    #[test]
    fn closures_infer_and_borrow() {
        for (text, expected) in [
            ("5", Ok(Token::Number(5))),
            ("a", Ok(Token::Number(7))),
            ("b", Ok(Token::Number(8))),
            ("c", Ok(Token::Number(9))),
            ("d", Ok(Token::Number(1))),
            ("e", Err("from extras")),
            ("f", Err("")),
            ("g", Ok(Token::Number(2))),
            ("h", Ok(Token::Number(3))),
            ("i", Ok(Token::Text("i"))),
            ("j", Ok(Token::Text("j"))),
            ("k", Ok(Token::Text(""))),
            ("l", Ok(Token::List(Vec::new()))),
            ("m", Ok(Token::Maybe(None))),
            ("n", Ok(Token::Unit)),
            ("o", Ok(Token::Unit)),
        ] {
            let mut lex = Token::lexer_with_extras(text, "from extras".into());
            assert_eq!(lex.next(), Some(expected.map_err(String::from)), "{text}");
        }
    }
}
