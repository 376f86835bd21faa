//! Cuts standard input into words as a language model does, and prints each on a line.
//!
//! ```sh
//! echo "We'll   see." | cargo run --example pretokenizer -- gpt2
//! ```

#[allow(
    dead_code,
    reason = "the published regexes are for the tests and the benchmark"
)]
mod lexers;

use std::error::Error;
use std::io::{self, BufWriter, Write};

use fsm_lex::{Lex, TokenBuffer};

fn main() -> Result<(), Box<dyn Error>> {
    let print: fn(&str) -> _ = match std::env::args().nth(1).as_deref() {
        Some("gpt2") => |text| print_words::<lexers::Gpt2>(text),
        Some("cl100k") => |text| print_words::<lexers::Cl100k>(text),
        _ => return Err("name a pre-tokenizer: gpt2 or cl100k".into()),
    };
    print(&io::read_to_string(io::stdin())?)
}

fn print_words<'s, T: Lex<'s, Source = str, Extras = ()> + Clone>(
    text: &'s str,
) -> Result<(), Box<dyn Error>> {
    let mut words = TokenBuffer::<T>::new();
    words.tokenize(text)?;
    let mut out = BufWriter::new(io::stdout().lock());
    for (_, span) in words.iter() {
        writeln!(out, "{:?}", &text[span])?;
    }
    Ok(out.flush()?)
}
