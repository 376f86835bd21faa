//! A variant: its shape, its rules and its role.

use quote::quote;
use syn::Fields;
use syn::ext::IdentExt;

use super::item::{self, Item, rule_form};
use super::signature::Types;
use super::suggest::unknown_option;
use super::{Reader, refuse_under_logos};
use crate::spec::{Dialect, Form, Variant, VariantId};

impl Reader<'_> {
    pub(super) fn variant(&mut self, variant: &syn::Variant, types: &Types) {
        let id = VariantId(self.variants.len());
        let field = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Some(types.restate(&fields.unnamed[0].ty))
            }
            _ => None,
        };
        let can_be_made = field.is_some() || matches!(variant.fields, Fields::Unit);
        let conditions = variant
            .attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"));
        self.variants.push(Variant {
            name: variant.ident.clone(),
            field,
            named_fields: None,
            label: String::new(),
            conditions: quote!(#(#conditions)*),
        });
        let first_rule = self.rules.len();
        let mut label = None;

        let mut has_rule = false;
        for attribute in &variant.attrs {
            let Some(name) = attribute.path().get_ident() else {
                continue;
            };
            if let Some(form) = rule_form(name) {
                has_rule = true;
                if let Some(arguments) = item::contents(attribute, self.diagnostics) {
                    self.rule(form, Some(id), name.span(), arguments);
                }
            } else if name == self.dialect.attribute() {
                for item in item::items(attribute, self.diagnostics) {
                    if item.name == "label" {
                        label = item.label(self.diagnostics);
                    } else {
                        self.role(&item, id);
                    }
                }
            } else if name == "error" && self.dialect == Dialect::Logos {
                self.diagnostics
                    .error(name.span(), "a variant cannot be marked `#[error]`")
                    .help("remove it: text that no rule matches comes as `Err`");
            }
        }

        let rules = &self.rules[first_rule..];
        let literal = rules
            .first()
            .filter(|_| rules.iter().all(|rule| rule.form == Form::Token));
        self.variants[id.0].label = label
            .or_else(|| rules.iter().find_map(|rule| rule.label.clone()))
            .or_else(|| Some(literal?.quoted.clone()))
            .unwrap_or_else(|| variant.ident.unraw().to_string());

        if !can_be_made && (has_rule || self.unmatched == Some(id) || self.eof == Some(id)) {
            let name = &variant.ident;
            self.diagnostics
                .error(
                    name.span(),
                    format!("`{name}` must be a unit variant, or have one unnamed field"),
                )
                .help(format!(
                    "write `{name}` or `{name}(Type)`; a tuple or a struct can hold several values"
                ));
        }
    }

    fn role(&mut self, item: &Item, id: VariantId) {
        let name = &item.name;
        let holder = match (name.to_string().as_str(), self.dialect) {
            ("unmatched" | "eof", Dialect::Logos) => {
                return refuse_under_logos(name, self.diagnostics);
            }
            // logos passes over its attribute on a variant.
            (_, Dialect::Logos) => return,
            ("unmatched", _) => &mut self.unmatched,
            ("eof", _) => &mut self.eof,
            _ => {
                return unknown_option(
                    name,
                    "a variant",
                    &["unmatched", "eof", "label"],
                    self.diagnostics,
                );
            }
        };
        item.expect(
            item.flag(),
            &format!("`{name}` with no value"),
            self.diagnostics,
        );
        match *holder {
            None => *holder = Some(id),
            Some(earlier) => {
                let earlier = &self.variants[earlier.0].name;
                self.diagnostics
                    .error(
                        name.span(),
                        format!("`{earlier}` is already the `{name}` variant"),
                    )
                    .relate(earlier.span(), format!("the first `{name}` variant"))
                    .help("an enum has at most one");
            }
        }
    }
}
