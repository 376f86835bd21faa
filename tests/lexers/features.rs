//! Lazy repeats, assertions, modes and differences of patterns.

use crate::support::assert_tokens;

#[test]
fn lazy_repeat_stops_early() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"(?s)\(:.*?:\)")]
        Block,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_tokens::<Token>("(:a:)b(:c:)", "Block 0 5, Word 5 6, Block 6 11");
}

#[test]
fn negative_lookahead() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[regex(r"[0-9]+")]
        Whole,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z0-9]")]
        Real,
        #[token("..")]
        Upto,
        #[token(".")]
        Point,
        #[regex(r"[a-z]+")]
        Word,
    }
    assert_tokens::<Token>(
        "3..8 4.abs 5.",
        "Whole 0 1, Upto 1 3, Whole 3 4, Whole 5 6, Point 6 7, Word 7 10, Real 11 13",
    );
}

#[test]
fn start_of_line_anchor() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"(?m)^\*", priority = 2)]
        Bullet,
        #[token("*", priority = 1)]
        Times,
        #[regex(r"[a-z]+")]
        Word,
        #[token("\n")]
        Break,
    }
    assert_tokens::<Token>(
        "*a*b\n*c",
        "Bullet 0 1, Word 1 2, Times 2 3, Word 3 4, Break 4 5, Bullet 5 6, Word 6 7",
    );
}

#[test]
fn mode_stack() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex(r"[a-z]+")]
        Word,
        #[token("'", push = text)]
        Quote,
        #[token("]", pop)]
        Close,
        #[regex(r"[a-z ]+", mode = text)]
        Chars,
        #[token("[", mode = text, push = main)]
        Hole,
        #[token("'", mode = text, pop)]
        Unquote,
    }
    assert_tokens::<Token>(
        "'hi [f'x']!y'",
        "Quote 0 1, Chars 1 4, Hole 4 5, Word 5 6, Quote 6 7, Chars 7 8, Unquote 8 9, Close 9 10, ERROR 10 11, Chars 11 12, Unquote 12 13",
    );
}

#[test]
fn two_word_keyword_ends_at_a_boundary() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[token("order")]
        Order,
        #[regex(r"order by\b")]
        OrderBy,
        #[regex(r"\w+")]
        Word,
    }
    assert_tokens::<Token>("order bytes", "Order 0 5, Word 6 11");
    assert_tokens::<Token>("order by", "OrderBy 0 8");
    assert_tokens::<Token>("order byé", "Order 0 5, Word 6 10");
}

#[test]
fn difference_of_two_patterns() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(skip r" +")]
    enum Token {
        #[regex(r"[a-z_]+", except = "_+")]
        Name,
        #[token("_")]
        Blank,
    }
    assert_tokens::<Token>("__a __", "Name 0 3, Blank 4 5, Blank 5 6");
}

#[test]
fn the_flag_u_swaps_which_repeats_are_lazy() {
    #[derive(fsm_lex::Lexer, Debug)]
    enum Token {
        #[regex("(?U)<.*>")]
        Lazy,
        #[regex(r"(?U)\[.*?\]|\[")]
        Greedy,
        #[regex("[a-z]+")]
        Word,
    }
    assert_tokens::<Token>(
        "<a>x<b>[a]x[b]",
        "Lazy 0 3, Word 3 4, Lazy 4 7, Greedy 7 14",
    );
}

#[test]
fn ascii_case_adds_ascii_letters_and_no_others() {
    #[derive(fsm_lex::Lexer, Debug)]
    #[lexer(ignore(ascii_case))]
    enum Token {
        #[regex("[:alpha:]+")]
        Few,
        #[regex(r"ké|s\p{Lu}")]
        Pair,
    }
    assert_tokens::<Token>("aL:z", "Few 0 3, ERROR 3 4");
    assert_tokens::<Token>("KésÉSb", "Pair 0 3, Pair 3 6, Pair 6 8");
    assert_tokens::<Token>("\u{212a}kÉ", "ERROR 0 3, ERROR 3 4, ERROR 4 6");
}
