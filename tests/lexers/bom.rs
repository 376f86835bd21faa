//! `#[lexer(bom)]`: a text with a byte-order mark gives the tokens of the clean one, three bytes on.

use std::io::Read;

use fsm_lex::{Lexer, Stream};

use crate::support::{assert_tokens, render};

macro_rules! lexer {
    ($name:ident, $($option:tt)*) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip r"[ \n]+", $($option)*)]
        enum $name {
            #[regex(r"(?m)^#[a-z]+")]
            Directive,
            #[regex(r"\A!")]
            First,
            #[regex(r"(?-u:\b)[a-z]+")]
            Word,
        }
    };
}

lexer!(Text, bom);
lexer!(Bytes, bom, utf8 = false);
lexer!(Unmarked, utf8 = true);

const TEXTS: [&str; 7] = [
    "",
    "#once go\n#twice",
    "! !",
    "go",
    "go\u{feff}#a",
    "\u{feff}!",
    "#1 a longer text, for vectors",
];

#[test]
fn only_the_first_mark_is_dropped_and_the_text_starts_after_it() {
    assert_tokens::<Text>("\u{feff}#once go", "Directive 3 8, Word 9 11");
    assert_tokens::<Text>("\u{feff}\u{feff}!", "ERROR 3 6, ERROR 6 7");
    for text in TEXTS {
        let shift = |(item, span): (_, fsm_lex::Span)| {
            format!("{item:?} {:?}", span.start + 3..span.end + 3)
        };
        let expected: Vec<_> = Unmarked::lexer(text).spanned().map(shift).collect();
        let marked = format!("\u{feff}{text}");
        let found = Text::lexer(&marked)
            .spanned()
            .map(|(item, span)| format!("{item:?} {span:?}"));
        assert_eq!(Vec::from_iter(found), expected);
    }
    assert_tokens::<Bytes>(b"\xef\xbb\xbf!", "First 3 4");
    assert_tokens::<Bytes>(b"\xef\xbb!", "ERROR 0 1, ERROR 1 2, ERROR 2 3");
    assert_tokens::<Text>("!", "First 0 1");
}

#[test]
fn peek_seek_and_partial_texts_see_the_same_start() {
    let mut lexer = Text::lexer("\u{feff}! go");
    assert_eq!((lexer.peek_span(), lexer.span()), (3..4, 0..0));
    for offset in [0, 3] {
        lexer.seek(offset);
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Text::First)), 3..4));
    }
    let mut cut = Lexer::<Bytes>::new_partial(b"\xef\xbb");
    assert_eq!((cut.next(), cut.span()), (None, 0..0));
}

/// Gives at most so many bytes for each read.
struct Reads<'a>(&'a [u8], usize);

impl Read for Reads<'_> {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        let most = self.1.min(into.len());
        self.0.read(&mut into[..most])
    }
}

#[test]
fn a_stream_gives_the_same_however_its_reads_split_the_mark() {
    macro_rules! check {
        ($token:ident, $text:expr, $size:expr) => {
            let mut stream = Stream::<$token, _>::new(Reads($text.as_ref(), $size));
            let mut items = Vec::new();
            while let Some(item) = stream.next() {
                let name = item.map_or("ERROR".to_owned(), |token| format!("{token:?}"));
                items.push(format!(
                    "{name} {} {}",
                    stream.span().start,
                    stream.span().end
                ));
            }
            assert_eq!(
                items.join(", "),
                render($token::lexer($text)),
                "{:?} by {}",
                $text,
                $size
            );
        };
    }
    for (text, size) in TEXTS
        .iter()
        .flat_map(|text| (1..6).map(move |size| (text, size)))
    {
        for text in [
            text.to_string(),
            format!("\u{feff}{text}"),
            format!("abcd \u{feff}{text}"),
        ] {
            check!(Text, text.as_str(), size);
            check!(Bytes, text.as_bytes(), size);
        }
        check!(Bytes, &b"\xef\xbb"[..], size);
    }
}

#[test]
fn a_failure_names_the_mark() {
    let mut lexer = Unmarked::lexer("\u{feff}go");
    lexer.next();
    assert_eq!(
        lexer.failure().unwrap().to_string(),
        "unexpected byte-order mark (U+FEFF)"
    );

    let mut lexer = Text::lexer("\u{feff}#1");
    lexer.next();
    assert_eq!(
        lexer.failure().unwrap().to_string(),
        "invalid Directive: expected 'a'-'z', found '1'"
    );
}
