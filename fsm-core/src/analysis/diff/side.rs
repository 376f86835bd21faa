//! One of two lexers under comparison: the names of its tokens, and the output of its scanner.

use std::ops::Range;

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Compiled, ModeChange, ModeId, Rule, RuleId, RuleSet, ScanError, StateId, Tables};
use crate::{TokenDfa, list_captures};

/// The winning rule of each lexer. `None` is no match.
pub(super) type Winners = [Option<RuleId>; 2];

/// A lexer, with the names by which it is compared.
///
/// [`NamedLexer::compare`] has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedLexer<'a> {
    /// The token for unmatched text.
    pub unmatched: Option<String>,
    /// The token for the end of the text, where none with a condition applies.
    pub eof: Option<String>,
    /// The names of the modes, by id.
    pub modes: Vec<String>,
    /// The name of each of the rule set's end tokens. At first it is the number of the token.
    #[doc(hidden)]
    pub end_tokens: Vec<String>,
    pub(super) rules: &'a RuleSet,
    pub(super) automaton: &'a TokenDfa,
    names: Vec<String>,
    table_bytes: Vec<u8>,
    capture_bytes: &'a [u8],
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
    /// The named groups that take part in a token, by name, with their byte ranges in the text.
    pub groups: Vec<(String, Range<usize>)>,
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
        let end_tokens = rules.end_tokens.iter();
        NamedLexer {
            unmatched: None,
            eof: None,
            modes: Vec::new(),
            end_tokens: end_tokens.map(|it| it.token.index().to_string()).collect(),
            rules,
            automaton: compiled.minimal_tokens(),
            names: (0..rules.rules.len()).map(RuleId::new).map(name).collect(),
            table_bytes: compiled.table_bytes_with_skips(rules),
            capture_bytes: compiled.capture_bytes(),
        }
    }

    pub(super) fn kind(&self, result: Result<RuleId, ScanError>) -> PieceKind {
        match (result, &self.unmatched) {
            (Ok(rule), _) if self.rule(rule).skip => PieceKind::Skip,
            (Ok(rule), _) => PieceKind::Token(self.names[rule.index()].clone()),
            (Err(error), Some(name)) if error.is_unmatched() => PieceKind::Token(name.clone()),
            (Err(error), _) => PieceKind::Error(error),
        }
    }

    pub(super) fn rule(&self, rule: RuleId) -> &'a Rule {
        &self.rules.rules[rule.index()]
    }

    /// The token of a rule, or that of unmatched text.
    pub(super) fn name(&self, rule: Option<RuleId>) -> Option<String> {
        rule.map_or(self.unmatched.clone(), |it| {
            Some(self.names[it.index()].clone())
        })
    }

    /// Whether a token of the rule goes on past the match of its pattern.
    pub(super) fn runs_on(&self, rule: RuleId) -> bool {
        self.rule(rule).nested.is_some() || self.rule(rule).closer.is_some()
    }

    /// The class of the token before after a rule or unmatched text, unless it stays as it was.
    pub(super) fn class_after(&self, rule: Option<RuleId>) -> Option<usize> {
        match rule {
            Some(rule) => self.automaton.class_of_rule[rule.index()],
            None => Some(self.automaton.predecessors.class_of(self.rules.unmatched)),
        }
    }

    /// The token that is given if the text ends in this mode, after a token of this class.
    pub(super) fn end_token(&self, mode: ModeId, class: usize) -> Option<&String> {
        let last = self.automaton.predecessors.samples()[class];
        let mut ends = self.rules.end_tokens.iter().zip(&self.end_tokens);
        let end = ends.find(|(end, _)| end.applies(mode, last));
        end.map(|(_, name)| name).or(self.eof.as_ref())
    }

    pub(super) fn start(&self, mode: ModeId, class: usize, behind: Option<char>) -> StateId {
        let contexts = &self.automaton.contexts;
        let condition = mode.index() * self.automaton.predecessors.count() + class;
        self.automaton.dfa.starts()[condition * contexts.count() + contexts.of(behind)]
    }

    /// The rules that may win in a state. The winner is the first whose look-ahead holds.
    pub(super) fn candidates(&self, state: StateId, ahead: Option<char>) -> Vec<RuleId> {
        let context = self.automaton.contexts.of(ahead);
        self.automaton.candidates(state, context).collect()
    }

    /// The state in which a rule's look-ahead starts after this symbol, if it has one.
    pub(super) fn look_ahead_start(&self, rule: RuleId, behind: Option<char>) -> Option<StateId> {
        let (look_aheads, contexts) = (
            self.automaton.look_aheads.as_ref()?,
            &self.automaton.contexts,
        );
        let index = look_aheads.of_rule[rule.index()]?;
        Some(look_aheads.dfa.starts()[index * contexts.count() + contexts.of(behind)])
    }

    /// Runs the real scanner from the start of the text, or from the offset in `placed` with that
    /// mode pushed and after a token of that class. Beside the pieces, it gives the rule of each.
    pub(super) fn pieces(
        &self,
        text: &[u8],
        placed: Option<(usize, ModeId, usize)>,
    ) -> (Vec<Piece>, Vec<Option<RuleId>>) {
        let tables = Tables::new(&self.table_bytes);
        let mut tokens = match placed {
            Some((at, mode, class)) => tables.tokens_from(text, at, mode, class),
            None => tables.tokens(text),
        };
        let mut mode = tokens.mode();
        let (mut pieces, mut rules) = (Vec::new(), Vec::new());
        while let Some((result, span)) = tokens.next() {
            let matched = result.ok().zip(tokens.last_match());
            pieces.push(Piece {
                kind: self.kind(result),
                span,
                mode,
                change: result.ok().and_then(|rule| self.rule(rule).mode_change),
                groups: matched.map_or(Vec::new(), |(rule, span)| self.groups(rule, text, span)),
            });
            rules.push(result.ok());
            mode = tokens.mode();
        }
        let end_token = self.end_token(mode, tokens.predecessor());
        pieces.extend(end_token.map(|name| Piece {
            kind: PieceKind::Token(name.clone()),
            span: text.len()..text.len(),
            mode,
            change: None,
            groups: Vec::new(),
        }));
        rules.resize(pieces.len(), None);
        (pieces, rules)
    }

    fn groups(&self, rule: RuleId, text: &[u8], span: Range<usize>) -> Vec<(String, Range<usize>)> {
        // Assertions see the start of the text after a byte-order mark.
        let has_mark = self.rules.bom && text[..span.start].starts_with(BYTE_ORDER_MARK);
        let start = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let span = span.start - start..span.end - start;
        let mut groups = Vec::new();
        for (name, range) in list_captures(self.capture_bytes, rule.index(), &text[start..], span) {
            groups.extend(range.map(|it| (name, start + it.start..start + it.end)));
        }
        groups.sort_by(|a, b| a.0.cmp(&b.0));
        groups
    }
}
