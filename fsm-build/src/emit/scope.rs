//! Keeps generated names apart from the user's. A generated file has no hygiene, and an item has none
//! even in a derive, so a name that a callback can see must be one that it does not use.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::spec::{Dialect, Spec};

/// The names that are in scope in callbacks and in the user's types.
pub(super) struct Scope {
    pub(super) bytes: Ident,
    pub(super) tables: Ident,
    pub(super) capture_bytes: Ident,
    pub(super) captures: Ident,
    pub(super) codes: Ident,
    pub(super) program: Ident,
    pub(super) lexer: Ident,
    pub(super) code: Ident,
    pub(super) classes: Ident,
    pub(super) filled: Ident,
    /// Imports the trait, if a callback names it.
    pub(super) import: TokenStream,
}

impl Scope {
    pub(super) fn new(spec: &Spec) -> Self {
        let signature = &spec.signature;
        let callbacks = spec
            .rules
            .iter()
            .map(|rule| &rule.callback)
            .chain([&spec.error_callback]);
        let fields = spec.variants.iter().map(|variant| &variant.field);
        let types = [
            &signature.crate_path,
            &signature.token,
            &signature.where_clause,
            &signature.extras,
            &signature.error,
        ];
        let words = words(
            callbacks
                .chain(fields)
                .flatten()
                .chain(types)
                .cloned()
                .collect(),
        );

        let taken: HashSet<&str> = words.iter().map(String::as_str).collect();
        let [
            bytes,
            tables,
            capture_bytes,
            captures,
            codes,
            program,
            lexer,
            code,
            classes,
            filled,
        ] = [
            "__BYTES",
            "__TABLES",
            "__CAPTURE_BYTES",
            "__CAPTURES",
            "__CODES",
            "__Program",
            "__lexer",
            "__code",
            "__classes",
            "__filled",
        ]
        .map(|name| {
            let mut name = name.to_owned();
            while taken.contains(name.as_str()) {
                name.push('_');
            }
            Ident::new(&name, Span::call_site())
        });

        // Its methods are in scope anyway. logos also lets a callback name it without an import.
        let name = trait_name(spec);
        let text = name.to_string();
        let names_trait = |words: &[String]| match [0, 1, 2, 3].map(|index| words[index].as_str()) {
            ["as", found, "<" | ">", _] => found == text,
            [found, ":", ":", "label" | "lex"] => found == text,
            _ => false,
        };
        let (path, lifetime) = (&signature.crate_path, &signature.lifetime);
        let is_named = spec.name != text && words.windows(4).any(names_trait);
        // Used at once, since the callback's own use may be behind a `cfg`.
        let import =
            is_named.then(|| quote!(use #path::#name; let _ = <Self as #name<#lifetime>>::lex;));
        Scope {
            bytes,
            tables,
            capture_bytes,
            captures,
            codes,
            program,
            lexer,
            code,
            classes,
            filled,
            import: import.into_token_stream(),
        }
    }
}

pub(super) fn trait_name(spec: &Spec) -> Ident {
    let name = match spec.dialect {
        Dialect::Lexer => "Lex",
        Dialect::Logos => "Logos",
    };
    Ident::new(name, Span::call_site())
}

/// The names and punctuation at any depth. Those of one group stay in order.
fn words(mut pending: Vec<TokenStream>) -> Vec<String> {
    let mut words = Vec::new();
    while let Some(tokens) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(_) => {}
                word => words.push(word.to_string().trim_start_matches("r#").to_owned()),
            }
        }
    }
    words
}
