//! Tokenizes Rust source files, and counts the tokens of each kind.
//!
//! ```text
//! cargo run --example rust -- [--tokens] FILE_OR_DIRECTORY..
//! ```
//!
//! The exit status is 1 if some text is no token, and 2 for bad usage or an unreadable file.
//!
//! Regexes do nearly all the work, so `fsm lex examples/rust.rs FILE`, which runs no callbacks,
//! differs only on a float such as `1.`, a raw string with four or more hashes, and comments
//! nested three or more deep.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[lexer(bom, skip r"\p{Pattern_White_Space}+")]
// Any name may follow a literal as its suffix: which ones mean something is the parser's concern.
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(subpattern escape = r#"\\([nrt0\\'"]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})"#)]
#[lexer(subpattern char = r"'([^'\\\n\r\t]|(?&escape))'")]
#[lexer(subpattern string = r#""([^"\\]|(?&escape)|\\\r?\n)*""#)]
// After a quote, too few hashes lead on to another quote.
#[lexer(subpattern raw0 = r#""[^"]*""#)]
#[lexer(subpattern raw1 = r##"#"[^"]*"(([^"#][^"]*)?")*#"##)]
#[lexer(subpattern raw2 = r###"##"[^"]*"(#?([^"#][^"]*)?")*##"###)]
#[lexer(subpattern raw3 = r####"###"[^"]*"(#{0,2}([^"#][^"]*)?")*###"####)]
#[lexer(subpattern raw = "r((?&raw0)|(?&raw1)|(?&raw2)|(?&raw3))")]
// Text in which no comment opens or closes; then the rest of a comment that may hold others.
#[lexer(subpattern prose = r"((\*+|/+)?[^*/])*")]
#[lexer(subpattern comment_rest = r"(?&prose)(/+\*(?&prose)\*+/(?&prose))*\*+/")]
enum Token {
    /// Told from `#![attribute]` by the path that follows.
    #[regex(r"#![ \t]*/[^/*\n][^\n]*", allow_greedy = true)]
    Shebang,

    #[regex(r"//[^\n]*", allow_greedy = true)]
    LineComment,
    #[regex(r"/\*(?&comment_rest)")]
    #[token("/*", deep_comment)]
    BlockComment,
    #[regex(r"///([^/\n][^\n]*)?", allow_greedy = true)]
    #[regex(r"/\*\*[^*/](?&comment_rest)")]
    OuterDocComment,
    #[regex(r"//![^\n]*", allow_greedy = true)]
    #[regex(r"/\*!(?&comment_rest)")]
    InnerDocComment,

    #[regex("(?&name)")]
    Identifier,
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("(?&digits)(?&name)?", integer_or_float)]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    #[regex("(?&digits)f(16|32|64|128)")]
    Float,
    /// A dot and a number. As one token, it keeps `x.0.1` from ending in the float `0.1`.
    #[regex(r"\.[0-9]+")]
    TupleIndex,
    #[regex("(?&char)(?&name)?")]
    Char,
    #[regex("b(?&char)(?&name)?")]
    Byte,
    #[regex("(?&string)(?&name)?")]
    String,
    #[regex("b(?&string)(?&name)?")]
    ByteString,
    #[regex("c(?&string)(?&name)?")]
    CString,
    #[regex("(?&raw)(?&name)?")]
    #[regex(r#"r#{4,}""#, long_raw_string)]
    RawString,
    #[regex("b(?&raw)(?&name)?")]
    #[regex(r#"br#{4,}""#, long_raw_string)]
    RawByteString,
    #[regex("c(?&raw)(?&name)?")]
    #[regex(r#"cr#{4,}""#, long_raw_string)]
    RawCString,

    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[token("abstract")]
    Abstract,
    #[token("become")]
    Become,
    #[token("box")]
    Box,
    #[token("do")]
    Do,
    #[token("final")]
    Final,
    #[token("gen")]
    Gen,
    #[token("macro")]
    Macro,
    #[token("override")]
    Override,
    #[token("priv")]
    Priv,
    #[token("try")]
    Try,
    #[token("typeof")]
    Typeof,
    #[token("unsized")]
    Unsized,
    #[token("virtual")]
    Virtual,
    #[token("yield")]
    Yield,

    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("%=")]
    PercentEq,
    #[token("^=")]
    CaretEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("<<=")]
    ShlEq,
    #[token(">>=")]
    ShrEq,
    #[token("=")]
    Eq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token(">")]
    Gt,
    #[token("<")]
    Lt,
    #[token(">=")]
    GtEq,
    #[token("<=")]
    LtEq,
    #[token("@")]
    AtSign,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("...")]
    DotDotDot,
    #[token("..=")]
    DotDotEq,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("<-")]
    LeftArrow,
    #[token("#")]
    Pound,
    #[token("$")]
    Dollar,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("_", priority = 3)]
    Underscore,
}

