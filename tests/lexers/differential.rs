//! One enum under both derives: fsm-lex and logos give the same items on random texts.

use std::collections::HashSet;
use std::mem::discriminant;

#[derive(fsm_lex::Lexer, logos::Logos, Debug, PartialEq)]
#[lexer(skip r"[ \t\n]+", subpattern digits = "[0-9][0-9_]*")]
#[logos(skip r"[ \t\n]+", subpattern digits = "[0-9][0-9_]*")]
enum Token<'s> {
    #[token("in")]
    In,
    #[token("int")]
    Int,
    #[token("select", ignore(case))]
    Select,
    #[regex("[a-zA-Zα-ω_][a-zA-Zα-ω0-9_]*")]
    Name(&'s str),
    #[regex("(?&digits)", |lex| lex.slice().parse::<u16>().ok())]
    #[regex("0x[0-9a-f]+", |lex| u16::from_str_radix(&lex.slice()[2..], 16).ok())]
    Number(u16),
    #[regex(r"(?&digits)\.(?&digits)(e[+-]?(?&digits))?")]
    Float,
    #[regex(r#""([^"\\\n]|\\["\\n])*""#)]
    Text(&'s str),
    #[regex(r"//[^\n]*", allow_greedy = true)]
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("<=>")]
    Compare,
    #[regex("[-+*/=]=?", |lex| lex.slice().len())]
    Operator(usize),
}

const VARIANTS: usize = 12;

/// No character here starts with the same byte as a different one that a rule names: on those,
/// the two crates end an error at different places.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "in", "t", "SeLeCt", "sel", "x", "e", "_", "λ", "語", "🦀", "0", "0x", "7", "99999", "f", "1.5",
    ".", "..", "\"", "\"", "\\", "n", "/", "/*", "*/", "*", "<", "<=", "=>", "=", "+", "-", " ",
    "\n", "\t", "@", "\0",
];

#[test]
fn random_texts_lex_as_in_logos() {
    let mut random = crate::support::Random(1);
    let mut below = |bound| random.below(bound);
    let mut seen = HashSet::new();
    for round in 0..4000 {
        let length = if round % 1000 == 0 { 30_000 } else { below(24) };
        let text: String = (0..length).map(|_| PIECES[below(PIECES.len())]).collect();
        let ours: Vec<_> = fsm_lex::Lexer::<Token>::new(&text).spanned().collect();
        let theirs: Vec<_> = logos::Lexer::<Token>::new(&text).spanned().collect();
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(
                ours,
                theirs,
                "round {round}, at {:?}",
                &text[theirs.1.clone()]
            );
        }
        assert_eq!(ours.len(), theirs.len(), "round {round}");
        for token in ours.into_iter().filter_map(|(token, _)| token.ok()) {
            seen.insert(format!("{:?}", discriminant(&token)));
        }
    }
    assert_eq!(seen.len(), VARIANTS, "some variant never came up");
}
