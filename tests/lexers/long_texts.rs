//! Parsers' habits on long texts, beside logos.

/// Defines the lexers and the walk in terms of the `Derive` and `Lexer` that are in scope.
macro_rules! side {
    ($attribute:ident, $library:ident) => {
        #[derive(Derive, Clone, Debug, PartialEq)]
        #[$attribute(extras = Vec<usize>)]
        pub enum Code<'s> {
            #[regex(r"\s+", $library::skip)]
            #[regex(r"#[^\n]*\n", $library::skip, allow_greedy = true)]
            Blank,
            #[regex(r"\pL+")]
            Name(&'s str),
            #[token("if")]
            #[token("when")]
            If,
            #[regex("[0-9]+", |lex| { let start = lex.span().start; lex.extras.push(start) })]
            Number,
            #[token("!", |lex| { let bytes = lex.remainder().find(',').unwrap_or(0); lex.bump(bytes) })]
            Raw,
            #[regex(r#""[^"]*""#)]
            Text(&'s str),
            #[regex(r"[,.]|\.\.\.")]
            Mark,
        }

        #[derive(Derive, Clone, Debug, PartialEq)]
        #[$attribute(extras = Vec<usize>)]
        enum Word {
            #[regex(r"\S+")]
            Word,
            #[regex(r"\s")]
            Space,
        }

        /// What is seen, with a habit at one token in `interval`; then where callbacks ran.
        pub fn walk(text: &str, interval: usize) -> (Vec<String>, Vec<usize>) {
            let mut random = crate::support::Random(interval as u64);
            let mut lexer = Lexer::<Code>::new(text);
            let mut seen = Vec::new();
            while let Some(item) = lexer.next() {
                seen.push(format!("{item:?} {:?}", lexer.span()));
                match random.below(4 * interval) {
                    0 => {
                        let mut ahead = lexer.clone().clone();
                        for _ in 0..random.below(3) {
                            ahead.bump(usize::from(ahead.remainder().starts_with("#")));
                            seen.push(format!("{:?} {:?}", ahead.next(), ahead.span()));
                        }
                    }
                    1 => {
                        let mut other = lexer.morph::<Word>();
                        for _ in 0..[1, 1, 2, interval][random.below(4)] {
                            seen.push(format!("{:?} {:?}", other.next(), other.span()));
                        }
                        lexer = other.morph();
                    }
                    2 => lexer.bump(lexer.remainder().chars().next().map_or(0, char::len_utf8)),
                    3 if random.below(50) == 0 => lexer = lexer.clone(),
                    _ => {}
                }
            }
            (seen, lexer.extras)
        }
    };
}

mod ours {
    use fsm_lex::{Lexer, Lexer as Derive};
    side!(lexer, fsm_lex);
}

mod theirs {
    use logos::{Lexer, Logos as Derive};
    side!(logos, logos);
}

use ours::Code;

fn text() -> String {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "if", "when", "name", "é語", " ", " ", "\n          ", "7", "!", ",", ",", "..", "@",
        "\"a, # b\"", "# if \" 1\n",
    ];
    let mut random = crate::support::Random(1);
    (0..60_000)
        .map(|_| PIECES[random.below(PIECES.len())])
        .collect()
}

#[test]
fn clones_morphs_and_bumps_give_what_logos_does() {
    let text = text();
    for interval in [2, 20, 3000] {
        let (ours, theirs) = (ours::walk(&text, interval), theirs::walk(&text, interval));
        let first = ours
            .0
            .iter()
            .zip(&theirs.0)
            .find(|(ours, theirs)| ours != theirs);
        assert_eq!(first, None, "one token in {interval}");
        assert!(ours == theirs, "the lengths or the callbacks differ");
    }
}

#[test]
fn a_buffer_of_any_size_fills_with_what_the_iterator_gives() {
    let text = text();
    let mut iterator = Code::lexer(&text).spanned();
    let expected: Vec<_> = iterator.by_ref().collect();
    for capacity in [0, 1, 7, 100_000] {
        let (mut lexer, mut buffer) = (Code::lexer(&text), Vec::with_capacity(capacity));
        let mut found = Vec::new();
        while lexer.fill(&mut buffer) {
            found.extend(buffer.iter().cloned());
            if found.len() < expected.len() {
                assert_eq!(lexer.span(), buffer[buffer.len() - 1].1);
            }
            if found.len() % 3 == 0 {
                lexer.peek();
            }
        }
        assert!(
            buffer.is_empty() && found == expected,
            "capacity {capacity}"
        );
        assert_eq!(lexer.extras, iterator.extras);
    }
}

#[test]
fn a_clone_with_a_peeked_token_goes_on_from_there() {
    let text = text();
    let expected: Vec<_> = Code::lexer(&text).spanned().skip(10_000).collect();
    let mut lexer = Code::lexer(&text);
    lexer.nth(9_999);
    lexer.peek();
    assert!(lexer.clone().spanned().eq(expected));
}
