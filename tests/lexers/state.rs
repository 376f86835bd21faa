//! `state`, `restore` and `truncate`.

use std::collections::HashSet;
use std::panic::catch_unwind;

use fsm_lex::{Lexer, State, Stream};

use crate::support::{Random, Trickle, render};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip(" ", mode(*)))]
enum Token {
    #[regex("[a-zé]+", mode(*))]
    Name,
    #[regex("[0-9]+", mode(*))]
    Number,
    #[token("(", mode(*), push = round)]
    #[token("[", mode(*), push = square)]
    Open,
    #[token(")", mode = round, pop)]
    #[token("]", mode = square, pop)]
    Close,
    #[token("-", mode(*), after(Name, Number))]
    Minus,
    #[token("-", mode(*), not_after(Name, Number))]
    Negate,
}

fn state_after(text: &str) -> State {
    let mut lexer = Token::lexer(text);
    lexer.by_ref().for_each(drop);
    lexer.state()
}

#[test]
fn states_are_equal_where_the_rules_cannot_tell_them_apart() {
    let groups: [&[&str]; 5] = [
        &["", "-", "([])", "a?"],
        &["a", "1 ", "[]a"],
        &["(", "([]", "(-"],
        &["(["],
        &["[["],
    ];
    let mut seen = HashSet::new();
    for texts in groups {
        assert!(seen.insert(state_after(texts[0])), "{texts:?}");
        assert!(
            texts
                .iter()
                .all(|text| state_after(text) == state_after(texts[0])),
            "{texts:?}"
        );
    }
    assert_eq!(State::default(), state_after(""));
}

#[test]
fn a_restored_lexer_goes_on_as_the_saved_one_does() {
    let random = &mut Random(0);
    let parts = ["a", "1", " ", "(", "[", ")", "]", "-", "-", "?"];
    let text: String = (0..300).map(|_| parts[random.below(parts.len())]).collect();
    let (mut lexer, mut other) = (Token::lexer(&text), Token::lexer(&text));
    while lexer.next().is_some() {
        lexer.peek();
        let expected = render(lexer.clone());
        other.seek(lexer.span().end);
        other.peek();
        other.restore(&lexer.state());
        assert_eq!(render(other.clone()), expected);

        let mut stream = Stream::<Token, _>::new(Trickle(lexer.remainder().as_bytes()));
        stream.restore(&lexer.state());
        assert_eq!(stream.state(), lexer.state());
        assert!(
            stream
                .map(Result::ok)
                .take(9)
                .eq(lexer.clone().map(Result::ok).take(9))
        );
    }
}

#[test]
fn the_deepest_stack_is_saved_whole() {
    let state = state_after(&"(".repeat(fsm_lex::MAX_MODE_DEPTH));
    let mut lexer = Token::lexer("");
    lexer.restore(&state);
    assert_eq!(
        (lexer.mode(), lexer.mode_depth()),
        ("round", fsm_lex::MAX_MODE_DEPTH)
    );
}

#[test]
fn a_state_of_other_rules_is_refused() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    Plain::lexer("").restore(&state_after("-"));
    for text in ["(", "a"] {
        assert!(catch_unwind(|| Plain::lexer("").restore(&state_after(text))).is_err());
    }
}

#[test]
fn truncate_gives_back_the_rest_and_forgets_a_peek() {
    let mut lexer = Token::lexer("ééa-");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Minus)));
    for bytes in [0, 1, 6, usize::MAX] {
        assert!(
            catch_unwind(|| lexer.clone().truncate(bytes)).is_err(),
            "{bytes}"
        );
    }
    lexer.truncate(2);
    assert_eq!(lexer.slice(), "é");
    assert_eq!(render(lexer), "Name 2 5, Minus 5 6");

    let mut stream = Stream::<Token, _>::new(Trickle(b"- abc"));
    stream.nth(1);
    stream.truncate(1);
    assert_eq!(
        (stream.next().unwrap().unwrap(), stream.span()),
        (Token::Name, 3..5)
    );
}
