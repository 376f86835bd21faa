//! Writes what a program can ask of its tokens: `RULES` and `label`. Unused, they cost no bytes.

use fsm_core::Compiled;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use crate::describe::{Description, describe};
use crate::read::printable;
use crate::spec::Spec;

pub(super) struct Names {
    /// Items of the trait's impl.
    pub(super) in_trait: TokenStream,
    /// Items of the enum's own impl.
    pub(super) inherent: TokenStream,
}

pub(super) fn names(spec: &Spec, compiled: Option<&Compiled>) -> Names {
    let (crate_path, lifetime) = (&spec.signature.crate_path, &spec.signature.lifetime);
    let explained = compiled
        .filter(|_| spec.explain)
        .map(|compiled| describe(spec, compiled));
    let mut regexes = vec![None; spec.rules.len()];
    for token in explained
        .iter()
        .flat_map(|all| all.tokens.iter().chain(&all.skips))
    {
        for rule in &token.rules {
            regexes[rule.id.index()] = token.regex.as_deref();
        }
    }
    let rules = spec.rule_ids().zip(regexes).map(|(id, regex)| {
        let source = &spec.rules[id.index()];
        let name = spec.rule_name(id);
        let label = spec.rule_label(id);
        let (pattern, regex) = (&source.written, regex.unwrap_or_default());
        quote!(#crate_path::Rule::__new(#name, #label, #pattern, #regex))
    });
    let labels = spec.variants.iter().map(|variant| {
        let (conditions, name, label) = (&variant.conditions, &variant.name, &variant.label);
        quote!(#conditions Self::#name { .. } => #label,)
    });
    // rustc takes minutes over a `match` of very many variants, which must not hold up an error.
    let label = match compiled {
        Some(_) => quote!(match *self { #(#labels)* }),
        None => quote!(""),
    };
    let modes = spec.modes.iter().map(|mode| mode.unraw().to_string());
    let docs = explained.as_ref().map(listing).unwrap_or_default();
    Names {
        in_trait: quote! {
            const RULES: &'static [#crate_path::Rule] = &[#(#rules),*];

            const MODES: &'static [&'static ::core::primitive::str] = &[#(#modes),*];

            fn label(&self) -> &'static ::core::primitive::str {
                #label
            }
        },
        inherent: quote! {
            /// The rules: the enum's skips, then those of its variants.
            #(#[doc = #docs])*
            pub const RULES: &'static [#crate_path::Rule] = <Self as #crate_path::Lex<#lifetime>>::RULES;
        },
    }
}

/// Lines of Markdown. Users' text is in a code block, whose fence no line of it can close: each
/// starts with a name or is indented by four.
fn listing(description: &Description) -> Vec<String> {
    let mut lines = vec![String::new(), " ```text".to_owned()];
    for token in description.tokens.iter().chain(&description.skips) {
        lines.push(format!(" {}: {}", token.name, printable(&token.summary)));
        let exact = token.regex.iter().filter(|regex| **regex != token.summary);
        lines.extend(exact.map(|regex| format!("     regex: {regex}")));
    }
    lines.push(" ```".to_owned());
    lines
}
