//! Writes the Rust for a lexer: its tables as one literal, and a `match` from rule to token.
//!
//! The code grows with the rules, never with the states. It names everything by full path and
//! gives its own items names that the user's code does not have, since generated files have no hygiene.
//! It allows no lint of rustc, which the user's crate may forbid.

mod body;
mod captures;
mod codes;
mod names;
mod scope;

use fsm_core::{Compiled, Predecessors, RuleSet, Unit};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use crate::spec::{Dialect, Signature, Spec};
use codes::Codes;
use scope::{Scope, trait_name};

/// The items that make the enum a lexer.
pub(crate) fn implementation(spec: &Spec, compiled: &Compiled) -> TokenStream {
    let runtime = runtime(spec);
    let scope = &Scope::new(spec);
    let Scope {
        tables,
        codes: rule_codes,
        program,
        ..
    } = scope;
    let definition = define_tables(spec, scope, compiled);
    let codes = Codes::new(spec);
    let predecessors = &Predecessors::new(&spec.rule_set);
    let methods = Methods {
        plain: codes.plain_token(spec),
        lex: body::lex_body(spec, scope, &codes, predecessors),
        capture: captures::by_name(spec, scope, &codes),
        remembers_last_token: remembers_last_token(spec, predecessors),
    };
    let impls = impls(spec, scope, Some(compiled), &methods);
    let captures = captures::define(spec, scope, compiled);
    let uses = optional_items(spec, &codes, predecessors);
    let codes = codes.array();
    quote! {
        #[allow(
            clippy::inline_always,
            clippy::manual_range_patterns,
            clippy::match_same_arms,
            clippy::match_single_binding,
            clippy::redundant_closure,
            clippy::too_many_lines,
            clippy::unneeded_struct_pattern,
            clippy::unit_arg,
        )]
        const _: () = {
            #definition
            #captures
            const #rule_codes: &[::core::primitive::u32] = &#codes;

            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct #program;

            impl #runtime::Program for #program {
                const PATH: #runtime::Path = #runtime::Path::quickest(::core::cfg!(debug_assertions));
                #uses

                #[inline(always)]
                fn tables(&self) -> &#runtime::Tables<'_> {
                    #tables
                }

                #[inline(always)]
                fn codes(&self) -> &[::core::primitive::u32] {
                    #rule_codes
                }

                // Only the shapes use it, and every `cargo check` would have to work it out.
                #[cfg(not(debug_assertions))]
                #[inline(always)]
                fn shape_codes(&self) -> &[::core::primitive::u32] {
                    static SHAPE_CODES: [::core::primitive::u32; #tables.shape_count()] =
                        #runtime::Code::of_shapes(#tables, #rule_codes);
                    &SHAPE_CODES
                }
            }

            #impls
        };
    }
}

