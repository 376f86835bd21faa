//! Texts on which an unoptimised logos lexer overflows its stack.

use fsm_logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(crate = fsm_logos, skip " ")]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("#", fsm_logos::skip)]
    Hash,
}

#[test]
fn a_megabyte_needs_no_more_stack_than_a_byte() {
    let run = || {
        let open = format!("\"{}", "é€😀\\n".repeat(100_000));
        for (text, expected) in [
            (format!("{open}\""), vec![(Ok(Token::Text), 0..1_100_002)]),
            (open, vec![(Err(()), 0..1_100_001)]),
            (" #".repeat(500_000), vec![]),
        ] {
            assert_eq!(Token::lexer(&text).spanned().collect::<Vec<_>>(), expected);
        }
    };
    let thread = std::thread::Builder::new().stack_size(128 * 1024);
    thread.spawn(run).unwrap().join().unwrap();
}
