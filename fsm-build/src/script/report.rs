//! What a build script learns about the lexers that it generated.

use std::path::PathBuf;

use super::Message;
use super::files::Lexer;

/// What was generated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The file that holds the code.
    pub output: PathBuf,
    /// The lexers, in source order.
    pub lexers: Vec<LexerReport>,
}

/// One generated lexer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LexerReport {
    /// The name of its enum.
    pub name: String,
    /// The size of its tables in bytes.
    pub table_bytes: usize,
    /// Its variants, in order.
    pub tokens: Vec<TokenReport>,
    /// The warnings that cargo was given.
    pub warnings: Vec<Message>,
}

/// One variant of a generated lexer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TokenReport {
    /// The variant's name.
    pub name: String,
}

impl LexerReport {
    /// `None` for a lexer with errors.
    pub(super) fn new(lexer: &Lexer, warnings: Vec<Message>) -> Option<Self> {
        let (spec, compiled) = lexer.built()?;
        let tokens = spec.variants.iter().map(|variant| TokenReport {
            name: variant.name.to_string(),
        });
        Some(LexerReport {
            name: spec.name.to_string(),
            table_bytes: compiled.table_bytes().len(),
            tokens: tokens.collect(),
            warnings,
        })
    }
}
