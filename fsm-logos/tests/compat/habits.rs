//! What projects do with a lexer besides iterating. Each test runs under both crates.

both! {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use lib::{Lexer, Logos, Source, Span, SpannedIter};

    fn length(lex: &Lexer<Outer>) -> usize {
        lex.slice().len()
    }

    fn group(lex: &mut Lexer<Outer>) -> Option<usize> {
        let mut inner = Inner::lexer(lex.remainder());
        let count = inner.position(|token| token == Ok(Inner::Close))?;
        lex.bump(inner.span().end);
        Some(count)
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = lib, skip " ", extras = Vec<usize>)]
    enum Outer {
        #[regex("[a-zé]+", length)]
        Word(usize),
        #[token("(", group)]
        Group(usize),
        #[token("<", |lex| lex.extras.push(lex.span().start))]
        Open,
        #[token("!", |lex| lex.next().is_some())]
        Escape,
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = lib, extras = Vec<usize>)]
    enum Inner {
        #[regex("[a-z ]")]
        Letter,
        #[regex("[>)]")]
        Close,
    }

    fn spans<'a, T>(text: &'a str) -> Vec<(T, Span)>
    where
        T: Logos<'a, Source = str>,
        T::Extras: Default,
    {
        let tokens = T::lexer(text).spanned();
        tokens.map(|(token, span)| (token.unwrap(), span)).collect()
    }

    /// Long enough for the scanner to run ahead of the lexer.
    const MANY: usize = 6000;

    #[test]
    fn generic_code_and_callbacks_that_lex() {
        assert_eq!(
            spans("ab (c d) !xyz é"),
            [
                (Outer::Word(2), 0..2),
                (Outer::Group(3), 3..8),
                (Outer::Escape, 10..13),
                (Outer::Word(2), 14..16),
            ]
        );
    }

    #[test]
    fn bump_outside_a_callback() {
        let text = "abc de ".repeat(MANY);
        let mut lex = Outer::lexer(&text);
        for round in 0..MANY {
            assert_eq!(lex.next(), Some(Ok(Outer::Word(3))));
            let bumped = if round % 2500 == 2499 { 2 } else { 0 };
            lex.bump(bumped);
            assert_eq!(lex.span(), round * 7..round * 7 + 3 + bumped);
            assert_eq!(lex.next(), Some(Ok(Outer::Word(2 - bumped / 2))));
        }
        assert_eq!(lex.next(), None);
    }

    #[test]
    #[should_panic(expected = "Invalid Lexer bump")]
    fn bump_into_a_character() {
        Outer::lexer("é").bump(1);
    }

    #[test]
    fn clone_to_peek_through_a_trait() {
        trait Peek {
            fn peek(&self) -> Option<(Outer, Span)>;
        }
        impl Peek for Lexer<'_, Outer> {
            fn peek(&self) -> Option<(Outer, Span)> {
                let (token, span) = self.clone().spanned().next()?;
                Some((token.ok()?, span))
            }
        }
        let text = "a bc def ".repeat(MANY);
        let mut lex = Outer::lexer(&text);
        for expected in spans(&text) {
            assert_eq!(lex.peek(), Some(expected));
            lex.next();
        }
        assert_eq!(lex.peek(), None);
    }

    #[test]
    fn morph_at_every_few_tokens() {
        let text = "ab<c>".repeat(MANY);
        let mut outer = Outer::lexer(&text);
        for _ in 0..MANY {
            assert_eq!(outer.nth(1), Some(Ok(Outer::Open)));
            let mut inner = outer.morph::<Inner>();
            assert_eq!(inner.slice(), "<");
            assert_eq!(inner.nth(1), Some(Ok(Inner::Close)));
            outer = inner.morph();
        }
        let moved_out = outer.extras;
        assert!(moved_out.into_iter().eq((2..text.len()).step_by(5)));
    }

    #[test]
    fn morph_with_other_extras() {
        let lex = || Outer::partial_with_extras_of("a", 1);
        assert_eq!(lex().morph_with_extras::<Inner>(vec![2]).extras, [2]);
        assert_eq!(lex().morph_default_extras::<Inner>().extras, [0; 0]);
        let mapped: Lexer<Outer> = lex().morph_map_extras(|old| old.repeat(2));
        assert_eq!(mapped.extras, [1, 1]);
        assert_eq!(mapped.count(), 0, "it is still partial");
    }

    impl Outer {
        fn partial_with_extras_of(text: &str, extra: usize) -> Lexer<'_, Self> {
            Lexer::partial_with_extras(text, vec![extra])
        }
    }

    #[test]
    fn the_text_may_go_before_the_lexer() {
        fn first(text: String) -> usize {
            let local = text;
            Outer::lexer(&local).next().map_or(0, |_| local.len())
        }
        let mut lex;
        let mut text = String::from("a b");
        lex = Outer::lexer(&text).spanned().peekable();
        assert!(lex.peek().is_some());
        text.push('c');
        assert_eq!(first(text), 4);
    }

    #[test]
    fn an_impl_by_hand() {
        #[derive(Debug, PartialEq)]
        struct Pair<'s>(&'s [u8]);

        impl<'s> Logos<'s> for Pair<'s> {
            type Extras = ();
            type Source = [u8];
            type Error = ();

            fn lex(lex: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
                lex.source().read::<&[u8; 2]>(lex.span().end)?;
                lex.bump(2);
                Some(Ok(Pair(lex.slice())))
            }
        }
        let pairs: Vec<_> = Pair::lexer(b"abcde").spanned().collect();
        assert_eq!(pairs, [(Ok(Pair(b"ab")), 0..2), (Ok(Pair(b"cd")), 2..4)]);
    }

    // The auto traits do not depend on those of the token or the error.
    const _: () = {
        #[derive(Logos)]
        #[logos(crate = lib, error = std::rc::Rc<std::cell::Cell<u8>>)]
        enum Local {
            #[token("a", |_| std::ptr::null::<u8>())]
            Pointer(#[allow(dead_code)] *const u8),
        }
        const fn has_all<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        has_all::<Lexer<Local>>();
        has_all::<SpannedIter<Outer>>();
    };
}
