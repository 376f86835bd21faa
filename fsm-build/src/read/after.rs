//! `after(..)` and `not_after(..)`: finds the variants that they name.

use std::collections::HashMap;

use fsm_core::{After, TokenId};
use proc_macro2::{Ident, Span};
use syn::DataEnum;
use syn::ext::IdentExt;

use super::item::Item;
use super::suggest::did_you_mean;
use crate::diagnostic::Diagnostics;

/// The variants by name, known before any rule is read.
pub(super) struct TokenNames {
    /// Outside the derive, `#[cfg]` may leave several variants of one name.
    ids: HashMap<String, Vec<TokenId>>,
    /// For each variant, whether a rule gives it, or might if it had no fault.
    pub is_given: Vec<bool>,
    mentions: Vec<Ident>,
}

impl TokenNames {
    pub fn new(data: &DataEnum) -> Self {
        let mut ids: HashMap<String, Vec<TokenId>> = HashMap::new();
        for (index, variant) in data.variants.iter().enumerate() {
            let name = variant.ident.unraw().to_string();
            ids.entry(name).or_default().push(TokenId::new(index));
        }
        TokenNames {
            ids,
            is_given: vec![false; data.variants.len()],
            mentions: Vec::new(),
        }
    }

    /// Adds an `after` or a `not_after` to the condition.
    pub fn read(
        &mut self,
        item: &Item,
        after: &mut After,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let usage = format!("`{}(A, B)`, with the names of variants", item.name);
        let names = item.expect(item.names(), &usage, diagnostics)?;
        let tokens = if item.name == "after" {
            after.one_of.get_or_insert_default()
        } else {
            &mut after.none_of
        };
        let mut result = Some(());
        for name in names {
            let key = name.unraw().to_string();
            if let Some(ids) = self.ids.get(&key) {
                tokens.extend_from_slice(ids);
                self.mentions.push(name);
                continue;
            }
            let help = did_you_mean(&key, &mut self.ids.keys().map(String::as_str), diagnostics);
            let otherwise = "name a variant of this enum that `#[cfg]` does not leave out";
            diagnostics
                .error(
                    name.span(),
                    format!("unknown variant `{name}` in `{}`", item.name),
                )
                .help(help.as_deref().unwrap_or(otherwise));
            result = None;
        }
        result
    }

    /// Reports the named variants that can never be the token before.
    pub fn finish(&self, diagnostics: &mut Diagnostics) {
        for name in &self.mentions {
            let ids = &self.ids[&name.unraw().to_string()];
            if !ids.iter().any(|id| self.is_given[id.index()]) {
                diagnostics
                    .error(name.span(), format!("`{name}` is never the token before, since no rule gives it"))
                    .note("skips and end tokens do not count, and a token that a callback returns counts as its rule's variant")
                    .help("name a variant that has a rule, or remove this one");
            }
        }
    }
}

/// Sorts the lists of a condition that has been read, and reports it if it can never hold.
pub(super) fn normalize(
    after: &mut After,
    span: Span,
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    sort(&mut after.none_of);
    if let Some(one_of) = &mut after.one_of {
        sort(one_of);
        if one_of
            .iter()
            .all(|it| after.none_of.binary_search(it).is_ok())
        {
            diagnostics
                .error(
                    span,
                    "`not_after` excludes every variant that `after` names",
                )
                .help("keep only one of the two");
            return None;
        }
    }
    Some(())
}

pub(super) fn sort(tokens: &mut Vec<TokenId>) {
    tokens.sort_unstable();
    tokens.dedup();
}
