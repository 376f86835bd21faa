use std::io::{self, ErrorKind, Read};

use fsm_lex::{Lexer, Stream, StreamError};

use crate::support::render;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex(r"\w+", |lex| lex.slice().to_owned())]
    Word(String),
    #[regex(r"(?m)^#|\A\.\.|!$|-\b")]
    Anchored,
    #[regex(r"[-#!.*/\n]", priority = 1)]
    Mark,
    #[regex(r"(?s)/\*.*?\*/")]
    Lazy,
    #[nested("(", "((")]
    Nested,
    #[token("<", push = inner)]
    Open,
    #[regex("[^>]*>", mode = inner, pop)]
    Inner,
    #[lexer(eof)]
    End,
}

/// Gives each piece in a read of its own.
struct Pieces<I>(I, Vec<u8>);

impl<I: Iterator<Item = io::Result<Vec<u8>>>> Read for Pieces<I> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        if self.1.is_empty() {
            self.1 = self.0.next().transpose()?.unwrap_or_default();
        }
        let count = into.len().min(self.1.len());
        into[..count].copy_from_slice(self.1.drain(..count).as_slice());
        Ok(count)
    }
}

fn streamed(pieces: impl IntoIterator<Item = io::Result<Vec<u8>>>, limit: usize) -> String {
    let reader = Pieces(pieces.into_iter(), Vec::new());
    let mut stream = Stream::<Token, _>::new(reader).max_token_length(limit);
    let mut items = Vec::new();
    while let Some(item) = stream.next() {
        let span = stream.span();
        items.push(match item {
            Ok(token) => format!("{token:?} {} {}", span.start, span.end),
            Err(StreamError::Token(())) => format!("ERROR {} {}", span.start, span.end),
            Err(other) => other.to_string(),
        });
    }
    items.join(", ")
}

fn split(text: &[u8], size: usize) -> impl Iterator<Item = io::Result<Vec<u8>>> {
    text.chunks(size).map(|piece| Ok(piece.to_vec()))
}

#[test]
fn every_split_gives_the_tokens_of_the_whole() {
    let parts = [
        "a", "é", "語", "🦀", " ", "\n", "#", ".", "!", "-", "/*", "*/", "(", "((", "<", ">",
    ];
    let mut seed = 1_u64;
    let mut random = |bound: usize| {
        seed = seed
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    for _ in 0..400 {
        let text: String = (0..random(14))
            .map(|_| parts[random(parts.len())])
            .collect();
        let (whole, bytes) = (render(Token::lexer(&text)), text.as_bytes());
        for at in 1..bytes.len() {
            let halves = [Ok(bytes[..at].to_vec()), Ok(bytes[at..].to_vec())];
            assert_eq!(streamed(halves, 99), whole, "{text:?} at {at}");
        }
        for size in 1..4 {
            assert_eq!(
                streamed(split(bytes, size), 99),
                whole,
                "{text:?} by {size}"
            );
        }
    }
}

#[test]
fn faults_come_with_their_offsets_whatever_the_split() {
    for (text, expected) in [
        (
            &b"a b\xffc"[..],
            r#"Word("a") 0 1, Word("b") 2 3, invalid UTF-8 at offset 3"#,
        ),
        (b"a \xe8\xaa", r#"Word("a") 0 1, invalid UTF-8 at offset 2"#),
        (b"abcd.", r#"Word("abcd") 0 4, Mark 4 5, End 5 5"#),
        (
            b".abcdefghi.",
            "Mark 0 1, the token at offset 1 is longer than the limit of 4 bytes",
        ),
    ] {
        for size in [1, 2, 99] {
            assert_eq!(streamed(split(text, size), 4), expected);
        }
    }
}

#[test]
fn a_read_is_tried_again_only_where_that_can_help() {
    let after = |kind| {
        streamed(
            [
                Ok(b"a b".to_vec()),
                Err(io::Error::new(kind, "no")),
                Ok(b"c".to_vec()),
            ],
            99,
        )
    };
    let (first, failed, rest) = (
        r#"Word("a") 0 1"#,
        "cannot read at offset 3: no",
        r#"Word("bc") 2 4, End 4 4"#,
    );
    assert_eq!(after(ErrorKind::Interrupted), format!("{first}, {rest}"));
    assert_eq!(
        after(ErrorKind::WouldBlock),
        format!("{first}, {failed}, {rest}")
    );
    assert_eq!(after(ErrorKind::BrokenPipe), format!("{first}, {failed}"));
}

#[test]
fn bytes_stream_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Frame {
        #[regex(br"\xff[^\xff]*", |lex| lex.slice().len())]
        Frame(usize),
    }
    let frames = Stream::<Frame, _>::new(Pieces(split(b"\xff\x80\x80\xff", 1), Vec::new()));
    assert_eq!(
        frames.map(Result::unwrap).collect::<Vec<_>>(),
        [Frame::Frame(3), Frame::Frame(1)]
    );
}
