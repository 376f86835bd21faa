//! Reports a field that borrows the text without the lifetime to do so.
//!
//! rustc refuses each of these too, but in terms of the generated code. Only what cannot compile is
//! reported: a type whose lifetimes its syntax does not show is left to rustc.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{DeriveInput, Type};

use super::Reader;
use super::split::{peel, punct};

impl Reader<'_> {
    /// Checks the variant that was read last, whose rules start at `first_rule`.
    pub(super) fn check_lifetimes(
        &mut self,
        input: &DeriveInput,
        variant: &syn::Variant,
        first_rule: usize,
    ) {
        let (rules, name) = (&self.rules[first_rule..], variant.ident.unraw());
        let Some(first) = rules.first() else {
            return;
        };
        let own = input.generics.lifetimes().next();
        let help = match own {
            Some(own) => format!("give it the enum's lifetime, as in `&{} str`", own.lifetime),
            None => format!(
                "write `enum {}<'s>` and `&'s str`, or own the text: `String`, with the callback `|lex| lex.slice().to_owned()`",
                input.ident
            ),
        };
        for field in &variant.fields {
            let tokens = field.ty.to_token_stream();
            let gets_text = match field.ident {
                Some(_) => Some(first),
                None => rules.iter().find(|rule| rule.callback.is_none()),
            };
            if let Some(span) = elided(tokens) {
                let message = format!("a field of `{name}` is missing a lifetime");
                self.diagnostics.error(span, message).help(&help);
            } else if let (Some(span), Some(rule)) = (static_reference(&field.ty), gets_text) {
                // A bound may make the source's lifetime `'static`.
                if own.is_some_and(|own| !own.bounds.is_empty())
                    || input.generics.where_clause.is_some()
                    || input.generics.params.len() > usize::from(own.is_some())
                {
                    continue;
                }
                let message = format!(
                    "a field of `{name}` borrows the matched text, whose lifetime is not `'static`"
                );
                self.diagnostics
                    .error(span, message)
                    .relate(rule.span, "this rule puts the text in the field")
                    .help(&help);
            }
        }
    }
}

/// The first `&` with no lifetime, or `'_`. The search ends at a group, since a signature such as
/// `fn(&str) -> &str` may elide lifetimes.
fn elided(ty: TokenStream) -> Option<Span> {
    let tokens = peel(&Vec::from_iter(ty));
    for (at, token) in tokens.iter().enumerate() {
        match (token, tokens.get(at + 1)) {
            (TokenTree::Group(_), _) => break,
            (TokenTree::Ident(name), _) if name == "_" && at > 0 => {
                return (punct(&tokens, at - 1) == Some('\'')).then(|| name.span());
            }
            (TokenTree::Punct(it), Some(next))
                if it.as_char() == '&'
                    && punct(&peel(std::slice::from_ref(next)), 0) != Some('\'') =>
            {
                return Some(it.span());
            }
            _ => {}
        }
    }
    None
}

fn static_reference(ty: &Type) -> Option<Span> {
    let Type::Reference(reference) = super::fields::peel(ty) else {
        return None;
    };
    let name = &reference.lifetime.as_ref()?.ident;
    (name == "static").then(|| name.span())
}
