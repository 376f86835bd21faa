//! Longest match, priorities and error spans, where lexer generators tend to go wrong.

use crate::support::{assert_tokens, on_a_small_stack};

#[test]
fn falls_back_to_the_latest_match() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[token("~")]
        Wave,
        #[token("~!")]
        WaveBang,
        #[token("~!load")]
        Load,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_tokens::<Token>("~!lo~!load", "WaveBang 0 2, Word 2 4, Load 4 10");
}

#[test]
fn backs_out_of_a_loop() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[token("n")]
        North,
        #[token("e")]
        East,
        #[regex(r"[ne]+;")]
        Route,
    }
    assert_tokens::<Token>("enne", "East 0 1, North 1 2, North 2 3, East 3 4");
    assert_tokens::<Token>("en;e", "Route 0 3, East 3 4");
}

#[test]
fn half_a_repeat_is_left() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"r[0-9]+(/[0-9]+)*")]
        Release,
        #[token("/")]
        Stroke,
    }
    assert_tokens::<Token>("r7/12/", "Release 0 5, Stroke 5 6");
}

#[test]
fn keyword_with_a_space_in_it() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[token("order", priority = 2)]
        Order,
        #[token("order by", priority = 2)]
        OrderBy,
        #[regex(r"[a-z]+", priority = 1)]
        Word,
    }
    assert_tokens::<Token>("order books", "Order 0 5, Word 6 11");
    assert_tokens::<Token>("order bytes", "OrderBy 0 8, Word 8 11");
}

#[test]
fn length_beats_priority() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[token("<|", priority = 900)]
        Open,
        #[regex(r"[<|>]+", priority = 1)]
        Oper,
    }
    assert_tokens::<Token>("<|> <|", "Oper 0 3, Open 4 6");
}

#[test]
fn optional_tail_at_end_of_input() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"[a-h][1-8]!?")]
        Square,
    }
    assert_tokens::<Token>("c4!g7", "Square 0 3, Square 3 5");
}

#[test]
fn trailing_junk_is_reported() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[token("ignite")]
        Ignite,
    }
    assert_tokens::<Token>("igniteok", "Ignite 0 6, ERROR 6 7, ERROR 7 8");
}

#[test]
fn spans_hold_whole_characters() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"\?.")]
        Quoted,
    }
    assert_tokens::<Token>(
        "?ß?語🦀?🦀",
        "Quoted 0 3, Quoted 3 7, ERROR 7 11, Quoted 11 16",
    );
}

#[test]
fn errors_span_the_viable_prefix() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[token("<==>")]
        Link,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_tokens::<Token>(
        "a<==b@@c",
        "Word 0 1, ERROR 1 4, Word 4 5, ERROR 5 6, ERROR 6 7, Word 7 8",
    );
}

#[test]
fn case_folding_goes_beyond_ascii() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[regex(r"(?i)żółw")]
        Turtle,
    }
    assert_tokens::<Token>("ŻÓŁW żÓłw", "Turtle 0 7, Turtle 8 15");
}

#[test]
fn every_alternative_is_anchored() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[regex(r"off|on", priority = 2)]
        Switch,
        #[regex(r"[a-z]+", priority = 1)]
        Word,
    }
    assert_tokens::<Token>("lamp on", "Word 0 4, Switch 5 7");
}

#[test]
fn rest_of_line_needs_no_option() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r";;[^\n]*")]
        Remark,
        #[token("\n")]
        Break,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_tokens::<Token>("go;; hm\nup", "Word 0 2, Remark 2 7, Break 7 8, Word 8 10");
}

#[test]
fn nested_loops_that_can_be_empty() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"\{([a-z]*(![a-z])?)*\}")]
        Aside,
    }
    assert_tokens::<Token>("{ab!cd}{}", "Aside 0 7, Aside 7 9");
    assert_tokens::<Token>("{a", "ERROR 0 2");
}

#[test]
fn long_token_needs_no_stack() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"«([^«»^]|\^.)*»")]
        Phrase,
    }
    assert_tokens::<Token>("«é^»é^»»", "Phrase 0 14");
    let long = ["«", &"é^»".repeat(200_000), "»"].concat();
    on_a_small_stack(move || assert_tokens::<Token>(&long, "Phrase 0 1000004"));
}

#[test]
fn unicode_class_times_a_count() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"\p{L}{1,12}")]
        Short,
    }
    assert_tokens::<Token>("абвгдежзийклм", "Short 0 24, Short 24 26");
}

#[test]
fn priority_settles_an_overlap() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[regex(r"[0-9a-f]+h", priority = 2)]
        Hex,
        #[regex(r"[a-z]+", priority = 1)]
        Word,
    }
    assert_tokens::<Token>("ah 7h oh", "Hex 0 2, Hex 3 5, Word 6 8");
}

#[test]
fn rule_that_can_never_win() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(allow(unreachable))]
    enum Token {
        #[regex(r"[a-z]+", priority = 5)]
        Word,
        #[token("halt", priority = 1)]
        Halt,
    }
    assert_tokens::<Token>("halt", "Word 0 4");
}
