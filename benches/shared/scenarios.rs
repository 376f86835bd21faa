//! The consumer loops, compiled into every side against its own `Lex` and `Lexer`.

use std::hash::Hash;
use std::hint::black_box;

use harness::Sink;

use crate::kind::kind;
use crate::lexers::separator;
use crate::{Lex, Lexer};

/// How many tokens `morph` and `bump` take before they disturb the lexer again.
const FEW: u32 = 5;

pub trait Token<'s>: Lex<'s, Source = str, Extras = (), Error = ()> + Clone + Hash {}

impl<'s, T: Lex<'s, Source = str, Extras = (), Error = ()> + Clone + Hash> Token<'s> for T {}

/// Each token and its span go into a vector, which keeps its memory from text to text.
pub fn collecting<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    let (mut sink, mut tokens) = (S::default(), Vec::new());
    for text in texts {
        tokens.clear();
        tokens.extend(Lexer::<T>::new(text).spanned());
        let stored = black_box(&tokens).iter().cloned();
        sink.push_stored(stored.map(|(token, span)| (kind(token), span)));
    }
    sink
}

/// Each token and its span go into a hash.
pub fn hashing<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    let mut sink = S::default();
    for text in texts {
        for (token, span) in Lexer::<T>::new(text).spanned() {
            sink.push(kind(token), span);
        }
    }
    sink
}

/// A jump to different code for each kind, as in a parser.
pub fn branching<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    // Arms of plain arithmetic would be turned into a table of values, with no branch left.
    #[inline(never)]
    fn handle<const ARM: u64>(kind: u64) -> u64 {
        black_box(ARM);
        kind
    }
    macro_rules! dispatch {
        ($kind:ident: $($arm:literal)*) => {
            match $kind % 128 {
                $($arm => handle::<$arm>($kind),)*
                _ => handle::<127>($kind),
            }
        };
    }

    let mut sink = S::default();
    for text in texts {
        for (token, span) in Lexer::<T>::new(text).spanned() {
            let kind = kind(token);
            let handled = dispatch!(kind:
                0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
                33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61
                62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90
                91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114
                115 116 117 118 119 120 121 122 123 124 125 126
            );
            sink.push(handled, span);
        }
    }
    sink
}

/// A peek through a clone before each token.
pub fn clone<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    let mut sink = S::default();
    for text in texts {
        let mut lexer = Lexer::<T>::new(text);
        loop {
            let mut ahead = lexer.clone();
            if let Some(token) = ahead.next() {
                sink.push(kind(token), ahead.span());
            }
            let Some(token) = lexer.next() else {
                break;
            };
            sink.push(kind(token), lexer.span());
        }
    }
    sink
}

/// Every few tokens, a second lexer takes one.
pub fn morph<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    let mut sink = S::default();
    for text in texts {
        let mut lexer = Lexer::<T>::new(text);
        let mut undisturbed = 0;
        while let Some(token) = lexer.next() {
            sink.push(kind(token), lexer.span());
            undisturbed += 1;
            if undisturbed >= FEW && at_separator(lexer.remainder()) {
                undisturbed = 0;
                let mut other = lexer.morph::<separator::Token>();
                if let Some(token) = other.next() {
                    sink.push(kind(token), other.span());
                }
                lexer = other.morph();
            }
        }
    }
    sink
}

/// Every few tokens, one is made a byte longer.
pub fn bump<'s, T: Token<'s>, S: Sink>(texts: &[&'s str]) -> S {
    let mut sink = S::default();
    for text in texts {
        let mut lexer = Lexer::<T>::new(text);
        let mut undisturbed = 0;
        while let Some(token) = lexer.next() {
            undisturbed += 1;
            if undisturbed >= FEW && at_separator(lexer.remainder()) {
                undisturbed = 0;
                lexer.bump(1);
            }
            sink.push(kind(token), lexer.span());
        }
    }
    sink
}

/// Taking any other byte, a quote say, could turn the rest of the text inside out.
#[inline]
fn at_separator(rest: &str) -> bool {
    matches!(
        rest.as_bytes().first(),
        Some(b' ' | b'\n' | b',' | b';' | b':' | b'(' | b')' | b'[' | b']' | b'{' | b'}')
    )
}
