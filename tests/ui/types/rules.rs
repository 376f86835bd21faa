// A line with an error ends in the phrases that the error holds. `scripts/check_generated` checks
// them under both derives, since the rest of rustc's text changes with its version.

use fsm_lex::{Filter, Lexer};

fn length<T>(_: &mut T) -> usize {
    1
}

fn of_text(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
#[lexer(skip("#", length))] // `usize` | a skip has no token
enum Wrong {
    #[regex("a+")] // `&str` | needs `u32` | add a callback
    NoCallback(u32),
    #[regex("[0-9]+", |lex| lex.slice().parse())] // `ParseIntError` | .ok()
    Unconverted(u32),
    #[regex(" +", fsm_lex::skip)] // `Skip` | needs `String` | unit variant
    #[regex("h+", |lex| lex.slice().to_owned())]
    Skipped(String),
    #[regex("i+", |_| fsm_lex::Skip)] // Skip` | needs `u8` | unit variant
    SkippedByClosure(u8),
    #[regex("b+", |lex| lex.slice())] // returns `&str` | needs `String` | .to_owned()
    Borrowed(String),
    #[regex("c+", length)] // returns `usize` | needs `u8`
    Path(u8),
    #[regex("d+", |lex| Some(lex.slice().len()))] // `Option<usize>` | needs `u8`
    Wrapped(u8),
    #[regex("e+", |lex| Filter::Emit(lex.slice().len()))] // Filter<usize>` | has no field
    Unit,
    #[regex("f+", of_text)] // expected `&str`
    Parameter(usize),
}

#[derive(Lexer)]
#[lexer(error(u8, length))] // `usize` | error type is `u8`
enum Error {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum Elided {
    #[regex("a+")]
    Word(&str), // missing a lifetime | `enum Elided<'s>`
}

#[derive(Lexer)]
enum Static {
    #[regex("a+")]
    Word(&'static str), // lifetime is not `'static` | `enum Static<'s>`
}

#[derive(Lexer)]
enum Sound {
    #[token("a", |_| "constant")]
    Constant(&'static str),
    #[token("b", |_| str::trim as fn(&str) -> &str)]
    Function(fn(&str) -> &str),
    #[token("c")]
    Pointer(*const str),
    #[token("d", |_| Filter::Skip)]
    Skipped(String),
}

// Only with `derive(Lexer)`.

type Digit = u8;

#[derive(Lexer)]
enum Fields {
    #[regex("a(?<digit>[0-9])?")]
    Optional { digit: Digit }, // not an `Option` | `Option<u8>`
    #[regex("b(?<digit>[0-9])")]
    #[token("c")]
    Absent { digit: Digit }, // not an `Option` | `Option<u8>`
    #[lexer(unmatched)]
    Unmatched(String), // `&str` | needs `String`
}
