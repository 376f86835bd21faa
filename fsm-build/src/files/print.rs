//! Writes generated items as text.
//!
//! prettyplease lays them out. It panics on valid Rust that syn keeps verbatim, such as
//! `use {::core::mem};`, so an item whose callbacks hold any is written as plain tokens.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit::Visit;

/// An item as text, with no line end after it.
pub fn item(item: syn::Item) -> String {
    let mut search = Verbatim { is_found: false };
    search.visit_item(&item);
    if search.is_found {
        return item.to_token_stream().to_string();
    }
    let mut file: syn::File = syn::parse_quote!();
    file.items.push(item);
    prettyplease::unparse(&file).trim_end().to_owned()
}

struct Verbatim {
    is_found: bool,
}

impl Visit<'_> for Verbatim {
    fn visit_token_stream(&mut self, _: &TokenStream) {
        self.is_found = true;
    }

    /// The arguments of an attribute are printed as they are.
    fn visit_meta_list(&mut self, _: &syn::MetaList) {}

    /// prettyplease parses the arguments of the macros that it knows, such as `vec!`. Stable Rust
    /// has verbatim code only inside a block.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = &call.tokens;
        match syn::parse2(quote!([#arguments])) {
            Ok(list) => self.visit_expr(&list),
            Err(_) => self.is_found |= has_braces(arguments.clone()),
        }
    }
}

fn has_braces(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::Brace || has_braces(group.stream())
        }
        _ => false,
    })
}
