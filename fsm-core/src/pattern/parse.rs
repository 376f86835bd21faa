//! From source text, through regex-syntax's HIR, to the nodes of a [`Pattern`].

use std::convert::Infallible;

use regex_syntax::ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::class::unicode_set;
use super::look::Look;
use super::survey::Survey;
use super::{Node, Pattern, PatternError, PatternErrorKind, Repeat, Syntax, flags, group};
use crate::CharSet;
use crate::support::limits::Budget;

pub(super) const MAX_DEPTH: u32 = 250;

pub(super) fn regex(
    source: &str,
    syntax: Syntax,
    budget: &mut Budget,
) -> Result<Pattern, PatternError> {
    if source.len() > Pattern::MAX_LENGTH {
        return Err(PatternError {
            kind: PatternErrorKind::TooLarge,
            range: None,
        });
    }
    budget.pattern(source.len())?;
    let mut ast = parser()
        .parse(source)
        .map_err(|error| parse_error(source, &error))?;
    let survey = ast::visit(&ast, Survey::new(syntax, budget))?;
    let lazy = flags::apply(&mut ast, syntax.ignore_ascii_case);
    let mut translator = TranslatorBuilder::new()
        .utf8(false)
        .unicode(syntax.unicode)
        .case_insensitive(syntax.ignore_case)
        .build();
    let hir = translator.translate(source, &ast).map_err(|error| {
        located(
            PatternErrorKind::Syntax(error.kind().to_string()),
            error.span(),
        )
    })?;
    let Ok(flat) = hir::visit(&hir, Flattener::default());
    debug_assert_eq!(flat.waiting.len(), 1, "only the root has no parent");
    Ok(Pattern {
        groups: group::locate(&survey.groups, &flat.captured, &flat.nodes),
        nodes: flat.nodes,
        priority: flat.waiting[0].1.saturating_mul(2),
        lazy,
        class_names: survey.names,
    })
}

pub(super) fn parser() -> ast::parse::Parser {
    ast::parse::ParserBuilder::new()
        .nest_limit(MAX_DEPTH)
        .build()
}

fn parse_error(source: &str, error: &ast::Error) -> PatternError {
    let span = error.span();
    let kind = match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => PatternErrorKind::TooDeep,
        ast::ErrorKind::UnsupportedLookAround => match &source[..span.end.offset] {
            prefix if prefix.ends_with("?=") => PatternErrorKind::LookAhead,
            prefix if prefix.ends_with("?!") => PatternErrorKind::NegativeLookAhead,
            _ => PatternErrorKind::LookBehind,
        },
        other => PatternErrorKind::Syntax(other.to_string()),
    };
    located(kind, span)
}

fn located(kind: PatternErrorKind, span: &ast::Span) -> PatternError {
    let range = Some(span.start.offset..span.end.offset);
    PatternError { kind, range }
}

/// A node for each symbol of a literal.
pub(super) fn symbols(text: &[u8], syntax: Syntax) -> Vec<Node> {
    let folded = |c: char, unicode: bool| match (syntax.ignore_case, unicode) {
        (false, _) if !syntax.ignore_ascii_case => CharSet::single(c),
        // Among ASCII letters, only `k` and `s` have case variants outside ASCII. The others avoid
        // Unicode case folding, which is slow unoptimised.
        (true, true) if !c.is_ascii() || matches!(c, 'k' | 'K' | 's' | 'S') => {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            unicode_set(&class)
        }
        _ => CharSet::from_iter([c.to_ascii_uppercase(), c.to_ascii_lowercase()]),
    };
    match std::str::from_utf8(text) {
        Ok(text) => text
            .chars()
            .map(|c| Node::Char(folded(c, syntax.unicode)))
            .collect(),
        Err(_) => text
            .iter()
            .map(|&b| Node::Byte(folded(b.into(), false)))
            .collect(),
    }
}

#[derive(Default)]
struct Flattener {
    nodes: Vec<Node>,
    /// The finished subtrees that have no parent yet: the index of the root, and the length of the
    /// shortest match in symbols.
    waiting: Vec<(usize, usize)>,
    /// For each capture index, the node that the group encloses.
    captured: Vec<Option<usize>>,
}

impl Flattener {
    fn take(&mut self, count: usize) -> (Vec<usize>, Vec<usize>) {
        self.waiting.drain(self.waiting.len() - count..).unzip()
    }
}

impl hir::Visitor for Flattener {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_post(&mut self, hir: &Hir) -> Result<(), Infallible> {
        let (node, shortest) = match hir.kind() {
            HirKind::Capture(capture) => {
                let index = capture.index as usize;
                self.captured
                    .resize(self.captured.len().max(index + 1), None);
                self.captured[index] = Some(self.nodes.len() - 1);
                return Ok(());
            }
            HirKind::Empty => (Node::Concat(Vec::new()), 0),
            HirKind::Literal(literal) => {
                let first = self.nodes.len();
                self.nodes.extend(symbols(&literal.0, Syntax::default()));
                let parts = first..self.nodes.len();
                (Node::Concat(parts.clone().collect()), parts.len())
            }
            HirKind::Class(Class::Unicode(class)) => (Node::Char(unicode_set(class)), 1),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                (Node::Byte(CharSet::from_ranges(ranges)), 1)
            }
            HirKind::Look(look) => (Node::Look(Look::from(*look)), 0),
            HirKind::Repetition(repetition) => {
                let (body, lengths) = self.take(1);
                let repeat = Repeat {
                    body: body[0],
                    body_can_be_empty: repetition.sub.properties().minimum_len().unwrap_or(0) == 0,
                    min: repetition.min,
                    max: repetition.max,
                    lazy: !repetition.greedy,
                };
                (
                    Node::Repeat(repeat),
                    lengths[0].saturating_mul(repeat.min as usize),
                )
            }
            HirKind::Concat(parts) => {
                let (parts, lengths) = self.take(parts.len());
                (
                    Node::Concat(parts),
                    lengths.into_iter().fold(0, usize::saturating_add),
                )
            }
            HirKind::Alternation(parts) => {
                let (parts, lengths) = self.take(parts.len());
                (
                    Node::Alternate(parts),
                    lengths.into_iter().min().unwrap_or(0),
                )
            }
        };
        self.waiting.push((self.nodes.len(), shortest));
        self.nodes.push(node);
        Ok(())
    }
}
