//! Parses a regex whose subpatterns have been expanded, and points errors at the text as written.

use std::ops::Range;

use fsm_core::{Pattern, PatternError, PatternErrorKind, Syntax, Unit};

use super::budget::PatternBudget;
use super::literal::Text;
use crate::diagnostic::{Diagnostic, Diagnostics};

/// A literal's regex with its references replaced.
pub(super) struct Expansion {
    pub source: String,
    /// Each reference: its range as written, and its range in `source`.
    replaced: Vec<(Range<usize>, Range<usize>)>,
}

/// A reference's range as written, and the text to put there.
pub(super) type Replacement<'a> = (Range<usize>, &'a str);

impl Expansion {
    pub fn new(written: &str, replacements: &[Replacement<'_>]) -> Self {
        let (mut source, mut replaced, mut copied) = (String::new(), Vec::new(), 0);
        for (range, group) in replacements {
            source.push_str(&written[copied..range.start]);
            replaced.push((range.clone(), source.len()..source.len() + group.len()));
            source.push_str(group);
            copied = range.end;
        }
        source.push_str(&written[copied..]);
        Expansion { source, replaced }
    }

    /// Maps a range of `source` back. A place inside a subpattern becomes its whole reference.
    fn as_written(&self, range: Range<usize>) -> Range<usize> {
        let back = |offset: usize, edge: fn(&Range<usize>) -> usize| match self
            .replaced
            .iter()
            .rfind(|(_, expanded)| expanded.start < offset)
        {
            None => offset,
            Some((written, expanded)) if offset < expanded.end => edge(written),
            Some((written, expanded)) => written.end + (offset - expanded.end),
        };
        back(range.start, |written| written.start)..back(range.end, |written| written.end)
    }
}

/// Parses the expansion of `text`, and checks that it suits the lexer's unit.
pub(super) fn parse(
    text: &Text,
    expansion: &Expansion,
    syntax: Syntax,
    unit: Unit,
    owner: &str,
    budget: &mut PatternBudget,
    diagnostics: &mut Diagnostics,
) -> Option<Pattern> {
    let checked = budget
        .run((text, owner), diagnostics, |budget| {
            Pattern::regex_within(&expansion.source, syntax, budget)
        })?
        .and_then(|pattern| pattern.check(unit).map(|()| pattern));
    let error = match checked {
        Ok(pattern) => return Some(pattern),
        Err(error) => error,
    };
    let diagnostic = report(text, &error, owner, diagnostics);
    if let Some(range) = error.range {
        text.point(expansion.as_written(range), diagnostic);
    }
    None
}

/// Reports why the pattern of `owner` is bad, with advice where there is some.
pub(super) fn report<'a>(
    text: &Text,
    error: &PatternError,
    owner: &str,
    diagnostics: &'a mut Diagnostics,
) -> &'a mut Diagnostic {
    let diagnostic = diagnostics.error(text.span(), format!("bad pattern for {owner}: {error}"));
    let help = match error.kind {
        PatternErrorKind::LookAhead => {
            "to test the text after the match, add `followed_by = \"regex\"` to the rule"
        }
        PatternErrorKind::NegativeLookAhead => {
            "to test the text after the match, add `not_followed_by = \"regex\"` to the rule"
        }
        PatternErrorKind::LookBehind => {
            r"use `^` or `\b`, or test the token before with `after(..)` or `not_after(..)`"
        }
        PatternErrorKind::InvalidUtf8 => "to lex bytes, set `utf8 = false` on the enum",
        PatternErrorKind::UnicodeBoundaryInBytes => {
            r"write `(?-u:\b)` for a boundary of ASCII words"
        }
        PatternErrorKind::TooDeep | PatternErrorKind::TooLarge => {
            "this limit is fixed: split the pattern into several simpler rules"
        }
        _ => return diagnostic,
    };
    diagnostic.help(help)
}
