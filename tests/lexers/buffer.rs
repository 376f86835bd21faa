//! A token buffer gives what `spanned` gives, by every means that it has.

use std::fmt::Debug;
use std::rc::Rc;

use fsm_lex::{Filter, Forced, Lex, Lexer, TokenBuffer};

use crate::support::Random;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bom, extras = Vec<usize>, error = String, skip " +", skip("\n", |lex| lex.extras.push(lex.span().start)))]
#[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token<'s> {
    #[token("if")]
    #[token("select", ignore(case))]
    Keyword,
    #[token("in", |lex| lex.extras.push(0))]
    In,
    #[regex(r"\pL\w*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().map(Rc::new).map_err(|_| lex.slice().to_owned()))]
    Number(Rc<u8>),
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[regex(r"[-+*/.,]|\.\.\.|->")]
    Mark,
    #[token("-", after(Mark, Keyword), priority = 3)]
    Negate,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))]
    Directive,
    #[token("~", |lex| if lex.peek().is_some() { Filter::Skip } else { Filter::Emit(()) })]
    Last,
    #[token(">>", |lex| lex.truncate(1))]
    #[token(">", followed_by = " *if")]
    Greater,
    #[regex("@(?<who>[a-z]+)")]
    Mention { who: &'s str },
    #[delimited("<(?<tag>=*)<", ">${tag}>")]
    Long,
    #[token("(", mode(*), push = list)]
    #[token(")", mode = list, pop)]
    Bracket,
    #[regex("[^()]", mode = list)]
    Item,
    #[lexer(eof)]
    End,
}

#[rustfmt::skip]
const COMMON: &[&str] = &[" ", " ", "  ", "if", "SELECT", "name", "x", "é語", "1.5", ",", "+", "->", "...", "\"a b\"", "/* é */"];
#[rustfmt::skip]
const RARE: &[&str] = &[
    "\n", "in", "ſelect", "7", "300", "1.", "..", "-", "\"", "\\", "/*", "*/", "#", "~", ">>", ">", "@ab", "<=<>>>=>", "(a(b))", "?", "🦀",
];

fn text(seed: u64, length: usize, odds_of_rare: usize) -> String {
    let (mut random, mut text) = (Random(seed), ["", "\u{feff}"][seed as usize % 2].to_owned());
    while text.len() < length {
        let parts = if random.below(odds_of_rare) == 0 {
            RARE
        } else {
            COMMON
        };
        text += parts[random.below(parts.len())];
    }
    text
}

fn forced<'s, T: Lex<'s>>(uses_vectors: bool, segment: usize) -> TokenBuffer<'s, T> {
    TokenBuffer::__forced(Forced {
        uses_vectors,
        segment,
    })
}

#[track_caller]
fn assert_holds<'s, T>(buffer: &TokenBuffer<'s, T>, extras: &T::Extras, text: &'s T::Source)
where
    T: Lex<'s, Extras: Default + PartialEq> + Clone + Debug + PartialEq,
{
    let mut expected = Lexer::<T>::new(text).spanned();
    for (index, found) in buffer.iter().enumerate() {
        assert_eq!(Some(found), expected.next(), "item {index}");
    }
    assert_eq!(expected.next(), None);
    assert!(expected.extras == *extras, "the callbacks ran otherwise");
}

#[test]
fn every_kind_of_rule_gives_what_the_iterator_gives() {
    let lengths = [0, 1, 40, 1100, 9000, 20_000];
    let texts = Vec::from_iter((0..24).map(|seed| {
        text(
            seed,
            lengths[seed as usize % 6],
            [2, 9, 80, 900][seed as usize / 6],
        )
    }));
    for mut buffer in [
        forced::<Token>(true, 1),
        forced(false, 1),
        TokenBuffer::new(),
    ] {
        for text in &texts {
            let extras = buffer.tokenize_with_extras(text, Vec::new()).unwrap();
            assert_holds(&buffer, &extras, text);
        }
    }
}

