//! The numbers by which the scanner tells generated code which rule matched.
//!
//! A *plain* rule gives a unit variant and has no callback. Those variants are numbered first and in
//! their order, so that for most enums the way from code to token is one comparison and no load.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::spec::{RuleSource, Spec};

pub(super) struct Codes<'a> {
    /// Those of `#[nested(.., skip)]` are among them, so that they count as constructed.
    plain: Vec<&'a syn::Ident>,
    of_rule: Vec<usize>,
}

impl<'a> Codes<'a> {
    pub(super) fn new(spec: &'a Spec) -> Self {
        let plain_variant = |rule: &RuleSource| {
            let variant = &spec.variants[rule.variant?.0];
            (variant.field.is_none() && rule.callback.is_none()).then_some(&variant.name)
        };
        // The rules of a variant are next to each other.
        let mut plain: Vec<&syn::Ident> = Vec::new();
        let mut number = |name: &'a syn::Ident| {
            if !plain.last().is_some_and(|&last| std::ptr::eq(last, name)) {
                plain.push(name);
            }
            plain.len() - 1
        };
        let codes: Vec<_> = spec.rules.iter().map(|rule| plain_variant(rule).map(&mut number)).collect();
        let mut others = plain.len()..;
        let of_rule = codes.into_iter().filter_map(|code| code.or_else(|| others.next())).collect();
        Codes { plain, of_rule }
    }

    /// An array of each rule's code.
    pub(super) fn array(&self) -> TokenStream {
        let codes = self.of_rule.iter().copied().map(Literal::usize_unsuffixed);
        quote!([#(#codes),*])
    }

    /// The code of a rule that is not plain.
    pub(super) fn own(&self, rule: usize) -> Option<Literal> {
        let code = self.of_rule[rule];
        (code >= self.plain.len()).then(|| Literal::usize_unsuffixed(code))
    }

    /// An `Option` of the plain variant for `__code`.
    pub(super) fn plain_token(&self) -> TokenStream {
        let Some((last, others)) = self.plain.split_last() else {
            return quote!(::core::option::Option::None);
        };
        let count = Literal::usize_unsuffixed(self.plain.len());
        let codes = (0..).map(Literal::usize_unsuffixed);
        quote! {
            if __code < #count {
                ::core::option::Option::Some(match __code {
                    #(#codes => Self::#others,)*
                    _ => Self::#last,
                })
            } else {
                ::core::option::Option::None
            }
        }
    }
}
