//! Named pieces of regex, and their expansion as text.
//!
//! The length of an expansion is added up before it is made, so a chain of subpatterns that doubles
//! at each link is cut off at the first that is too long. The error is reported at the rules
//! that use it.

use std::collections::BTreeMap;

use fsm_core::{Pattern, References, Syntax, Unit};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::budget::PatternBudget;
use super::expansion::{self, Expansion, Replacement};
use super::literal::Text;
use super::suggest::nearest;
use crate::diagnostic::Diagnostics;

/// Each subpattern as a group, fully expanded.
pub(super) struct Subpatterns(BTreeMap<String, Result<String, Refusal>>);

/// Why a literal has no expansion.
#[derive(Clone)]
enum Refusal {
    /// The reason has been reported.
    Faulty,
    /// The expansion of `first` already comes to this many bytes.
    TooLong { first: String, length: usize },
}

impl Subpatterns {
    /// Checks and expands the definitions, each of which sees those before it.
    pub fn define(
        definitions: &[(Ident, Text)],
        unit: Unit,
        budget: &mut PatternBudget,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut subpatterns = Subpatterns(BTreeMap::new());
        for (name, text) in definitions {
            let name = name.unraw().to_string();
            let group = subpatterns.group(
                text,
                &format!("subpattern `{name}`"),
                unit,
                budget,
                diagnostics,
            );
            subpatterns.0.insert(name, group);
        }
        subpatterns
    }

    /// Replaces the references in `text`, which messages call the pattern of `owner`.
    pub fn expand(
        &self,
        text: &Text,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Expansion> {
        let (first, length) = match self.resolve(text, owner, diagnostics) {
            Ok(replacements) => return Some(Expansion::new(&text.written, &replacements)),
            Err(Refusal::Faulty) => return None,
            Err(Refusal::TooLong { first, length }) => (first, length),
        };
        let message = format!("{owner} is too long once its subpatterns are expanded");
        let most = Pattern::MAX_LENGTH;
        diagnostics
            .error(text.span(), message)
            .note(format!("{first} comes to {length} bytes, and the limit is fixed at {most}"))
            .help("each `(?&name)` is a copy: write a count such as `(?&name){2}`, which only `size_limit` bounds");
        None
    }

    fn group(
        &self,
        text: &Text,
        owner: &str,
        unit: Unit,
        budget: &mut PatternBudget,
        diagnostics: &mut Diagnostics,
    ) -> Result<String, Refusal> {
        let replacements = self.resolve(text, owner, diagnostics)?;
        // Those that it refers to are already checked, and parsing them again could be slow.
        let placeholders: Vec<_> = replacements
            .iter()
            .map(|(range, _)| (range.clone(), "(?:a)"))
            .collect();
        let syntax = Syntax::default().unicode(text.unicode);
        expansion::parse(
            text,
            &Expansion::new(&text.written, &placeholders),
            syntax,
            unit,
            owner,
            budget,
            diagnostics,
        )
        .ok_or(Refusal::Faulty)?;

        let body = Expansion::new(&text.written, &replacements).source;
        // The expansion is only stored here, which costs far less than parsing it.
        budget
            .charge((text, owner), body.len() / 16, diagnostics)
            .ok_or(Refusal::Faulty)?;
        let flag = if text.unicode { "u" } else { "-u" };
        let ends_in_comment = References::find(&text.written).ends_in_comment;
        Ok(format!(
            "(?{flag}:{body}{})",
            if ends_in_comment { "\n" } else { "" }
        ))
    }

    fn resolve(
        &self,
        text: &Text,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<Vec<Replacement<'_>>, Refusal> {
        let mut replacements = Vec::new();
        let mut refusal = None;
        let mut length = text.written.len();
        let References {
            groups, in_classes, ..
        } = References::find(&text.written);
        let in_classes = in_classes.into_iter().map(|range| (range, true));
        for (range, is_in_class) in groups
            .into_iter()
            .map(|range| (range, false))
            .chain(in_classes)
        {
            let name = &text.written[range.start + "(?&".len()..range.end - 1];
            match (is_in_class, self.0.get(name)) {
                (true, _) => {
                    let message = format!("{owner} uses subpattern `{name}` inside a class");
                    let error = diagnostics.error(text.span(), message);
                    text.point(range, error.help(format!("write `(?:[..]|(?&{name}))`")));
                }
                (_, None) => {
                    let help = match nearest(name, self.0.keys().map(String::as_str)) {
                        Some(meant) => format!("did you mean `{meant}`?"),
                        None => format!(
                            "define it on the enum with `subpattern {name} = \"..\"`, \
                             before any subpattern that uses it"
                        ),
                    };
                    let message = format!("unknown subpattern `{name}` in {owner}");
                    text.point(range, diagnostics.error(text.span(), message).help(help));
                }
                (_, Some(Err(inherited))) => {
                    refusal.get_or_insert_with(|| inherited.clone());
                    continue;
                }
                (_, Some(Ok(group))) => {
                    length = (length - range.len()).saturating_add(group.len());
                    replacements.push((range, group.as_str()));
                    continue;
                }
            }
            refusal = Some(Refusal::Faulty);
        }
        if !replacements.is_empty() && length > Pattern::MAX_LENGTH {
            let first = owner.to_owned();
            refusal.get_or_insert(Refusal::TooLong { first, length });
        }
        refusal.map_or(Ok(replacements), Err)
    }
}