#[test]
fn the_lanes_take_most_of_an_ordinary_text() {
    let text = text(1, 100_000, 5000).replace("/*", "/* ");
    let mut buffer = forced::<Token>(true, 1);
    let extras = buffer.tokenize_with_extras(&text, Vec::new()).unwrap();
    assert_holds(&buffer, &extras, &text);
    assert!(
        buffer.__from_lanes()[0] > buffer.len() * 7 / 10,
        "{:?} of {}",
        buffer.__from_lanes(),
        buffer.len()
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(utf8 = false, skip " ")]
enum Byte {
    #[regex(br"[a-z\xff]+")]
    Word,
    #[regex(br#""[^"]*""#)]
    String,
    #[regex("[0-9]", |_| ())]
    Digit,
    #[token("/")]
    #[regex(br"/\*[^!]*!")]
    Slash,
    #[lexer(unmatched)]
    Noise,
}

#[path = "../../benches/lexers/sql.rs"]
mod sql;

#[test]
fn hundreds_of_keywords_are_looked_up_behind_the_lanes() {
    let words =
        "select SELECT Selects ſelect current_timestamp CURRENT_USER x é , 1 'from' varchar";
    let (words, mut random) = (Vec::from_iter(words.split(' ')), Random(7));
    let text = Vec::from_iter((0..5000).map(|_| words[random.below(words.len())])).join(" ");
    let mut buffer = forced::<sql::Token>(true, 1);
    buffer.tokenize(&text).unwrap();
    let expected = Vec::from_iter(sql::Token::lexer(&text).spanned());
    assert_eq!(format!("{buffer:?}"), format!("{expected:?}"));
    assert!(buffer.__from_lanes()[0] > 4900);
}

/// With debug assertions the lanes are never chosen.
#[cfg(not(debug_assertions))]
#[test]
fn the_lanes_are_chosen_only_where_they_are_quicker() {
    let share = |piece: &str, length: usize| {
        let (text, mut buffer) = (
            piece.repeat(length / piece.len()),
            TokenBuffer::<Byte>::new(),
        );
        buffer.tokenize(text.as_bytes()).unwrap();
        assert_holds(&buffer, &(), text.as_bytes());
        buffer.__from_lanes()[0] as f64 / buffer.len() as f64
    };
    assert!(share("to be ", 1 << 20) > 0.99);
    assert_eq!(share("to be ", 50_000), 0.0);
    assert!(share("a 1 ", 1 << 20) < 0.02);
    assert!(share(&format!("\"{}\"", " ".repeat(300)), 1 << 20) < 0.2);
}

/// A quadratic run would make 10 billion steps.
#[test]
fn comments_that_never_close_take_linear_time() {
    let (text, mut buffer) = (b"/* a ".repeat(60_000), forced::<Byte>(true, 1));
    buffer.tokenize(&text).unwrap();
    assert_eq!(buffer.len(), 3 * 60_000);
}

#[test]
fn one_buffer_takes_texts_of_any_lifetime() {
    struct Compiler {
        tokens: TokenBuffer<'static, Byte>,
    }
    let mut compiler = Compiler {
        tokens: TokenBuffer::default(),
    };
    for count in [3, 0, 1] {
        compiler.tokens.tokenize(&b"a\xff ".repeat(count)).unwrap();
        let tokens = &compiler.tokens;
        assert_eq!(
            [tokens.len(), tokens.starts().len(), tokens.ends().len()],
            [count; 3]
        );
        assert_eq!((tokens.get(count), tokens.span(count)), (None, None));
    }
    assert_eq!(format!("{:?}", compiler.tokens), "[(Ok(Word), 0..2)]");
}

#[cfg(all(target_pointer_width = "64", target_os = "linux"))]
#[test]
fn a_text_of_4_gib_is_refused_before_any_work() {
    let mut buffer = TokenBuffer::<Byte>::new();
    buffer.tokenize(b"a").unwrap();
    // Its pages are never touched.
    let error = buffer.tokenize(&vec![0; 1 << 32]).unwrap_err();
    assert_eq!(
        (error.length, buffer.items()),
        (1 << 32, &[Ok(Byte::Word)][..])
    );
}

#[cfg(feature = "rayon")]
mod parallel {
    use super::*;

    fn on_threads(count: usize, test: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap()
            .install(test);
    }

    #[test]
    fn segments_may_end_inside_tokens_characters_and_modes() {
        let mut joined = 0;
        for seed in 0..36 {
            on_threads([1, 2, 3, 8][seed as usize % 4], || {
                let segment = [1, 2, 7, 31, 64, 700][seed as usize / 6];
                let text = text(seed, 300 + 25 * segment, [2, 9, 200][seed as usize % 3]);
                let mut buffer = forced::<Token>(seed % 5 > 0, segment);
                for _ in 0..2 {
                    let extras = buffer.par_tokenize_with_extras(&text, Vec::new()).unwrap();
                    assert_holds(&buffer, &extras, &text);
                    joined += buffer.__from_lanes()[1];
                }
            });
        }
        assert!(joined > 0, "no token came from another thread");
    }

    #[test]
    fn guesses_that_never_heal() {
        let flipping = b"\"a\" ".repeat(5000);
        let one_string = [b"\"", &b"a b ".repeat(5000)[..], b"\"a"].concat();
        for text in [&flipping, &one_string, &one_string[..one_string.len() - 2]] {
            on_threads(3, || {
                let mut buffer = forced::<Byte>(true, 1001);
                buffer.par_tokenize(text).unwrap();
                assert_holds(&buffer, &(), text);
            });
        }
    }
}
