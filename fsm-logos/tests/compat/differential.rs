//! Tokens, spans, errors and extras on seeded random texts, whole and partial.

use crate::random::Random;

both! {
    use std::fmt::Debug;

    use lib::{Filter, FilterResult, Lexer, Logos, Skip};

    #[derive(Logos, Debug)]
    #[logos(crate = lib, skip "[ \n]+", subpattern digits = "[0-9]+")]
    enum Plain<'a> {
        #[token("if")]
        If,
        #[token("in", ignore(case))]
        In,
        #[regex("[a-zé]+")]
        Word(#[allow(dead_code)] &'a str),
        #[regex("(?&digits)")]
        Whole,
        #[regex(r"(?&digits)\.(?&digits)(e-?(?&digits))?")]
        Real,
        #[token(".")]
        #[token("...")]
        Dots,
        #[token("<=>")]
        Order,
        #[regex(r#""([^"\\\n]|\\.)*""#)]
        Text,
        #[token("/")]
        Slash,
        #[regex(r"/\*[^*]*\*/")]
        Comment,
    }

    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        At(usize),
        Large,
    }

    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Fault::Large
        }
    }

    fn to_line_end(lex: &mut Lexer<Busy>) -> Skip {
        lex.bump(lex.remainder().find('\n').unwrap_or(0));
        Skip
    }

    fn raw(lex: &mut Lexer<Busy>) -> FilterResult<usize, Fault> {
        match lex.remainder().find('"') {
            Some(0) => FilterResult::Skip,
            Some(length) => {
                lex.bump(length + 1);
                FilterResult::Emit(length)
            }
            None => FilterResult::Error(Fault::Unknown),
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lib, extras = (usize, usize))]
    #[logos(error(Fault, |lex| Fault::At(lex.span().start)))]
    #[logos(skip("\n", |lex| lex.extras.0 += 1))]
    enum Busy {
        #[token(" ", lib::skip)]
        #[token("/*", to_line_end)]
        Blank,
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[regex("[a-zé]+", |lex| { lex.extras.1 += 1; lex.slice().len() < 4 })]
        Short,
        #[regex("[A-Z]", |lex| lex.slice().chars().find(|&c| c != 'N'))]
        Capital(char),
        #[regex(r"\.+", |lex| if lex.span().len() == 2 { Filter::Skip } else { Filter::Emit(()) })]
        Dots,
        #[token("\"", raw)]
        Raw(usize),
        #[regex("<=?", |lex| if lex.extras.1 % 2 == 0 { Busy::Blank } else { Busy::Dots })]
        Either,
    }

    fn counted(lex: &mut Lexer<Binary>) -> Option<usize> {
        let length = usize::from(lex.slice()[1] % 8);
        lex.remainder().get(..length)?;
        lex.bump(length);
        lex.extras += length;
        Some(length)
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lib, utf8 = false, extras = usize, skip b"\0+")]
    enum Binary {
        #[token(b"\xCA\xFE\xBA")]
        Magic,
        #[regex(b"\xFF[\x00-\xFF]", counted)]
        Block(usize),
        #[regex(b"[\x80-\xBF]+")]
        Tail,
        #[regex("[aé]+")]
        Word,
        #[token(b"ok", ignore(case))]
        Ok,
    }

    /// Every step of a lexer, the last `None` included.
    fn steps<'s, T>(source: &'s T::Source, partial: bool) -> Vec<String>
    where
        T: Logos<'s, Extras: Debug + Default> + Debug,
    {
        let mut lex = if partial { Lexer::<T>::new_partial(source) } else { T::lexer(source) };
        let mut steps = Vec::new();
        loop {
            let item = lex.next();
            steps.push(format!("{item:?} {:?} {:?} {:?}", lex.span(), lex.slice(), lex.extras));
            if item.is_none() {
                return steps;
            }
        }
    }

    pub fn plain(text: &str, partial: bool) -> Vec<String> {
        steps::<Plain>(text, partial)
    }

    pub fn busy(text: &str, partial: bool) -> Vec<String> {
        steps::<Busy>(text, partial)
    }

    pub fn binary(text: &[u8], partial: bool) -> Vec<String> {
        steps::<Binary>(text, partial)
    }
}

// No two characters share a first byte, where the errors differ on purpose.
const WORDS: &[&str] = &[
    "if", "in", "IN", "x", "e", "é", "€", "😀", "1", "27", "300", ".", "..", "-", "<", "<=", ">",
    "\"", "\\", "/", "/*", "*/", "*", " ", " ", "\n", "\n",
];
const BYTES: &[&[u8]] = &[
    b"\xCA\xFE",
    b"\xCA",
    b"\xBA",
    b"\xFF",
    b"\x03",
    b"\0",
    b"\x80",
    b"\xC3",
    b"\xA9",
    b"a",
    b"o",
    b"O",
    b"K",
];

/// Many short texts, and a few of over 20 KB, in some of which the pieces come in runs.
fn texts(pieces: &[impl AsRef<[u8]>]) -> impl Iterator<Item = Vec<u8>> {
    (0..2006).map(move |seed| {
        let mut random = Random::new(seed);
        let length = random.within(if seed < 2000 { 0..=24 } else { 21_000..=70_000 });
        let repeats = random.pick(&[1..=1, 1..=1, 1..=40].each_ref()).clone();
        let mut text = Vec::new();
        while text.len() < length {
            let piece = pieces[random.below(pieces.len())].as_ref();
            let is_run = random.one_in(8);
            text.extend(piece.repeat(if is_run {
                random.within(repeats.clone())
            } else {
                1
            }));
        }
        text
    })
}

fn agree<S: ?Sized + std::fmt::Debug>(text: &S, [ours, theirs]: [fn(&S, bool) -> Vec<String>; 2]) {
    for partial in [false, true] {
        let (ours, theirs) = (ours(text, partial), theirs(text, partial));
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(ours, theirs, "partial: {partial}, text: {text:?}");
        }
        assert_eq!(ours.len(), theirs.len());
    }
}

#[test]
fn rules_without_callbacks() {
    for text in texts(WORDS) {
        let text = String::from_utf8(text).unwrap();
        agree(text.as_str(), [ours::plain, theirs::plain]);
    }
}

#[test]
fn callbacks_that_bump_skip_and_fail() {
    for text in texts(WORDS) {
        let text = String::from_utf8(text).unwrap();
        agree(text.as_str(), [ours::busy, theirs::busy]);
    }
}

#[test]
fn bytes() {
    for text in texts(BYTES) {
        agree(text.as_slice(), [ours::binary, theirs::binary]);
    }
}