/// Takes the dot of `1.`, but not that of `1..2` or `1.max(2)`.
fn integer_or_float(lexer: &mut Lexer<Token>) -> Token {
    let Some(after_dot) = lexer.remainder().strip_prefix('.') else {
        return Token::Integer;
    };
    let is_plain = lexer
        .slice()
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'_'));
    if !is_plain || after_dot.starts_with('.') || starts_with_name(after_dot) {
        return Token::Integer;
    }
    lexer.bump(1);
    Token::Float
}

/// Finishes a comment that nests too deep for the regexes. Unclosed, it is an error to the end.
fn deep_comment(lexer: &mut Lexer<Token>) -> Result<Token, ()> {
    let rest = lexer.remainder().as_bytes();
    let kind = match rest {
        [b'!', ..] => Token::InnerDocComment,
        [b'*', next, ..] if !matches!(next, b'*' | b'/') => Token::OuterDocComment,
        _ => Token::BlockComment,
    };
    let mut depth = 1_usize;
    let mut length = 0;
    while depth > 0 && length < rest.len() {
        (depth, length) = match rest[length..] {
            [b'/', b'*', ..] => (depth + 1, length + 2),
            [b'*', b'/', ..] => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lexer.bump(length);
    if depth == 0 { Ok(kind) } else { Err(()) }
}

/// Finishes a raw string with too many hashes for the regexes. Unclosed, it is an error to the end.
fn long_raw_string(lexer: &mut Lexer<Token>) -> bool {
    let closer = format!("\"{}", lexer.slice().trim_matches(|c| c != '#'));
    let rest = lexer.remainder();
    let Some(length) = rest.find(&closer) else {
        lexer.bump(rest.len());
        return false;
    };
    lexer.bump(length + closer.len());
    let rest = lexer.remainder();
    if starts_with_name(rest) {
        // A suffix ends before any quote or hash, which could make it the prefix of a literal.
        let suffix = rest
            .split(|c: char| c.is_ascii_punctuation() && c != '_')
            .next()
            .unwrap_or(rest);
        lexer.bump(
            Token::lexer(suffix)
                .spanned()
                .next()
                .map_or(0, |(_, span)| span.end),
        );
    }
    true
}

/// The standard library does not know `XID_Start`, so this asks the lexer about one character.
fn starts_with_name(text: &str) -> bool {
    let first = &text[..text.chars().next().map_or(0, char::len_utf8)];
    matches!(
        Token::lexer(first).next(),
        Some(Ok(Token::Identifier | Token::Underscore))
    )
}

#[derive(Default)]
struct Tally {
    kinds: BTreeMap<Token, u64>,
    files: u64,
    errors: u64,
}

impl Tally {
    /// Counts the tokens of one file, and lists them if there is somewhere to.
    fn add(&mut self, path: &Path, mut list: Option<&mut impl Write>) -> io::Result<()> {
        let text = fs::read_to_string(path).map_err(|error| naming(path, error))?;
        let path = path.display();
        self.files += 1;
        for (token, span) in Token::lexer(&text).spanned() {
            let slice = &text[span.clone()];
            let Ok(token) = token else {
                let shown: String = slice.chars().take(40).collect();
                eprintln!(
                    "error: {path}: no token at offset {}: {shown:?}",
                    span.start
                );
                self.errors += 1;
                continue;
            };
            *self.kinds.entry(token).or_default() += 1;
            if let Some(out) = &mut list {
                writeln!(out, "{path}:{span:?} {token:?} {slice:?}")?;
            }
        }
        Ok(())
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        for (kind, count) in &self.kinds {
            writeln!(out, "{count:>10} {kind:?}")?;
        }
        let total: u64 = self.kinds.values().sum();
        writeln!(
            out,
            "{total:>10} total (files: {}, errors: {})",
            self.files, self.errors
        )
    }
}

/// Adds the `.rs` files below `directory`. Links to directories could loop, and are not followed.
fn walk(directory: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries: Vec<fs::DirEntry> = fs::read_dir(directory)
        .and_then(Iterator::collect)
        .map_err(|error| naming(directory, error))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            walk(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    Ok(())
}

fn naming(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

fn run(paths: Vec<PathBuf>, list_tokens: bool, tally: &mut Tally) -> io::Result<()> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            walk(&path, &mut files)?;
        } else {
            files.push(path);
        }
    }
    let mut out = io::BufWriter::new(io::stdout().lock());
    for file in files {
        tally.add(&file, list_tokens.then_some(&mut out))?;
    }
    if !list_tokens {
        tally.print(&mut out)?;
    }
    out.flush()
}

fn main() -> ExitCode {
    let (options, paths): (Vec<PathBuf>, Vec<PathBuf>) = env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .partition(|argument| argument.to_string_lossy().starts_with('-'));
    if paths.is_empty()
        || options
            .iter()
            .any(|option| option.as_os_str() != "--tokens")
    {
        eprintln!("usage: rust [--tokens] FILE_OR_DIRECTORY..");
        return ExitCode::from(2);
    }
    let mut tally = Tally::default();
    match run(paths, !options.is_empty(), &mut tally) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
        _ if tally.errors > 0 => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}
