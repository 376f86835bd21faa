//! Turns the scanner's matches into the items that the derived lexer would give.

use std::ops::Range;

use fsm_build::internal::{Spec, VariantId};
use fsm_core::{
    Compiled, ModeId, Predecessors, RuleId, ScanError, Start, Tables, TextExplainer, TokenId,
    Tokens,
};

use super::fields::Fields;
use super::item::{Cause, Closer, Item, Kind};
use super::modes::OpenModes;
use super::unterminated;
use super::why::Why;

pub struct Scan<'a> {
    spec: &'a Spec,
    /// The name of each variant.
    names: &'a [String],
    fields: Vec<Fields>,
    text: &'a [u8],
    table_bytes: &'a [u8],
    tokens: Tokens<'a>,
    pub open_modes: OpenModes,
    predecessors: Predecessors,
    explainer: TextExplainer<'a>,
    /// Whether each item is explained. The tables must then give skips as tokens.
    why: bool,
    /// Whether any rule has `followed_by` or `not_followed_by`.
    looks_ahead: bool,
}

impl<'a> Scan<'a> {
    pub fn new(
        (spec, compiled): (&'a Spec, &'a Compiled),
        names: &'a [String],
        (tables, table_bytes): (&'a Tables<'a>, &'a [u8]),
        text: &'a [u8],
        mode: ModeId,
        why: bool,
    ) -> Self {
        let mut tokens = tables.tokens(text);
        if mode != ModeId::MAIN {
            tokens.push_mode(mode).expect("an empty stack has room");
        }
        Scan {
            spec,
            names,
            fields: spec.variants.iter().map(Fields::new).collect(),
            text,
            table_bytes,
            tokens,
            open_modes: OpenModes::new(mode),
            predecessors: Predecessors::new(&spec.rule_set),
            explainer: TextExplainer::new(&spec.rule_set, compiled, text),
            why,
            looks_ahead: (spec.rule_ids()).any(|id| !spec.look_ahead_words(id).is_empty()),
        }
    }

    /// The next token, skip or error.
    pub fn next_item(&mut self) -> Option<Item<'a>> {
        let before = self.start();
        let (result, span) = self.tokens.next()?;
        let mut item = match result {
            Ok(rule) => {
                if let Some(change) = self.spec.rule_set.rules[rule.index()].mode_change {
                    self.open_modes.change(change, rule, span.clone());
                }
                Item {
                    has_callback: self.spec.rules[rule.index()].callback.is_some(),
                    ..self.matched(rule, span)
                }
            }
            Err(error) => self.unmatched(error, span, before.last),
        };
        if self.why {
            item.why = Some(self.explain(item.span.clone(), before));
        }
        Some(item)
    }

    /// The end token, once there are no more items.
    pub fn end(&self) -> Option<Item<'a>> {
        let Start { mode, last } = self.start();
        let mut ends = self.spec.rule_set.end_tokens.iter();
        let conditional = ends.find(|end| end.applies(mode, last));
        let variant = conditional.map(|end| VariantId(end.token.index()));
        let (kind, end) = (self.token(variant.or(self.spec.eof)?), self.text.len());
        Some(Item::new(kind, self.text, end..end))
    }

    fn start(&self) -> Start {
        Start {
            mode: self.tokens.mode(),
            last: self.predecessors.samples()[self.tokens.predecessor()],
        }
    }

    fn token(&self, VariantId(index): VariantId) -> Kind<'a> {
        Kind::Token(&self.names[index])
    }

    fn matched(&mut self, rule: RuleId, span: Range<usize>) -> Item<'a> {
        let is_skip = self.spec.rule_set.rules[rule.index()].skip;
        let Some(variant) = self.spec.rules[rule.index()].variant.filter(|_| !is_skip) else {
            return Item::new(Kind::Skip, self.text, span);
        };
        let mut item = Item::new(self.token(variant), self.text, span.clone());
        item.groups = (self.explainer).groups(rule, self.tokens.last_match().unwrap_or(span));
        if let Some(fault) = self.fields[variant.0].fault(self.text, &item.groups) {
            item.kind = Kind::Error(Cause::Field(fault));
            self.tokens.forget_predecessor();
        }
        item
    }

    fn unmatched(
        &mut self,
        error: ScanError,
        span: Range<usize>,
        last: Option<TokenId>,
    ) -> Item<'a> {
        let variant = self.spec.unmatched.filter(|_| error.is_unmatched());
        let kind = variant.map_or(Kind::Error(Cause::Scan(error)), |it| self.token(it));
        let mut item = Item::new(kind, self.text, span.clone());
        // A skip before the error may have changed the mode, and the error itself has not.
        let mode = self.tokens.mode();
        let start = Start { mode, last };
        match error {
            ScanError::NoMatch if self.looks_ahead && variant.is_none() => {
                item.look_aheads = self.explain(span.clone(), start).failed_look_aheads();
            }
            ScanError::Unclosed => item.closer = self.expected_closer(span.clone(), start),
            _ => {}
        }
        if error.is_unmatched() && span.end == self.text.len() {
            let (lexer, place) = ((self.spec, self.table_bytes), (self.text, span.start));
            let closer = item.closer.as_ref().map(|it| it.text.clone());
            item.unterminated = unterminated::message(lexer, &self.tokens, place, closer);
        }
        item
    }

    fn expected_closer(&mut self, span: Range<usize>, start: Start) -> Option<Closer> {
        let (rule, opener) = self.explainer.explain(span, start).matched?;
        let closer = self.spec.rule_set.rules[rule.index()].closer.as_ref()?;
        Some(Closer {
            text: self.explainer.closer(rule, opener)?,
            whole_line: closer.whole_line,
        })
    }

    fn explain(&mut self, span: Range<usize>, start: Start) -> Why<'a> {
        Why {
            spec: self.spec,
            text: self.text,
            at: span.start,
            account: self.explainer.explain(span, start),
        }
    }
}
