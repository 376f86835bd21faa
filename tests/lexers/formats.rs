//! Checked-in output of `fsm generate` keeps working: `tests/formats` has it for each table format.
//!
//! Those files stand for what users have stored, so they are never generated again.

use fsm_lex::Lex;

use crate::support::{assert_tokens, render};

#[path = "../formats/source.rs"]
mod derived;
#[path = "../formats/format_1.rs"]
mod format_1;
#[path = "../formats/format_2.rs"]
mod format_2;

const CODE: &str = "#!SeLeCt <!a\n>selects\nλ語🦀 1..2. 300 #(*(**)*)\"a longer run, with é\"<!";

macro_rules! test_of {
    ($name:ident: $format:ident) => {
        #[test]
        fn $name() {
            assert_tokens::<$format::Code>(
                CODE,
                "Directive 0 2, Select 2 8, Name(\"selects\") 14 21, Name(\"λ語🦀\") 22 31, \
                 Integer(1) 32 33, Mark 33 35, Float 35 37, ERROR(At(38)) 38 41, \
                 ERROR(At(42)) 42 43, Comment 43 51, Quote 51 52, Text 52 73, Quote 73 74, \
                 Mark 74 75, ERROR(At(75)) 75 76, End 76 76",
            );
            let packet = [&b"a1\xff"[..], &[b'7'; 300], b"\0h8"].concat();
            assert_tokens::<$format::Packet>(
                &packet,
                "Pair 0 2, Block 2 303, Noise 303 304, Pair 304 306",
            );
            assert_eq!($format::Code::Name("").label(), "a name");
            assert_eq!($format::Code::MODES, ["main", "string"]);

            let text = [CODE, ">\n"].concat().repeat(2000);
            assert!(render($format::Code::lexer(&text)) == render(derived::Code::lexer(&text)));
        }
    };
}

test_of!(format_1_gives_the_tokens_that_it_gave: format_1);
test_of!(format_2_gives_the_tokens_that_it_gave: format_2);

#[test]
fn format_2_keeps_groups_look_aheads_closers_and_the_token_before() {
    let text = format!("\u{feff}7µm #10{} <<A\nAB\nA\n\nf  (", "1".repeat(300));
    let expected = "Length { value: 7, unit: Some(\"µm\") } 3 7, Bits(\"10\") 8 311, Document 312 320, \
                    Stop 320 321, ERROR 321 322, Call 322 323, Bracket 325 326, Unclosed 326 326";
    assert_tokens::<format_2::Script>(&text, expected);
    assert_tokens::<derived::Script>(&text, expected);
    assert_tokens::<format_2::Script>("a", "Name 0 1, Stop 1 1");
}
