//! Times filling two fields from named groups, beside running the regex crate on each token.

#[path = "../../automata/src/timing.rs"]
#[expect(dead_code, reason = "these times are in nanoseconds")]
mod timing;

use std::hint::black_box;
use std::time::Duration;

use fsm_lex::{Lexer, Span};
use regex::Regex;

const TOKENS: usize = 20_000;
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";

type Groups = [Option<Span>; 2];

/// The parts of a token: each is some characters, and the least and the most that it has of them.
type Shape = &'static [(&'static str, usize, usize)];

/// A token on each line. Their lengths are random, so that the processor cannot learn them.
fn text(shape: Shape) -> String {
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut text = String::new();
    for _ in 0..TOKENS {
        for &(characters, least, most) in shape {
            let characters: Vec<char> = characters.chars().collect();
            for _ in 0..least + below(most - least + 1) {
                text.push(characters[below(characters.len())]);
            }
        }
        text.push('\n');
    }
    text
}

/// Fills `out` with the groups of each token, and returns the nanoseconds for one token at best.
fn time<I: Iterator<Item = Groups>>(out: &mut Vec<Groups>, mut tokens: impl FnMut() -> I) -> f64 {
    out.extend(tokens());
    let ((), best) = timing::best(usize::MAX, Duration::from_millis(500), || {
        for groups in tokens() {
            black_box(groups);
        }
    });
    best.as_secs_f64() * 1e9 / TOKENS as f64
}

macro_rules! case {
    ($pattern:literal, $shape:expr) => {{
        #[derive(Lexer)]
        #[lexer(skip "\n")]
        enum Plain {
            #[regex($pattern)]
            Token,
        }

        #[derive(Lexer)]
        #[lexer(skip "\n")]
        enum Filled {
            #[regex($pattern)]
            Token { a: Span, b: Option<Span> },
        }

        let text = &text($shape)[..];
        let regex = &Regex::new(concat!("^(?:", $pattern, ")$")).unwrap();
        let spans = || {
            Plain::lexer(black_box(text))
                .spanned()
                .map(|(_, span)| span)
        };
        let (mut found, mut expected) = (Vec::new(), Vec::new());
        let alone = time(&mut Vec::new(), || spans().map(|span| [Some(span), None]));
        let ours = time(&mut found, || {
            Filled::lexer(black_box(text)).map(|token| {
                let Filled::Token { a, b } = token.unwrap();
                [Some(a), b]
            })
        });
        let theirs = time(&mut expected, || {
            spans().map(|span| {
                let groups = regex.captures(&text[span.clone()]).unwrap();
                let shift = |it: regex::Match| span.start + it.start()..span.start + it.end();
                [1, 2].map(|group| groups.get(group).map(shift))
            })
        });
        assert!(found.len() == TOKENS && found == expected, "{}", $pattern);
        let [ours, theirs] = [ours - alone, theirs - alone];
        println!(
            "| `{}` | {alone:.0} ns | {ours:+.0} ns | {theirs:+.0} ns |",
            $pattern
        );
    }};
}

#[rustfmt::skip]
fn main() {
    println!("| Pattern | Lexing alone | Two fields | The regex crate |\n|---|--:|--:|--:|");
    case!("#(?<a>[0-9]{2})(?<b>[a-z]+);", &[("#", 1, 1), (DIGITS, 2, 2), (LETTERS, 2, 9), (";", 1, 1)]);
    case!("(?<a>[a-z]+)=(?<b>[0-9]+)", &[(LETTERS, 2, 9), ("=", 1, 1), (DIGITS, 1, 5)]);
    case!("(?<a>[0-9]+)(?<b>[a-z]+)?", &[(DIGITS, 1, 4), (LETTERS, 0, 2)]);
    case!(r"(?<a>.+)\.(?<b>.+)", &[("abcdefg.", 5, 20), (".", 1, 1), (LETTERS, 1, 4)]);
    case!(r"(?<a>\w+)=(?<b>\w+)", &[("aéσ語", 2, 9), ("=", 1, 1), ("aéσ語", 1, 5)]);
    case!("(?<a>[a-z]{1,300})(?<b>[a-z]{1,300})", &[(LETTERS, 2, 9)]);
}
