//! Writes the code that finds named groups: for `lex.capture`, and for the fields of struct variants.
//!
//! Their tables are a constant of their own, so a program that asks for no group does not hold them.

use fsm_core::Compiled;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::codes::Codes;
use super::scope::Scope;
use super::{located_at, runtime};
use crate::spec::{Dialect, Field, Spec, Variant};

/// Whether a program can ask for the groups of this rule.
pub(super) fn has_groups(spec: &Spec, rule: usize) -> bool {
    let rule = &spec.rule_set.rules[rule];
    spec.dialect == Dialect::Lexer && !rule.skip && !rule.pattern.groups().is_empty()
}

/// Whether a program can ask for the groups of some rule.
pub(super) fn any_has_groups(spec: &Spec) -> bool {
    (0..spec.rules.len()).any(|rule| has_groups(spec, rule))
}

pub(super) fn define(spec: &Spec, scope: &Scope, compiled: &Compiled) -> Option<TokenStream> {
    let (runtime, bytes, captures) = (runtime(spec), &scope.capture_bytes, &scope.captures);
    let literal = Literal::byte_string(compiled.capture_bytes());
    let length = Literal::usize_unsuffixed(compiled.capture_bytes().len());
    any_has_groups(spec).then(|| {
        quote! {
            static #bytes: [::core::primitive::u8; #length] = *#literal;
            const #captures: &#runtime::Captures<'static> = &#runtime::Captures::new(&#bytes);
        }
    })
}

/// The method of the trait that `lex.capture` calls.
pub(super) fn by_name(spec: &Spec, scope: &Scope, codes: &Codes) -> Option<TokenStream> {
    let (runtime, path, captures) = (runtime(spec), &spec.signature.crate_path, &scope.captures);
    let mut arms = TokenStream::new();
    for rule in (0..spec.rules.len()).filter(|&rule| has_groups(spec, rule)) {
        let (code, rule) = (codes.of(rule), Literal::usize_unsuffixed(rule));
        arms.extend(quote!(#code => #rule,));
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __capture(
                __code: ::core::primitive::u32,
                __name: &::core::primitive::str,
                __text: &[::core::primitive::u8],
                __span: #path::Span,
            ) -> ::core::option::Option<#path::Span> {
                let __rule = match __code {
                    #arms
                    _ => return ::core::option::Option::None,
                };
                #runtime::named::<{ #captures.scratch_length() }>(#captures, __rule, __name, __text, __span)
            }
        }
    })
}

/// An `Option` of a struct variant, filled from the current match of a rule. A type error in it
/// points at the field.
pub(super) fn filled(
    spec: &Spec,
    scope: &Scope,
    rule: usize,
    variant: &Variant,
    fields: &[Field],
) -> TokenStream {
    let (runtime, lexer, captures) = (runtime(spec), &scope.lexer, &scope.captures);
    let some = quote!(::core::option::Option::Some);
    let groups = spec.rule_set.rules[rule].pattern.groups();
    let [
        mut wanted,
        mut locals,
        mut values,
        mut patterns,
        mut members,
    ] = <[TokenStream; 5]>::default();
    let mut count = 0_usize;
    for Field { name, .. } in fields {
        let span = Span::call_site().located_at(name.span());
        let runtime = located_at(&runtime, span);
        let Some(index) = groups.iter().position(|group| name.unraw() == group.name) else {
            members.extend(quote_spanned!(span=> #name: #runtime::absent(),));
            continue;
        };
        let local = format_ident!("__group_{count}", span = span);
        let fill = if groups[index].is_optional {
            "optional"
        } else {
            "required"
        };
        let (fill, index) = (
            format_ident!("{fill}", span = span),
            Literal::usize_unsuffixed(index),
        );
        wanted.extend(quote!(#index,));
        locals.extend(quote!(#local,));
        values.extend(quote_spanned!(span=> #runtime::#fill(#local),));
        patterns.extend(quote!(#some(#local),));
        members.extend(quote!(#name: #local,));
        count += 1;
    }
    let name = &variant.name;
    if count == 0 {
        return quote!(#some(Self::#name { #members }));
    }
    let [rule, count] = [rule, count].map(Literal::usize_unsuffixed);
    quote! {{
        let [#locals] = #runtime::groups::<_, #count, { #captures.scratch_length() }>(#lexer, #captures, #rule, [#wanted]);
        match (#values) {
            (#patterns) => #some(Self::#name { #members }),
            _ => ::core::option::Option::None,
        }
    }}
}