/// The items of the `Program` that only some lexers need.
fn optional_items(spec: &Spec, codes: &Codes, predecessors: &Predecessors) -> TokenStream {
    let (rules, mut items) = (&spec.rule_set.rules, TokenStream::new());
    if rules.iter().any(|rule| !rule.look_ahead.is_always()) {
        items.extend(quote!(
            const LOOKS_AHEAD: ::core::primitive::bool = true;
        ));
    }
    if rules.iter().any(|rule| rule.closer.is_some()) {
        items.extend(quote!(
            const HAS_CLOSERS: ::core::primitive::bool = true;
        ));
    }
    if predecessors.count() > 1 {
        let classes = codes.classes(spec, predecessors);
        let class = if predecessors.count() < 256 {
            quote!(u8)
        } else {
            quote!(u32)
        };
        items.extend(quote! {
            #[inline(always)]
            fn class_after(&self, __code: ::core::primitive::u32) -> ::core::primitive::usize {
                const CLASSES: &[::core::primitive::#class] = &#classes;
                CLASSES[__code as ::core::primitive::usize] as ::core::primitive::usize
            }
        });
    }
    items
}

fn remembers_last_token(spec: &Spec, predecessors: &Predecessors) -> bool {
    predecessors.count() > 1 || captures::any_has_groups(spec)
}

/// What the impl of the trait does, besides naming its tokens.
struct Methods {
    /// The body of `__plain`.
    plain: TokenStream,
    /// The body of `lex`.
    lex: TokenStream,
    /// The whole of `__capture`, if there are groups.
    capture: Option<TokenStream>,
    remembers_last_token: bool,
}

fn define_tables(spec: &Spec, scope: &Scope, compiled: &Compiled) -> TokenStream {
    let runtime = runtime(spec);
    let Scope { bytes, tables, .. } = scope;
    let literal = Literal::byte_string(compiled.table_bytes());
    let length = Literal::usize_unsuffixed(compiled.table_bytes().len());
    quote! {
        static #bytes: [::core::primitive::u8; #length] = *#literal;
        const #tables: &#runtime::Tables<'static> = &#runtime::Tables::new(&#bytes);
    }
}

/// The same items with empty tables, so that the errors in an enum's rules are the only ones.
pub(crate) fn placeholder(spec: &Spec) -> TokenStream {
    let no_rules = RuleSet::new(spec.rule_set.unit, Vec::new());
    let scope = &Scope::new(spec);
    let tables = fsm_core::compile(&no_rules)
        .ok()
        .map(|compiled| define_tables(spec, scope, &compiled));
    let none = quote!(::core::option::Option::None);
    let methods = Methods {
        plain: none.clone(),
        lex: none,
        capture: None,
        remembers_last_token: false,
    };
    let impls = impls(spec, scope, None, &methods);
    quote!(const _: () = { #tables #impls };)
}

fn runtime(spec: &Spec) -> TokenStream {
    let path = &spec.signature.crate_path;
    quote!(#path::generated)
}

/// The same tokens, which errors show at `place`. Names in them still mean what they did.
fn located_at(tokens: &TokenStream, place: Span) -> TokenStream {
    let moved = tokens.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    moved.collect()
}

fn impls(
    spec: &Spec,
    scope: &Scope,
    compiled: Option<&Compiled>,
    methods: &Methods,
) -> TokenStream {
    let Methods {
        plain,
        lex: body,
        capture,
        ..
    } = methods;
    let Signature {
        crate_path,
        generics,
        lifetime,
        token,
        where_clause,
        extras,
        error,
    } = &spec.signature;
    let runtime = runtime(spec);
    let source = match spec.rule_set.unit {
        Unit::Chars => quote!(::core::primitive::str),
        Unit::Bytes => quote!([::core::primitive::u8]),
    };
    let lexer = quote!(#crate_path::Lexer<#lifetime, Self>);
    let (
        name,
        Scope {
            tables,
            lexer: argument,
            import,
            ..
        },
    ) = (trait_name(spec), scope);
    let (storage, inherent) = match spec.dialect {
        Dialect::Logos => (quote!(), quote!()),
        Dialect::Lexer => {
            let has_modes = spec
                .rule_set
                .rules
                .iter()
                .any(|rule| rule.mode_change.is_some());
            let modes = if has_modes || spec.modes.len() > 1 {
                quote!(ModeStack)
            } else {
                quote!(NoModes)
            };
            let modes = match methods.remembers_last_token {
                true => quote!(WithLastToken<#runtime::#modes>),
                false => modes,
            };
            let words = compiled.map_or(0, |compiled| compiled.tables().failure_words());
            let words = Literal::usize_unsuffixed(words);
            let names::Names { in_trait, inherent } = names::names(spec, compiled);
            let codes = &scope.codes;
            let codes = compiled
                .map(|_| quote!(const __CODES: &'static [::core::primitive::u32] = #codes;));
            let storage = quote! {
                #codes
                type Modes = #runtime::#modes;
                type Bits = [::core::primitive::u64; #words];
                const TABLES: &'static #runtime::Tables<'static> = #tables;
                #in_trait
                #capture
            };
            (
                storage,
                inherent_impl(spec, &source, &inherent, compiled.is_some()),
            )
        }
    };
    quote! {
        #[automatically_derived]
        impl<#generics> #crate_path::#name<#lifetime> for #token #where_clause {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            #storage

            // This optimises to a few instructions, but the inliner judges it by its size before that.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __plain(__code: ::core::primitive::u32, __source: &#lifetime #source, __span: #crate_path::Span) -> ::core::option::Option<Self> {
                #plain
            }

            #[inline]
            fn lex(#argument: &mut #lexer)
                -> ::core::option::Option<::core::result::Result<Self, #error>>
            {
                #import
                #body
            }
        }

        #inherent
    }
}

/// `Token::lexer` and the `others`, which work without the trait in scope.
fn inherent_impl(
    spec: &Spec,
    source: &TokenStream,
    others: &TokenStream,
    is_sound: bool,
) -> TokenStream {
    let Signature {
        crate_path,
        generics,
        lifetime,
        token,
        where_clause,
        ..
    } = &spec.signature;
    let lexer = quote!(#crate_path::Lexer<#lifetime, Self>);
    // The unused lifetime puts the check off until a call, for extras with no default.
    let has_default = quote!(for<'__call> <Self as #crate_path::Lex<#lifetime>>::Extras: ::core::default::Default);
    let own_bounds = where_clause.clone().into_iter().skip(1);
    let bounds = quote!(where #has_default, #(#own_bounds)*);
    // An enum with errors may have parameters that nothing could infer here.
    let uses = is_sound.then(|| {
        quote! {
            // To rustc, all that the impl of another crate's trait names is in use, once its type is.
            impl<#generics> #crate_path::generated::Used<#lifetime> for #token #bounds {
                fn items() {
                    let _ = (Self::RULES, Self::lexer, Self::lexer_with_extras);
                }
            }

            const _: () = {
                #[allow(clippy::extra_unused_lifetimes)]
            fn use_the_enum<#generics>() #where_clause {
                    let _ = <#token as #crate_path::Lex<#lifetime>>::lex;
                }
                let _ = use_the_enum;
            };
        }
    });
    quote! {
        #[allow(clippy::extra_unused_lifetimes, clippy::same_name_method)]
        impl<#generics> #token #where_clause {
            #others

            /// A lexer at the start of the text.
            #[inline]
            #[must_use]
            pub fn lexer(source: &#lifetime #source) -> #lexer
            where
                #has_default,
            {
                #crate_path::Lexer::new(source)
            }

            /// A lexer at the start of the text, with these extras.
            #[inline]
            #[must_use]
            pub fn lexer_with_extras(
                source: &#lifetime #source,
                extras: <Self as #crate_path::Lex<#lifetime>>::Extras,
            ) -> #lexer {
                #crate_path::Lexer::with_extras(source, extras)
            }
        }

        #uses
    }
}
