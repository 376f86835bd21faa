//! `#[lexer(..)]` on a variant: its label, and whether it stands for unmatched text or the end.

use fsm_core::{After, TokenId};
use proc_macro2::Ident;
use syn::Attribute;

use super::end::End;
use super::item;
use super::suggest::unknown_option;
use super::{Reader, after, refuse_under_logos};
use crate::spec::{Dialect, VariantId};

const NAMES: &[&str] = &["unmatched", "eof", "label", "mode", "after", "not_after"];

impl Reader<'_> {
    /// Reads one attribute, and says whether it gives the variant a role.
    pub(super) fn role(
        &mut self,
        attribute: &Attribute,
        id: VariantId,
        label: &mut Option<String>,
    ) -> bool {
        let (mut eof, mut condition, mut is_unmatched) = (None, None, false);
        let (mut modes, mut every_mode, mut after) = (Vec::new(), false, After::default());
        let errors = self.diagnostics.error_count();
        let items = item::items(attribute, self.diagnostics);
        for item in &items {
            let name = &item.name;
            match (name.to_string().as_str(), self.dialect) {
                ("label", _) => *label = item.label(self.diagnostics),
                ("unmatched" | "eof", Dialect::Logos) => refuse_under_logos(name, self.diagnostics),
                // logos passes over its attribute on a variant.
                (_, Dialect::Logos) => {}
                ("unmatched" | "eof", _) => {
                    let usage = format!("`{name}` with no value");
                    item.expect(item.flag(), &usage, self.diagnostics);
                    if name == "eof" {
                        eof = Some(name);
                    } else {
                        is_unmatched = true;
                        self.token_names.is_given[id.0] = true;
                        self.assign(name, id);
                    }
                }
                ("mode", _) => {
                    condition = Some(name);
                    let names = item.modes(self.diagnostics).unwrap_or_default();
                    every_mode |= names.is_empty();
                    modes.extend(names);
                }
                ("after" | "not_after", _) => {
                    condition = Some(name);
                    self.token_names.read(item, &mut after, self.diagnostics);
                }
                _ => unknown_option(name, "a variant", NAMES, self.diagnostics),
            }
        }
        if every_mode {
            modes.clear();
        }
        match (eof, condition) {
            (None, None) => {}
            (_, Some(_)) if self.diagnostics.error_count() > errors => {}
            (None, Some(name)) => {
                self.diagnostics
                    .error(name.span(), format!("`{name}` on a variant needs `eof` in the same attribute"))
                    .help("add `eof` for an end token, or move the option into the rule's own attribute");
            }
            (Some(eof), _) if modes.is_empty() && after.is_always() => self.assign(eof, id),
            (Some(eof), _) => {
                let (token, span) = (TokenId::new(id.0), eof.span());
                if after::normalize(&mut after, span, self.diagnostics).is_some() {
                    self.ends.push(End {
                        token,
                        span,
                        modes,
                        after,
                    });
                }
            }
        }
        is_unmatched || eof.is_some()
    }

    /// Makes the variant the one `unmatched` variant, or the one `eof` variant with no condition.
    fn assign(&mut self, role: &Ident, id: VariantId) {
        let (holder, help) = if role == "eof" {
            (
                &mut self.eof,
                "an enum has at most one with no `mode`, `after` or `not_after`",
            )
        } else {
            (&mut self.unmatched, "an enum has at most one")
        };
        let Some(earlier) = *holder else {
            *holder = Some(id);
            return;
        };
        let earlier = &self.variants[earlier.0].name;
        self.diagnostics
            .error(
                role.span(),
                format!("`{earlier}` is already the `{role}` variant"),
            )
            .relate(earlier.span(), format!("the first `{role}` variant"))
            .help(help);
    }
}
