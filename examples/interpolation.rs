//! Runs a script whose strings hold expressions, which hold strings. Modes and nested comments do
//! all the counting: the lexer has no state of its own.
//!
//! ```text
//! cargo run --example interpolation [FILE]
//! ```

use std::collections::HashMap;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use fsm_lex::{Lex, Lexer};

const SAMPLE: &str = r#"
/* Comments /* nest */, and a " in one opens nothing. */
name = "world";
greeting = "Hello, ${name}!";
print "${greeting} ${"Strings nest: ${"<" + name /* } */ + ">"}"}";
print "\${name} costs $5, and /* this */ is text.";
"#;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[nested("/*", "*/", skip, label = "a comment")]
    Comment,
    #[token("print")]
    Print,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", label = "a name")]
    Name(&'s str),
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token(";")]
    Semicolon,
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    #[token("${", mode = string, push = main)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex(r#"[^"\\$]+|\$"#, mode = string, label = "text")]
    Text(&'s str),
    #[token(r"\n", |_| '\n', mode = string, label = "an escape")]
    #[regex(r#"\\["\\$]"#, |lex| lex.slice().chars().last(), mode = string, label = "an escape")]
    Escape(char),
    #[lexer(eof, label = "the end of the text")]
    End,
}

/// Every error is about the lexer's current token.
struct Interpreter<'s> {
    lexer: Lexer<'s, Token<'s>>,
    variables: HashMap<&'s str, String>,
}

impl<'s> Interpreter<'s> {
    fn next(&mut self) -> Result<Token<'s>, String> {
        let item = self.lexer.next().unwrap_or(Ok(Token::End));
        item.map_err(|()| match self.lexer.failure() {
            Some(failure) => failure.to_string(),
            None => "invalid token".to_owned(),
        })
    }

    fn expect(&mut self, wanted: Token) -> Result<(), String> {
        match self.next()? {
            found if found == wanted => Ok(()),
            found => Err(unexpected(wanted.label(), found)),
        }
    }

    fn script(&mut self) -> Result<String, String> {
        let mut output = String::new();
        loop {
            match self.next()? {
                Token::End => return Ok(output),
                Token::Print => output += &(self.expression()? + "\n"),
                Token::Name(name) => {
                    self.expect(Token::Equals)?;
                    let value = self.expression()?;
                    self.variables.insert(name, value);
                }
                found => return Err(unexpected("a statement", found)),
            }
            self.expect(Token::Semicolon)?;
        }
    }

    fn expression(&mut self) -> Result<String, String> {
        let mut value = String::new();
        loop {
            match self.next()? {
                Token::Quote => value += &self.string()?,
                Token::Name(name) => match self.variables.get(name) {
                    Some(known) => value += known,
                    None => return Err(format!("`{name}` has no value")),
                },
                found => return Err(unexpected("a string or a name", found)),
            }
            if self.lexer.next_if(|token| *token == Token::Plus).is_none() {
                return Ok(value);
            }
        }
    }

    /// The recursion is bounded: each level pushes a mode, and the lexer limits those.
    fn string(&mut self) -> Result<String, String> {
        let mut value = String::new();
        loop {
            match self.next()? {
                Token::Quote => return Ok(value),
                Token::Text(text) => value += text,
                Token::Escape(c) => value.push(c),
                Token::Open => {
                    value += &self.expression()?;
                    self.expect(Token::Close)?;
                }
                found => return Err(unexpected("a closing quote", found)),
            }
        }
    }
}

fn unexpected(wanted: &str, found: Token) -> String {
    format!("expected {wanted}, found {}", found.label())
}

/// What the script prints.
fn interpret(script: &str) -> Result<String, String> {
    let mut interpreter = Interpreter {
        lexer: Token::lexer(script),
        variables: HashMap::new(),
    };
    let output = interpreter.script();
    output.map_err(|message| format!("offset {}: {message}", interpreter.lexer.span().start))
}

fn run() -> Result<(), String> {
    let output = match env::args_os().nth(1) {
        Some(path) => fs::read_to_string(&path)
            .map_err(|error| error.to_string())
            .and_then(|script| interpret(&script))
            .map_err(|message| format!("{}: {message}", path.to_string_lossy()))?,
        None => interpret(SAMPLE)?,
    };
    match io::stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn the_sample_prints_its_strings() {
    let expected =
        "Hello, world! Strings nest: <world>\n${name} costs $5, and /* this */ is text.\n";
    assert_eq!(interpret(SAMPLE).as_deref(), Ok(expected));
}

#[test]
fn errors_say_what_and_where() {
    let deep = format!("print {}", "\"${".repeat(100_000));
    for (script, expected) in [
        ("print \"${x}\";", "offset 9: `x` has no value"),
        ("print \"a", "offset 8: expected a closing quote"),
        ("print \"\\q\";", "offset 7: invalid escape"),
        (" /* /* */", "offset 1: unterminated comment"),
        ("}", "offset 0: unexpected"),
        (&deep, "deep"),
    ] {
        let message = interpret(script).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
