//! Counts the words and numbers of standard input, however long it is, in constant memory.
//!
//! ```text
//! yes 'lorem 42 ipsum' | head -c 1G | cargo run --release --example stream
//! ```

use std::io;
use std::process::ExitCode;

use fsm_lex::{Lexer, Stream};

#[derive(Lexer)]
#[lexer(skip r"\W")]
enum Token {
    #[regex(r"\w+", except = "[0-9]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
}

fn main() -> ExitCode {
    let mut stream = Stream::<Token, _>::new(io::stdin().lock());
    let (mut words, mut numbers) = (0_u64, 0_u64);
    for token in &mut stream {
        match token {
            Ok(Token::Word) => words += 1,
            Ok(Token::Number) => numbers += 1,
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    println!(
        "{words} words and {numbers} numbers in {} bytes",
        stream.span().end
    );
    ExitCode::SUCCESS
}
