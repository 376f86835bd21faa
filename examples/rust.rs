//! Tokenizes Rust source files, and counts the tokens of each kind.
//!
//! ```text
//! cargo run --example rust -- [--tokens] FILE_OR_DIRECTORY..
//! ```
//!
//! The exit status is 1 if some text is no token, and 2 for bad usage or an unreadable file.
//!
//! The lexer has no callbacks, so `fsm lex examples/rust.rs FILE` gives the same tokens.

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
pub(crate) enum Token {
    /// Told from `#![attribute]` by the path that follows.
    #[regex(r"#![ \t]*/[^/*\n][^\n]*", allow_greedy = true)]
    Shebang,

    #[regex(r"//[^\n]*", allow_greedy = true)]
    LineComment,
    #[nested("/*", "*/")]
    BlockComment,
    #[regex(r"///([^/\n][^\n]*)?", allow_greedy = true)]
    #[nested("/*", "*/", followed_by = r"\*[^*/]", priority = 5)]
    OuterDocComment,
    #[regex(r"//![^\n]*", allow_greedy = true)]
    #[nested("/*", "*/", followed_by = "!", priority = 5)]
    InnerDocComment,

    #[regex("(?&name)")]
    Identifier,
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.`, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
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
    /// A raw string ends at its closer. A suffix, which only a macro accepts there, is the next token.
    #[delimited(r#"r(?<hashes>#*)""#, "\"${hashes}")]
    RawString,
    #[delimited(r#"br(?<hashes>#*)""#, "\"${hashes}")]
    RawByteString,
    #[delimited(r#"cr(?<hashes>#*)""#, "\"${hashes}")]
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
pub(crate) fn walk(directory: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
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
