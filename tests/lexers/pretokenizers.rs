//! The pre-tokenizers of the example give the spans that fancy-regex finds with the published patterns.

#[path = "../../examples/pretokenizer/lexers.rs"]
mod lexers;

use fsm_lex::{Forced, Lex, TokenBuffer};

use crate::support::Random;

const PROSE: &str = "We'll see: it's 1984's, THEY'RE 'ſo' sure.\r\n\r\n  Ça coûte 12 345,67\u{a0}€ — l'été.\n\
    Ελληνικά και русский текст, ٣٤٥٦ مرحبا، שָׁלוֹם नमस्ते दुनिया\t你好，世界。\u{3000}\u{3000}こんにちは 🦀🦀 Ⅷ½ \n";

#[rustfmt::skip]
const PARTS: &[&str] = &[
    " ", " ", " ", "  ", "\n", "\r", "\t", "\u{a0}", "\u{85}", "\u{3000}", "'", "'", "s", "S", "ſ", "t", "r", "e", "v", "l", "L", "d",
    "é", "語", "\u{301}", "1", "23", "٣", "½", ".", "-", "🦀", "\0",
];

/// Returns the share of the words that came from the lanes.
fn assert_same_spans<'s, T: Lex<'s, Source = str, Extras = ()> + Clone>(
    pattern: &str,
    text: &'s str,
) -> f64 {
    let regex = fancy_regex::Regex::new(pattern).unwrap();
    let expected = Vec::from_iter(
        regex
            .find_iter(text)
            .map(|found| (true, found.unwrap().range())),
    );
    let mut buffer = TokenBuffer::<T>::__forced(Forced {
        uses_vectors: true,
        segment: 1,
    });
    buffer.tokenize(text).unwrap();
    for items in [
        Vec::from_iter(T::lexer(text).spanned()),
        Vec::from_iter(buffer.iter()),
    ] {
        let found = items.into_iter().map(|(item, span)| (item.is_ok(), span));
        assert_eq!(
            found
                .clone()
                .zip(&expected)
                .find(|(found, expected)| found != *expected),
            None
        );
        assert_eq!(found.count(), expected.len());
    }
    buffer.__from_lanes()[0] as f64 / expected.len() as f64
}

#[test]
fn on_prose_code_and_random_strings() {
    let random = &mut Random(0);
    let noise = String::from_iter((0..20_000).map(|_| PARTS[random.below(PARTS.len())]));
    let code = include_str!("../../examples/json.rs");
    for text in [&PROSE.repeat(3), code, &noise] {
        assert!(assert_same_spans::<lexers::Gpt2>(lexers::GPT2, text) > 0.8);
        assert!(assert_same_spans::<lexers::Cl100k>(lexers::CL100K, text) > 0.5);
    }
    // The look-ahead at each indentation is taken by the lanes.
    assert!(assert_same_spans::<lexers::Gpt2>(lexers::GPT2, code) > 0.995);
}
