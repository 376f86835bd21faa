//! Explains all the tokens of one text, in time linear in the text.

use std::ops::Range;

use super::rejections::{Condition, Rejection, Unconditional};
use super::runs::Runs;
use super::{Contest, Referee, Start, text_start};
use crate::{CloserPart, Compiled, RuleId, RuleSet, list_captures};

/// A [`Referee`] that is bound to a text, and so can memoize what it reads past each token.
#[derive(Debug)]
pub struct TextExplainer<'a> {
    referee: Referee<'a>,
    compiled: &'a Compiled,
    text: &'a [u8],
    look_aheads: Runs,
    /// Built when the first token is explained.
    unconditional: Option<Unconditional<'a>>,
}

/// How every rule fared at the start of one token or error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Account {
    /// The rules that matched.
    pub contest: Contest,
    /// The winner's match. Of a nested or delimited token, it is the opener.
    pub matched: Option<(RuleId, Range<usize>)>,
    /// The matches that a condition rejected, longest first. A rule that does not apply in this
    /// start condition is left out if its match is shorter than the winner's.
    pub rejections: Vec<Rejection>,
}

impl<'a> TextExplainer<'a> {
    /// Prepares to explain `text`. `compiled` must have been built from `rules`.
    pub fn new(rules: &'a RuleSet, compiled: &'a Compiled, text: &'a [u8]) -> Self {
        TextExplainer {
            referee: Referee::new(rules, compiled),
            compiled,
            text,
            look_aheads: Runs::default(),
            unconditional: None,
        }
    }

    /// Explains the token or error that the scanner gave at `span`.
    ///
    /// # Panics
    /// As [`Referee::contest`].
    pub fn explain(&mut self, span: Range<usize>, start: Start) -> Account {
        let (rules, text, at) = (self.referee.rules, self.text, span.start);
        let (ends, state) = self.referee.ends(text, span, start, &mut self.look_aheads);
        let unconditional = (self.unconditional).get_or_insert_with(|| Unconditional::new(rules));
        let mut rejections = unconditional.rejections(text, at, start, |it| ends.get(&it).copied());
        let contest = self.referee.rank(&ends, state);
        let matched = match contest {
            Contest::Won { winner, .. } => Some((winner, at..ends[&winner])),
            Contest::UnderWay(_) => None,
        };
        let longest = matched.as_ref().map_or(at, |(_, span)| span.end);
        let applies = |it: &Rejection| !matches!(it.condition, Condition::Mode | Condition::After);
        rejections.retain(|it| applies(it) || it.end >= longest);
        Account {
            contest,
            matched,
            rejections,
        }
    }

    /// The name of each group of a rule that is no skip, and where it lies in this match.
    pub fn groups(&self, rule: RuleId, span: Range<usize>) -> Vec<(String, Option<Range<usize>>)> {
        self.groups_in(self.compiled.capture_bytes(), rule, span)
    }

    /// The text that closes a delimited token with this opener.
    pub fn closer(&self, rule: RuleId, opener: Range<usize>) -> Option<Vec<u8>> {
        let closer = self.referee.rules.rules[rule.index()].closer.as_ref()?;
        let groups = self.groups_in(&self.compiled.nfa.openers, rule, opener);
        let mut text = Vec::new();
        for part in &closer.parts {
            text.extend_from_slice(match part {
                CloserPart::Text(literal) => literal,
                CloserPart::Group(index) => &self.text[groups[*index].1.clone().unwrap_or(0..0)],
            });
        }
        Some(text)
    }

    fn groups_in(
        &self,
        capture_bytes: &[u8],
        rule: RuleId,
        span: Range<usize>,
    ) -> Vec<(String, Option<Range<usize>>)> {
        let first = text_start(self.referee.rules, self.text).min(span.start);
        let span = span.start - first..span.end - first;
        let mut groups = list_captures(capture_bytes, rule.index(), &self.text[first..], span);
        for span in groups.iter_mut().filter_map(|(_, span)| span.as_mut()) {
            *span = first + span.start..first + span.end;
        }
        groups
    }
}
