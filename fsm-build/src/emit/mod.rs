//! Writes the Rust for a lexer: its tables as one literal, and a `match` from rule to token.
//!
//! The code grows with the rules, never with the states. It names everything by full path and
//! gives its own items names that the user's code does not have, since generated files have no hygiene.
//! It allows no lint of rustc, which the user's crate may forbid.

mod codes;
mod names;
mod scope;

use fsm_core::{Compiled, RuleSet, Unit};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::spec::{Dialect, Signature, Spec, Variant};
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
    let impls = impls(
        spec,
        scope,
        Some(compiled),
        &codes.plain_token(),
        &lex_body(spec, scope, &codes),
    );
    let codes = codes.array();
    quote! {
        #[allow(
            clippy::inline_always,
            clippy::match_same_arms,
            clippy::match_single_binding,
            clippy::redundant_closure,
            clippy::too_many_lines,
            clippy::unneeded_struct_pattern,
            clippy::unit_arg,
        )]
        const _: () = {
            #definition
            const #rule_codes: &[::core::primitive::u32] = &#codes;

            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct #program;

            impl #runtime::Program for #program {
                const PATH: #runtime::Path = #runtime::Path::quickest(::core::cfg!(debug_assertions));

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
    let impls = impls(spec, scope, None, &none, &none);
    quote!(const _: () = { #tables #impls };)
}

fn runtime(spec: &Spec) -> TokenStream {
    let path = &spec.signature.crate_path;
    quote!(#path::generated)
}

fn impls(
    spec: &Spec,
    scope: &Scope,
    compiled: Option<&Compiled>,
    plain: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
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
            let words = compiled.map_or(0, |compiled| compiled.tables().failure_words());
            let words = Literal::usize_unsuffixed(words);
            let names::Names { in_trait, inherent } = names::names(spec, compiled);
            let storage = quote! {
                type Modes = #runtime::#modes;
                type Bits = [::core::primitive::u64; #words];
                const TABLES: &'static #runtime::Tables<'static> = #tables;
                #in_trait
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

fn lex_body(spec: &Spec, scope: &Scope, codes: &Codes) -> TokenStream {
    let Scope {
        program,
        lexer,
        code: found,
        ..
    } = scope;
    let without_callback = |variant| codes::token(variant, &quote!(#lexer.slice()));
    let runtime = runtime(spec);
    let (some, ok) = (
        quote!(::core::option::Option::Some),
        quote!(::core::result::Result::Ok),
    );
    let err = quote!(::core::result::Result::Err);
    let error = &spec.signature.error;
    let variant = |id: crate::spec::VariantId| &spec.variants[id.0];

    let mut arms = Vec::new();
    for (index, source) in spec.rules.iter().enumerate() {
        if let Some(callback) = &source.callback {
            let code = codes.of(index);
            let action = action(spec, lexer, callback, source.variant.map(variant));
            arms.push(quote!(#code => #action,));
        }
    }
    if let Some(unmatched) = spec.unmatched.map(variant).map(without_callback) {
        arms.push(quote! {
            #runtime::Code::NO_MATCH | #runtime::Code::UNCLOSED => #runtime::Action::Emit(#unmatched),
        });
    }
    if let Some(eof) = spec.eof.map(variant).map(without_callback) {
        arms.push(quote! {
            #runtime::Code::END if #runtime::take_eof(#lexer) => #runtime::Action::Emit(#eof),
        });
    }
    let after_skip = (spec.dialect == Dialect::Lexer)
        .then(|| quote!(if let #some(__item) = #runtime::take_peeked(#lexer) { return __item; }));
    let default_error = match &spec.error_callback {
        Some(callback) => {
            let call = call(spec, lexer, callback);
            quote!(::core::convert::Into::into(#call))
        }
        None => quote!(<#error as ::core::default::Default>::default()),
    };
    quote! {
        loop {
            let #found = #runtime::scan(#lexer, #program);
            if let #some(__token) = Self::__plain(#found, #lexer.source(), #lexer.span()) {
                return #some(#ok(__token));
            }
            let __action: #runtime::Action<Self, #error> = match #found {
                #(#arms)*
                #runtime::Code::END => return ::core::option::Option::None,
                _ => #runtime::Action::DefaultError,
            };
            match __action {
                #runtime::Action::Emit(__token) => return #some(#ok(__token)),
                #runtime::Action::Skip => { #after_skip }
                #runtime::Action::Error(__error) => return #some(#err(__error)),
                #runtime::Action::DefaultError => return #some(#err(#default_error)),
            }
        }
    }
}

/// An expression of type `Action`. Type errors in it point at the rule.
fn action(
    spec: &Spec,
    lexer: &Ident,
    callback: &TokenStream,
    variant: Option<&Variant>,
) -> TokenStream {
    let runtime = runtime(spec);
    let returned = call(spec, lexer, callback);
    match variant {
        None => quote!(#runtime::Skipped::skipped(#returned)),
        Some(Variant { name, field, .. }) => match field {
            Some(field) => {
                quote!(#runtime::construct::<#field, _, _, _, _>(#returned, Self::#name))
            }
            None => quote!(#runtime::construct::<(), _, _, _, _>(#returned, |()| Self::#name)),
        },
    }
}

/// A path is called directly, so that one that takes `&Lexer` will do.
fn call(spec: &Spec, lexer: &Ident, callback: &TokenStream) -> TokenStream {
    let runtime = runtime(spec);
    if is_closure(callback) {
        let callback = match spec.dialect {
            Dialect::Logos => as_pasted(callback),
            Dialect::Lexer => callback.clone(),
        };
        quote!(#runtime::call(#lexer, #callback))
    } else {
        quote!(#callback(#lexer))
    }
}

/// logos takes statements after `|lex|`, and parentheses around the body draw no warning there.
fn as_pasted(closure: &TokenStream) -> TokenStream {
    use TokenTree::{Group, Ident, Punct};
    let tokens: Vec<TokenTree> = closure.clone().into_iter().collect();
    let [Punct(_), Ident(name), Punct(bar), body @ ..] = &tokens[..] else {
        return closure.clone();
    };
    let ends_statement = |token: &TokenTree| matches!(token, Punct(end) if end.as_char() == ';');
    match body {
        _ if bar.as_char() != '|' => closure.clone(),
        [Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            let inner = group.stream();
            quote!(|#name| (#inner))
        }
        _ if body.iter().any(ends_statement) => quote!(|#name| { #(#body)* }),
        _ => closure.clone(),
    }
}

fn is_closure(callback: &TokenStream) -> bool {
    match callback.clone().into_iter().next() {
        Some(TokenTree::Punct(punct)) => punct.as_char() == '|',
        Some(TokenTree::Ident(ident)) => ident == "move",
        Some(TokenTree::Group(group)) => is_closure(&group.stream()),
        _ => false,
    }
}
