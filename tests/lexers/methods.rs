//! The methods of `Lexer` and `SpannedIter`.

use fsm_lex::{Lexer, Source, Span, SpannedIter};

use crate::support::render;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = u8)]
enum Outer {
    #[regex(r"\p{L}+", |lex| lex.extras += 1)]
    Word,
    #[token("<")]
    Open,
    #[token(".")]
    Dot,
    #[token("...")]
    Dots,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Inner {
    #[regex("[^>]+")]
    Text,
    #[token(">")]
    Close,
}

#[test]
fn span_slice_and_remainder_follow_the_items() {
    let text = " né ?< ";
    let mut lexer = Outer::lexer(text);
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (0..0, "", text)
    );
    let steps: [(_, Span, _, _); 5] = [
        (Some(Ok(Outer::Word)), 1..4, "né", " ?< "),
        (Some(Err(())), 5..6, "?", "< "),
        (Some(Ok(Outer::Open)), 6..7, "<", " "),
        (None, 8..8, "", ""),
        (None, 8..8, "", ""),
    ];
    for step in steps {
        assert_eq!(
            (lexer.next(), lexer.span(), lexer.slice(), lexer.remainder()),
            step
        );
        assert_eq!(lexer.source(), text);
    }
}

#[test]
fn empty_text_has_no_items() {
    assert_eq!(Outer::lexer("").next(), None);
}

#[test]
fn constructors_set_the_extras() {
    for (mut lexer, words) in [
        (Outer::lexer("a b"), 2),
        (Lexer::new("a b"), 2),
        (Outer::lexer_with_extras("a b", 5), 7),
        (Lexer::with_extras("a b", 5), 7),
    ] {
        assert_eq!(lexer.by_ref().count(), 2);
        assert_eq!(lexer.extras, words);
    }
}

#[test]
fn bump_extends_the_item() {
    let mut lexer = Outer::lexer("<é<");
    lexer.next();
    lexer.bump(2);
    assert_eq!((lexer.span(), lexer.slice()), (0..3, "<é"));
    assert_eq!(render(lexer), "Open 3 4");
}

#[test]
fn bump_refuses_an_end_that_is_no_boundary() {
    for (length, is_allowed) in [
        (0, true),
        (1, false),
        (2, true),
        (3, false),
        (usize::MAX, false),
    ] {
        let outcome = std::panic::catch_unwind(|| {
            let mut lexer = Outer::lexer("<é");
            lexer.next();
            lexer.bump(length);
        });
        assert_eq!(outcome.is_ok(), is_allowed, "bump({length})");
    }
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lexer = Outer::lexer("a b <");
    lexer.next();
    let mut ahead = lexer.clone();
    assert_eq!(ahead.by_ref().count(), 2);
    assert_eq!((lexer.extras, ahead.extras), (1, 2));
    assert_eq!(render(lexer), "Word 2 3, Open 4 5");
}

#[test]
fn spanned_gives_access_to_its_lexer() {
    let mut spanned: SpannedIter<Outer> = Outer::lexer("ab?<").spanned();
    assert_eq!(spanned.next(), Some((Ok(Outer::Word), 0..2)));
    assert_eq!((spanned.slice(), spanned.extras), ("ab", 1));
    spanned.bump(1);
    assert_eq!(spanned.clone().next(), Some((Ok(Outer::Open), 3..4)));
    assert_eq!(spanned.count(), 1);
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    let mut outer = Outer::lexer("a <b c>d");
    assert_eq!(outer.nth(1), Some(Ok(Outer::Open)));
    let morphed: [(Lexer<Inner>, u32); 4] = [
        (outer.clone().morph(), 1),
        (outer.clone().morph_with_extras(7), 7),
        (
            outer
                .clone()
                .morph_map_extras(|words| u32::from(words) + 10),
            11,
        ),
        (outer.morph_default_extras(), 0),
    ];
    for (inner, extras) in morphed {
        assert_eq!((inner.span(), inner.extras), (2..3, extras));
        assert_eq!(render(inner), "Text 3 6, Close 6 7, Text 7 8");
    }
}

#[test]
fn debug_shows_the_source_and_the_extras() {
    let shown = format!("{:?}", Outer::lexer_with_extras("text", 42));
    assert!(
        shown.contains("\"text\"") && shown.contains("42"),
        "{shown}"
    );
}

#[test]
fn sources_know_their_boundaries() {
    assert!(!Source::is_boundary("é", 1));
    assert!(Source::is_boundary("é".as_bytes(), 1));
}
