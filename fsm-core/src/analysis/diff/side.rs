//! One of two lexers under comparison: the names of its tokens, and the output of its scanner.

use std::ops::Range;

use crate::{Compiled, ModeChange, ModeId, RuleId, RuleSet, ScanError, StateId, Tables, TokenDfa};

/// A lexer, with the names by which it is compared.
///
/// [`NamedLexer::compare`] has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedLexer<'a> {
    /// The token for unmatched text.
    pub unmatched: Option<String>,
    /// The token for the end of the text.
    pub eof: Option<String>,
    /// The names of the modes, by id.
    pub modes: Vec<String>,
    pub(super) rules: &'a RuleSet,
    pub(super) automaton: &'a TokenDfa,
    names: Vec<String>,
    table_bytes: Vec<u8>,
}

/// Whether a [`Piece`] is a token, a skip or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind {
    /// The token of this name.
    Token(String),
    /// Text that the lexer skips.
    Skip,
    /// An error.
    Error(ScanError),
}

/// A token, skip or error that the scanner gave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Whether it is a token, a skip or an error.
    pub kind: PieceKind,
    /// Its byte range in the text.
    pub span: Range<usize>,
    /// The mode in which it was read.
    pub mode: ModeId,
    /// The change of mode that it caused.
    pub change: Option<ModeChange>,
}

/// A token, skip or error with its span: another name for [`Piece`].
pub type Lexeme = Piece;

/// Whether a [`Lexeme`] is a token, a skip or an error: another name for [`PieceKind`].
pub type LexemeKind = PieceKind;

impl<'a> NamedLexer<'a> {
    /// Names the tokens of `compiled`, which must have been built from `rules`. `name` gives the
    /// token of each rule; the names of skip rules are ignored.
    pub fn new(
        rules: &'a RuleSet,
        compiled: &'a Compiled,
        name: impl Fn(RuleId) -> String,
    ) -> Self {
        NamedLexer {
            unmatched: None,
            eof: None,
            modes: Vec::new(),
            rules,
            automaton: compiled.minimal_tokens(),
            names: (0..rules.rules.len()).map(RuleId::new).map(name).collect(),
            table_bytes: compiled.table_bytes_with_skips(rules),
        }
    }

    pub(super) fn kind(&self, result: Result<RuleId, ScanError>) -> PieceKind {
        match (result, &self.unmatched) {
            (Ok(rule), _) if self.rules.rules[rule.index()].skip => PieceKind::Skip,
            (Ok(rule), _) => PieceKind::Token(self.names[rule.index()].clone()),
            (Err(error), Some(name)) if error.is_unmatched() => PieceKind::Token(name.clone()),
            (Err(error), _) => PieceKind::Error(error),
        }
    }

    pub(super) fn start(&self, mode: ModeId, behind: Option<char>) -> StateId {
        let contexts = &self.automaton.contexts;
        let condition = mode.index() * self.automaton.predecessors.count();
        self.automaton.dfa.starts()[condition * contexts.count() + contexts.of(behind)]
    }

    pub(super) fn winner(&self, state: StateId, ahead: Option<char>) -> Option<RuleId> {
        self.automaton
            .fallback(state, self.automaton.contexts.of(ahead))
    }

    /// Runs the real scanner from the start of the text, or from the offset in `placed` with that
    /// mode pushed.
    pub(super) fn pieces(&self, text: &[u8], placed: Option<(usize, ModeId)>) -> Vec<Piece> {
        let tables = Tables::new(&self.table_bytes);
        let mut tokens = match placed {
            Some((at, mode)) => tables.tokens_from(text, at, mode),
            None => tables.tokens(text),
        };
        let mut mode = tokens.mode();
        let mut pieces = Vec::new();
        while let Some((result, span)) = tokens.next() {
            let rule = result.ok().map(|rule| &self.rules.rules[rule.index()]);
            pieces.push(Piece {
                kind: self.kind(result),
                span,
                mode,
                change: rule.and_then(|rule| rule.mode_change),
            });
            mode = tokens.mode();
        }
        pieces.extend(self.eof.clone().map(|name| Piece {
            kind: PieceKind::Token(name),
            span: text.len()..text.len(),
            mode,
            change: None,
        }));
        pieces
    }
}
