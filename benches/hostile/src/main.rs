//! Times texts on which attempts fail again and again, at 1 and 10 times the size, beside logos.

#[path = "../../automata/src/timing.rs"]
mod timing;

use std::hint::black_box;
use std::io::{self, Read};
use std::time::Duration;

const SIZES: [usize; 2] = [60_000, 600_000];

macro_rules! for_both {
    ($($name:ident { $($rule:literal)* })*) => {$(
        #[derive(fsm_lex::Lexer, logos::Logos)]
        enum $name {
            $(#[regex($rule)])*
            Token,
        }
    )*};
}

for_both! {
    Comments { "/" r"\*" " " r"/\*([^*]|\*+[^*/])*\*+/" }
    Several { "[abc]" "a[abc]*x" "b[abc]*y" "c[abc]*z" }
}

#[derive(fsm_lex::Lexer)]
enum Features {
    #[regex("[<! ]|[a-z]+|(?s)<!.*?>")]
    #[nested("(*", "*)")]
    Token,
}

#[derive(fsm_lex::Lexer)]
enum Declared {
    #[token("a", followed_by = "a*$")]
    #[token("b", followed_by = "b*!", priority = 3)]
    #[token("b")]
    #[delimited("(?<tag>=+)<", "${tag}>")]
    Token,
}

/// A third of the text is the tag, and the rest nearly matches it at every offset.
fn long_tag(text: &str) -> usize {
    ours::<Declared>(&format!(
        "{}<{}",
        &text[..text.len() / 3],
        &text[text.len() / 3..]
    ))
}

/// Gives a byte for each read.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut into[..1])
    }
}

/// Counts the items of a text.
type Count = fn(&str) -> usize;

fn ours<T: for<'s> fsm_lex::Lex<'s, Source = str, Extras = ()>>(text: &str) -> usize {
    T::lexer(text).count()
}

fn theirs<T: for<'s> logos::Logos<'s, Source = str, Extras = ()>>(text: &str) -> usize {
    T::lexer(text).count()
}

fn trickled(text: &str) -> usize {
    fsm_lex::Stream::<Features, _>::new(Trickle(text.as_bytes())).count()
}

/// The count, and the best time of the runs that fit in half a second.
fn time(count: Count, text: &str) -> (usize, Duration) {
    let patience = Duration::from_millis(500);
    timing::best(usize::MAX, patience, || count(black_box(text)))
}

fn main() {
    #[rustfmt::skip]
    let cases: [(&str, &str, Count, Option<Count>); 9] = [
        ("Comments that never close", "/* ", ours::<Comments>, Some(theirs::<Comments>)),
        ("Three attempts fail at once", "abc", ours::<Several>, Some(theirs::<Several>)),
        ("A lazy repeat that never ends", "<! ", ours::<Features>, None),
        ("Nesting that never closes", "(* ", ours::<Features>, None),
        ("A look-ahead that holds at the end, from every token", "a", ours::<Declared>, None),
        ("A look-ahead that fails at the end, from every token", "b", ours::<Declared>, None),
        ("A closer a third as long as the text", "=", long_tag, None),
        ("One token, read a byte at a time", "abc", trickled, None),
        ("The lazy repeat, read a byte at a time", "<! ", trickled, None),
    ];
    println!("| Text | 60 KB | 600 KB | logos, 60 KB | logos, 600 KB |\n|---|---:|---:|---:|---:|");
    for (name, piece, ours, theirs) in cases {
        let texts = SIZES.map(|size| piece.repeat(size / piece.len()));
        let measure = |count| texts.each_ref().map(|text| time(count, text));
        let (ours, theirs) = (measure(ours), theirs.map(measure));
        let counts = |side: [(usize, Duration); 2]| side.map(|(items, _)| items);
        assert!(theirs.is_none_or(|theirs| counts(theirs) == counts(ours)));
        let cells = |side: [(usize, Duration); 2]| {
            side.map(|(_, time)| timing::milliseconds(time)).join(" | ")
        };
        let theirs = theirs.map_or("- | -".to_owned(), cells);
        println!("| {name} | {} | {theirs} |", cells(ours));
    }
}
