//! A lexer stays whole after a panic, and its spans stay right on any text of any length.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fsm_lex::{Lexer, Stream};

use crate::support::Random;

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Token {
    #[regex(r"\pL+")]
    Word,
    #[regex(r"\s|→→→|<[^>]*>")]
    Other,
    #[token("!", |_| -> bool { panic!("a callback panics") })]
    Bang,
}

fn text(pieces: &[&str]) -> String {
    let mut random = Random(7);
    (0..20_000)
        .map(|_| pieces[random.below(pieces.len())])
        .collect()
}

#[test]
fn spans_tile_the_text_and_split_no_character() {
    let text = text(&["é", "語", "a", " ", "→", "→", "🦀", "<", ">", "\u{a0}"]);
    let mut end = 0;
    for (_, span) in Token::lexer(&text).spanned() {
        assert!(span.start == end && span.end > end, "{span:?} after {end}");
        assert!(text.is_char_boundary(span.end), "{span:?}");
        end = span.end;
    }
    assert_eq!(end, text.len());
}

#[test]
fn lexing_goes_on_after_a_callback_panics() {
    let text = (text(&["é", "word", " "]) + "!").repeat(3) + "end";
    let (mut lexer, mut spans) = (Token::lexer(&text), Vec::new());
    let mut panics = 0;
    loop {
        match catch_unwind(AssertUnwindSafe(|| lexer.next())) {
            Ok(None) => break,
            Ok(Some(_)) => {}
            Err(_) => panics += usize::from(lexer.slice() == "!"),
        }
        spans.push(lexer.span());
    }
    let harmless = text.replace('!', " ");
    let expected = Token::lexer(&harmless).spanned().map(|(_, span)| span);
    assert!(spans.into_iter().eq(expected));
    assert_eq!(panics, 3);
}

#[test]
fn a_refused_bump_or_seek_changes_nothing() {
    let text = "é ".repeat(20_000);
    let expected: Vec<_> = Token::lexer(&text).spanned().skip(10_000).collect();
    let mut lexer = Token::lexer(&text);
    lexer.nth(9_999);
    let before = lexer.span();
    for bad in [1, text.len() + 1, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(bad))).is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.seek(bad))).is_err());
        assert_eq!((lexer.span(), lexer.slice()), (before.clone(), " "));
    }
    assert!(lexer.spanned().eq(expected));
}

#[test]
fn a_stream_whose_callback_panicked_says_so() {
    let mut stream = Stream::<Token, _>::new(&b"!a"[..]);
    assert!(catch_unwind(AssertUnwindSafe(|| stream.next())).is_err());
    let panic = catch_unwind(AssertUnwindSafe(|| stream.next())).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert_eq!(message, "a callback of this stream has panicked");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_go_past_four_gigabytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }

    let tail = b"word ".repeat(40_000);
    let start = (1 << 32) - tail.len() / 2 - 2;
    if Vec::<u8>::new().try_reserve(start + tail.len()).is_err() {
        return eprintln!("skipped: this machine will not lend 4 GB of addresses");
    }
    // The pages of zeros are never touched, so they take no memory.
    let mut text = vec![0; start + tail.len()];
    text[start..].copy_from_slice(&tail);
    let expected = (start..text.len()).step_by(5);
    let found = Token::lexer(&text).starting_at(start).spanned();
    assert!(found.eq(expected.map(|at| (Ok(Token::Word), at..at + 4))));
}
