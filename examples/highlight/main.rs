//! A syntax highlighter that lexes only the lines that an edit affects.
//!
//! `cargo run --example highlight` edits a short program, and prints it in colour after each edit.
//! A `*` marks the lines that were lexed again.

mod document;
mod lexer;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use document::{Document, Line};
use lexer::Token;

const PROGRAM: &str = r#"let greeting = "Hello,
    world";
let half = total
    / 2 / count;
/* Comments /* nest */,
   and a " in one opens nothing. */
if matches(/[a-z]+/, greeting) { return 1; }
"#;

fn main() -> io::Result<()> {
    let mut output = io::stdout().lock();
    let mut document = Document::default();
    for (title, lines, text) in [
        ("Open the file", 0..0, PROGRAM),
        ("Change a word", 1..2, "    reader\";"),
        ("Turn the division into a regex", 2..3, "let half ="),
        ("Open a comment", 2..2, "/*"),
        ("Close it", 5..5, "*/"),
    ] {
        let lexed = document.replace(lines, text);
        writeln!(output, "{title}:")?;
        for (index, line) in document.lines().iter().enumerate() {
            let mark = if lexed.contains(&index) { '*' } else { ' ' };
            writeln!(output, "{mark} {}", highlight(line))?;
        }
        writeln!(output)?;
    }
    Ok(())
}

/// The line with ANSI colours.
fn highlight(line: &Line) -> String {
    let mut painted = String::new();
    let mut end = 0;
    for (token, span) in &line.tokens {
        let colour = match token {
            Ok(Token::Name | Token::Close | Token::Punctuation) => continue,
            Ok(Token::Keyword) => 35,
            Ok(Token::Number) => 36,
            Ok(Token::Regex) => 33,
            Ok(Token::String) => 32,
            Ok(Token::Comment) => 90,
            Err(()) => 31,
        };
        let (plain, slice) = (&line.text[end..span.start], &line.text[span.clone()]);
        painted += &format!("{plain}\x1b[{colour}m{slice}\x1b[0m");
        end = span.end;
    }
    painted + &line.text[end..]
}
