//! What logos 0.15 takes and 0.16 refuses lexes as its spelling for 0.16 does under logos.

/// Defines `Ours` under fsm-logos and `Theirs` under logos, and compares them on each text.
macro_rules! same {
    ($name:ident, { $(#[$old:meta])* ; $($ours:tt)* }, { $(#[$new:meta])* ; $($theirs:tt)* }, $texts:expr) => {
        #[test]
        fn $name() {
            #[derive(fsm_logos::Logos, Debug)]
            #[logos(crate = fsm_logos)]
            $(#[$old])*
            enum Ours { $($ours)* }

            #[derive(logos::Logos, Debug)]
            $(#[$new])*
            enum Theirs { $($theirs)* }

            for text in $texts {
                let ours: Vec<_> = fsm_logos::Lexer::<Ours>::new(text).spanned().collect();
                let theirs: Vec<_> = logos::Lexer::<Theirs>::new(text).spanned().collect();
                assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{text:?}");
            }
        }
    };
}

const BYTES: [&[u8]; 4] = [b"", b"a\xFFa", b"\xFF\xFE\x80", b"\xC3\xA9a"];

same!(
    a_regex_that_may_be_empty_takes_at_least_one_character,
    { #[logos(skip " *")]; #[regex("[0-9]*")] Digits, #[regex("-?>?")] Arrow, #[token("7")] Seven },
    { #[logos(skip " +")]; #[regex("[0-9]+", priority = 0)] Digits, #[regex("->?|>")] Arrow, #[token("7")] Seven },
    ["", "  ", "12 7 77", "x", "1x é2", "->->>--"]
);

same!(
    a_token_outside_utf8_makes_a_lexer_of_bytes,
    { ; #[token("a")] A, #[token(b"\xFF")] High },
    { #[logos(utf8 = false)]; #[token("a")] A, #[token(b"\xFF")] High },
    BYTES
);

same!(
    a_regex_outside_utf8_makes_a_lexer_of_bytes,
    { #[logos(subpattern a = "a")]; #[regex(b"(?&a)[^a]")] Pair },
    { #[logos(utf8 = false)]; #[regex(b"a[^a]")] Pair },
    BYTES
);

same!(
    a_skip_outside_utf8_makes_a_lexer_of_bytes,
    { #[logos(skip br"[\x80-\xFF]")]; #[token("a")] A },
    { #[logos(utf8 = false, skip br"[\x80-\xFF]")]; #[token("a")] A },
    BYTES
);

same!(
    a_subpattern_outside_utf8_makes_a_lexer_of_bytes,
    { #[logos(subpattern high = br"[\x80-\xFF]")]; #[regex("(?&high)+")] High },
    { #[logos(utf8 = false)]; #[regex(br"[\x80-\xFF]+")] High },
    BYTES
);

same!(
    a_byte_string_within_utf8_leaves_a_lexer_of_str,
    { ; #[regex(b"[a-z]+")] Word, #[token(b"\xC3\xA9")] Accent },
    { ; #[regex(b"[a-z]+")] Word, #[token(b"\xC3\xA9")] Accent },
    ["abé", "1ü"]
);
