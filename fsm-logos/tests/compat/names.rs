//! Names and shapes that generated code could trip over. Each test runs under both crates.

both! {
    #[test]
    fn the_enum_keeps_its_own_items() {
        use lib::Logos;

        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = lib)]
        enum Token {
            #[token("e")]
            Error,
            #[token("s", |_| 1)]
            Source(u8),
            #[token("x", |_| true)]
            Extras,
            #[token("n")]
            None,
        }

        impl Token {
            const RULES: u8 = 3;

            fn lexer() -> lib::Lexer<'static, Self> {
                <Self as Logos>::lexer("esxn")
            }

            fn label(&self) -> u8 {
                Self::RULES
            }
        }

        use Token::*;
        let tokens: Vec<_> = Token::lexer().flatten().collect();
        assert_eq!(tokens, [Error, Source(1), Extras, None]);
        assert_eq!(Error.label(), 3);
    }

    #[test]
    fn the_prelude_may_be_shadowed_and_the_trait_not_imported() {
        type Result = u8;
        type Option = u8;
        struct Lexer(Result, Option);

        #[derive(lib::Logos)]
        #[logos(crate = lib, extras = Lexer)]
        enum Token {
            #[token("a", |lex| lex.extras.0 + lex.extras.1)]
            Sum(Result),
        }

        let mut lex = lib::Lexer::with_extras("a", Lexer(1, 2));
        assert!(matches!(lex.next(), Some(Ok(Token::Sum(3)))));
    }

    #[test]
    fn parameters_and_variants_that_are_compiled_out() {
        #[derive(lib::Logos, Debug, PartialEq)]
        #[logos(crate = lib, type S = &str)]
        enum Token<S> {
            #[regex("[a-z]")]
            Letter(S),
            #[cfg(any())]
            #[token("a", priority = 9)]
            Absent,
        }

        let tokens: Vec<_> = lib::Lexer::new("a").collect();
        assert_eq!(tokens, [Ok(Token::Letter("a"))]);
    }

    #[test]
    #[forbid(unused_imports, unreachable_code, unreachable_patterns, unused_qualifications)]
    #[deny(trivial_casts, trivial_numeric_casts, unused_results, single_use_lifetimes)]
    fn strict_lints_and_odd_enums() {
        #[derive(lib::Logos, Debug, PartialEq)]
        #[logos(crate = lib)]
        enum Token {
            #[token("a")]
            #[token("a", priority = 9)]
            Twice,
            #[regex("[a]")]
            Hidden,
        }

        #[derive(lib::Logos, Debug, PartialEq)]
        #[logos(crate = lib, skip "a")]
        enum Empty {}

        assert_eq!(lib::Lexer::new("a").next(), Some(Ok(Token::Twice)));
        assert_eq!(lib::Lexer::<Empty>::new("ab").next(), Some(Err(())));
    }
}
