//! Times `TokenBuffer`: beside logos, on several threads, at ten times the size, and as a pre-tokenizer.

mod buffers;
mod parallel;
mod pretokenizers;
mod rounds;
mod single;
#[allow(dead_code, reason = "the texts are described by the other benchmarks")]
#[path = "../../runner/src"]
mod runner {
    pub mod texts;
}

#[path = "../../shared/arrays.rs"]
mod arrays;
#[path = "../../shared/kind.rs"]
mod kind;

#[path = "../../lexers"]
mod lexers {
    pub mod c;
    pub mod json;
    pub mod python;
    pub mod rust;
    pub mod sql;
}

use fsm_lex::{Lex, Lexer};
use runner::texts::{self, Text};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Each prints one table.
type Part = fn(&[Text]);

const PARTS: [(&str, Part); 6] = [
    ("whole", single::whole),
    ("sizes", single::sizes),
    ("scale", single::scale),
    ("threads", parallel::threads),
    ("unhealed", parallel::unhealed),
    ("pretokenizers", pretokenizers::speeds),
];

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let (parts, names) = (PARTS.map(|part| part.0), texts::names());
    if let Some(word) = words
        .iter()
        .find(|&word| !parts.iter().chain(&names).any(|it| it == word))
    {
        return Err(
            format!("`{word}` is none of the parts {parts:?} and the texts {names:?}").into(),
        );
    }
    // Where no word names one of a kind, all of that kind are meant.
    let chosen = |all: &[&'static str]| {
        let named: Vec<_> = all
            .iter()
            .copied()
            .filter(|it| words.iter().any(|word| word == it))
            .collect();
        if named.is_empty() {
            all.to_vec()
        } else {
            named
        }
    };
    let texts = texts::load(&chosen(&names))?;
    for (_, part) in PARTS.iter().filter(|part| chosen(&parts).contains(&part.0)) {
        part(&texts);
        println!();
    }
    Ok(())
}
