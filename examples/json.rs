//! Validates a JSON file and prints it indented.
//!
//! ```text
//! cargo run --example json [FILE]
//! ```

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fmt, fs};

use fsm_lex::Lexer;

const SAMPLE: &str = r#"{"name": "fsm-lex", "tags": ["lexer", "caf\u00e9"],
    "limits": {"depth": null, "size": 1.5e6}, "stable": true, "peers": []}"#;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(bom, skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    /// Kept as written, since an `f64` would round a long number.
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'s str),
    /// What stands between the quotes, with its escapes as written.
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, unquote)]
    String(&'s str),
}

fn unquote<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let quoted = lexer.slice();
    &quoted[1..quoted.len() - 1]
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Token::OpenBrace => f.write_str("{"),
            Token::CloseBrace => f.write_str("}"),
            Token::OpenBracket => f.write_str("["),
            Token::CloseBracket => f.write_str("]"),
            Token::Colon => f.write_str(":"),
            Token::Comma => f.write_str(","),
            Token::Null => f.write_str("null"),
            Token::Bool(value) => write!(f, "{value}"),
            Token::Number(digits) => f.write_str(digits),
            Token::String(content) => write!(f, "\"{content}\""),
        }
    }
}

struct Error {
    offset: usize,
    message: String,
}

/// What the grammar allows next.
#[derive(Clone, Copy, PartialEq)]
enum Expect {
    Value,
    ValueOrBracket,
    Key,
    KeyOrBrace,
    Colon,
    CommaOrBracket,
    CommaOrBrace,
    End,
}

impl Expect {
    fn describe(self) -> &'static str {
        match self {
            Expect::Value => "a value",
            Expect::ValueOrBracket => "a value or `]`",
            Expect::Key => "a key in double quotes",
            Expect::KeyOrBrace => "a key in double quotes or `}`",
            Expect::Colon => "`:`",
            Expect::CommaOrBracket => "`,` or `]`",
            Expect::CommaOrBrace => "`,` or `}`",
            Expect::End => "the end of the text",
        }
    }

    /// The state after `token`, if it is allowed.
    ///
    /// `stack` holds what may follow a value in each open array or object. It is on the heap, so
    /// no depth of nesting overflows the call stack.
    fn step(self, token: Token, stack: &mut Vec<Expect>) -> Option<Expect> {
        let after_value = |stack: &[Expect]| stack.last().copied().unwrap_or(Expect::End);
        Some(match (self, token) {
            (Expect::ValueOrBracket | Expect::CommaOrBracket, Token::CloseBracket)
            | (Expect::KeyOrBrace | Expect::CommaOrBrace, Token::CloseBrace) => {
                stack.pop();
                after_value(stack)
            }
            (Expect::Value | Expect::ValueOrBracket, _) => match token {
                Token::OpenBracket => {
                    stack.push(Expect::CommaOrBracket);
                    Expect::ValueOrBracket
                }
                Token::OpenBrace => {
                    stack.push(Expect::CommaOrBrace);
                    Expect::KeyOrBrace
                }
                Token::Null | Token::Bool(_) | Token::Number(_) | Token::String(_) => {
                    after_value(stack)
                }
                _ => return None,
            },
            (Expect::Key | Expect::KeyOrBrace, Token::String(_)) => Expect::Colon,
            (Expect::Colon, Token::Colon) | (Expect::CommaOrBracket, Token::Comma) => Expect::Value,
            (Expect::CommaOrBrace, Token::Comma) => Expect::Key,
            _ => return None,
        })
    }
}

/// The tokens of `text`, if they are exactly one JSON value.
fn parse(text: &str) -> Result<Vec<Token<'_>>, Error> {
    let unexpected = |expect: Expect, found: &str, offset| Error {
        offset,
        message: format!("expected {}, found {found}", expect.describe()),
    };
    let mut tokens = Vec::new();
    let mut stack = Vec::new();
    let mut expect = Expect::Value;
    for (token, span) in Token::lexer(text).spanned() {
        let slice = &text[span.clone()];
        if token.is_err() && slice.starts_with('"') {
            return Err(broken_string(text, span.start, span.end));
        }
        let next = token.ok().and_then(|token| expect.step(token, &mut stack));
        expect = next.ok_or_else(|| unexpected(expect, &excerpt(slice), span.start))?;
        tokens.extend(token);
    }
    match expect {
        Expect::End => Ok(tokens),
        _ => Err(unexpected(expect, "the end of the text", text.len())),
    }
}

/// An error token ends where no rule could go on, which is the very place to report.
fn broken_string(text: &str, start: usize, end: usize) -> Error {
    let problem = match text[end..].chars().next() {
        None => "is never closed".to_owned(),
        Some(control @ '\0'..='\x1f') => format!("has the control character {control:?}"),
        Some(_) => "has an invalid escape".to_owned(),
    };
    Error {
        offset: end,
        message: format!("the string that starts at offset {start} {problem}"),
    }
}

fn excerpt(slice: &str) -> String {
    let mut rest = slice.chars();
    let mut shown = String::new();
    for c in rest.by_ref().take(30) {
        match c {
            ' '..='~' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    format!(
        "`{shown}{}`",
        if rest.next().is_some() { "..." } else { "" }
    )
}

/// Past this depth the indentation stays the same, or the output would grow quadratically.
const MAX_INDENT: usize = 100;

fn print(tokens: &[Token], out: &mut impl Write) -> io::Result<()> {
    let mut depth = 0;
    let mut previous = None;
    for &token in tokens {
        let opened = matches!(previous, Some(Token::OpenBrace | Token::OpenBracket));
        let closes = matches!(token, Token::CloseBrace | Token::CloseBracket);
        depth = depth + usize::from(opened) - usize::from(closes);
        // An empty array or object, both just opened and closing, stays on its line.
        if opened != closes || previous == Some(Token::Comma) {
            write!(out, "\n{:1$}", "", 2 * depth.min(MAX_INDENT))?;
        } else if previous == Some(Token::Colon) {
            write!(out, " ")?;
        }
        write!(out, "{token}")?;
        previous = Some(token);
    }
    writeln!(out)?;
    out.flush()
}

fn run() -> Result<(), String> {
    let (name, text) = match env::args_os().nth(1) {
        Some(path) => {
            let name = path.to_string_lossy().into_owned();
            let text = fs::read_to_string(path).map_err(|error| format!("{name}: {error}"))?;
            (name, text)
        }
        None => ("sample".to_owned(), SAMPLE.to_owned()),
    };
    let tokens = parse(&text).map_err(|Error { offset, message }| {
        let before = &text[..offset];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("{name}:{line}:{column} (offset {offset}): {message}")
    })?;
    match print(&tokens, &mut io::BufWriter::new(io::stdout().lock())) {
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
