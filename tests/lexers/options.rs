//! The options of rules and of the enum.

use std::collections::BTreeMap;

use fsm_lex::Lexer;

use crate::support::assert_tokens;

#[test]
fn extras_carry_state_between_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = BTreeMap<char, usize>, skip " ")]
    enum Token {
        #[regex("[a-z]", count)]
        Seen(usize),
    }
    fn count(lexer: &mut Lexer<Token>) -> Option<usize> {
        let letter = lexer.slice().chars().next()?;
        let count = lexer.extras.entry(letter).or_default();
        *count += 1;
        Some(*count)
    }
    assert_tokens::<Token>("a b a", "Seen(1) 0 1, Seen(1) 2 3, Seen(2) 4 5");
    let mut primed = Token::lexer_with_extras("a", BTreeMap::from([('a', 9)]));
    assert_eq!(primed.next(), Some(Ok(Token::Seen(10))));
}

#[test]
fn subpatterns_are_groups_and_tokens_ignore_them() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern bit = "0|1", subpattern pair = "(?&bit){2}")]
    #[lexer(subpattern gap = r"\s", skip "(?&gap)+")]
    enum Token {
        #[regex("b(?&pair)+")]
        Pairs,
        #[token("(?&bit)")]
        Verbatim,
    }
    assert_tokens::<Token>("b0110 b011", "Pairs 0 5, Pairs 6 9, ERROR 9 10");
    assert_tokens::<Token>("\u{2003}(?&bit)", "Verbatim 3 10");
}

/// Pins a rule's default priority: it beats a rival one below, and loses to a rival one above.
macro_rules! default_priorities {
    ($($name:ident: #[$($rule:tt)*], $text:tt, between $below:tt and $above:tt;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(allow(unreachable))]
            enum Wins {
                #[token($text, priority = $below)]
                Rival,
                #[$($rule)*]
                Rule,
            }
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(allow(unreachable))]
            enum Loses {
                #[$($rule)*]
                Rule,
                #[token($text, priority = $above)]
                Rival,
            }
            assert_eq!(Wins::lexer($text).next(), Some(Ok(Wins::Rule)));
            assert_eq!(Loses::lexer($text).next(), Some(Ok(Loses::Rival)));
        }
    )*};
}

default_priorities! {
    priority_of_a_token_counts_bytes: #[token("é")], "é", between 3 and 5;
    priority_of_a_caseless_token: #[token("éa", ignore(case))], "Éa", between 5 and 7;
    priority_of_a_regex_counts_characters: #[regex("é")], "é", between 1 and 3;
    priority_of_classes: #[regex("[a-z].")], "ab", between 3 and 5;
    priority_of_a_repeat_is_its_least: #[regex("(ab){2,5}c*d?")], "ababc", between 7 and 9;
    priority_of_an_alternation_is_its_least: #[regex("abc|de")], "abc", between 3 and 5;
    priority_of_an_assertion_is_nothing: #[regex("a$")], "a", between 1 and 3;
}

#[test]
fn ignore_case_on_a_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("rem", ignore(case)), skip " ")]
    enum Token {
        #[token("k.é", ignore(case), priority = 9)]
        Literal,
        #[regex("[σ-τ]+", ignore(case))]
        Greek,
        #[token("x")]
        Exact,
    }
    for (text, expected) in [
        ("K.É \u{212a}.é", "Literal 0 4, Literal 5 11"),
        ("k-", "ERROR 0 1, ERROR 1 2"),
        ("ΣςΤ", "Greek 0 6"),
        ("ReM xX", "Exact 4 5, ERROR 5 6"),
    ] {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn ignore_case_on_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ignore(case), skip "z")]
    enum Token {
        #[token("from")]
        From,
        #[regex("[a-c]+")]
        Name,
    }
    assert_tokens::<Token>("FroMZaBc", "From 0 4, Name 5 8");
}

#[test]
fn byte_lexers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip b"\0")]
    enum Token<'s> {
        #[token(b"\xca\xfe")]
        Magic,
        #[regex(br"\xff.")]
        Escaped(&'s [u8]),
        #[regex("[α-ω]+")]
        Greek,
        #[token(b"k", ignore(case))]
        Kay,
    }
    let cases: [(&[u8], &str); 4] = [
        (b"\xca\xfe\0\xff\x80", "Magic 0 2, Escaped([255, 128]) 3 5"),
        (b"\xce\xb1\xce\xb2\xce", "Greek 0 4, ERROR 4 5"),
        (b"kK", "Kay 0 1, Kay 1 2"),
        (b"\xe2\x84\xaa", "ERROR 0 1, ERROR 1 2, ERROR 2 3"),
    ];
    for (text, expected) in cases {
        assert_tokens::<Token>(text, expected);
    }
}

#[test]
fn older_spellings_are_accepted() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = [u8])]
    enum Token {
        #[token("ok", ignore(ascii_case))]
        Okay,
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    assert_tokens::<Token>(b"oK# x", "Okay 0 2, Comment 2 5");
    assert_tokens::<Token>(b"\xe2\x84", "ERROR 0 1, ERROR 1 2");
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("ké[^s]", ignore(ascii_case))]
        Word,
    }
    assert_tokens::<Token>("Kéſ", "Word 0 5");
    assert_tokens::<Token>("kéS", "ERROR 0 3, ERROR 3 4");
    assert_tokens::<Token>("\u{212a}kÉ", "ERROR 0 3, ERROR 3 4, ERROR 4 6");
}

#[test]
fn rules_of_one_variant_may_tie() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[a-m]+")]
        #[regex("[h-z]+")]
        Half,
    }
    assert_tokens::<Token>("hiaz", "Half 0 3, Half 3 4");
}

#[test]
fn an_error_ends_before_the_character_that_cannot_continue_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("aé")]
        Pair,
        #[token("è")]
        Grave,
    }
    assert_tokens::<Token>("aè", "ERROR 0 1, Grave 1 3");
}
