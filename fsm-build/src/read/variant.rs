//! A variant: its shape, its rules and its label.

use quote::quote;
use syn::Fields;
use syn::ext::IdentExt;

use super::item::{self, rule_form};
use super::signature::Types;
use super::{Reader, USE_LEXER};
use crate::spec::{Dialect, Field, Form, Variant, VariantId};

impl Reader<'_> {
    pub(super) fn variant(&mut self, variant: &syn::Variant, types: &Types) {
        let id = VariantId(self.variants.len());
        let (mut field, mut named_fields) = (None, None);
        match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                field = Some(types.restate(&fields.unnamed[0].ty));
            }
            Fields::Named(fields) => {
                let named: &mut Vec<Field> = named_fields.insert(Vec::new());
                for field in &fields.named {
                    let ty = types.restate(&field.ty);
                    named.extend(field.ident.clone().map(|name| Field { name, ty }));
                }
            }
            _ => {}
        }
        let is_struct = named_fields.is_some();
        let is_simple = field.is_some() || matches!(variant.fields, Fields::Unit);
        let conditions = variant
            .attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"));
        self.variants.push(Variant {
            name: variant.ident.clone(),
            field,
            named_fields,
            label: String::new(),
            conditions: quote!(#(#conditions)*),
        });
        let first_rule = self.rules.len();
        let mut label = None;

        let (mut written_rules, mut has_role) = (0, false);
        for attribute in &variant.attrs {
            let Some(name) = attribute.path().get_ident() else {
                continue;
            };
            if let Some(form) = rule_form(name) {
                written_rules += 1;
                if let Some(arguments) = item::contents(attribute, self.diagnostics) {
                    self.rule(form, Some(id), name.span(), arguments);
                }
            } else if name == self.dialect.attribute() {
                has_role |= self.role(attribute, id, &mut label);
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

        let is_whole = rules.len() == written_rules;
        let mut compiled = self.rule_set.rules[first_rule..].iter();
        self.token_names.is_given[id.0] |= !is_whole || compiled.any(|rule| rule.token.is_some());

        if is_simple || written_rules == 0 && !has_role {
            return;
        }
        let name = &variant.ident;
        let (fault, help) = match (is_struct, self.dialect) {
            (true, Dialect::Lexer) if !has_role => {
                return self.check_fields(id, first_rule, is_whole);
            }
            (true, Dialect::Lexer) => (
                "cannot have named fields, since `eof` and `unmatched` have no groups to fill them",
                format!("write `{name}`, or `{name}(Type)` for the slice"),
            ),
            (true, Dialect::Logos) => (
                "cannot have named fields with `#[derive(Logos)]`",
                USE_LEXER.to_owned(),
            ),
            (false, Dialect::Lexer) if !has_role => (
                "must be a unit variant, or have one unnamed field or named fields",
                format!(
                    "write `{name}`, `{name}(Type)`, or `{name} {{ a: A, b: B }}` with a group `(?<a>..)` for each field"
                ),
            ),
            (false, _) => (
                "must be a unit variant, or have one unnamed field",
                format!(
                    "write `{name}` or `{name}(Type)`; a tuple or a struct can hold several values"
                ),
            ),
        };
        self.diagnostics
            .error(name.span(), format!("`{name}` {fault}"))
            .help(help);
    }
}
