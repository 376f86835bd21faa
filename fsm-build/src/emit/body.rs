//! Writes the body of `lex`: the loop that scans a match and turns its code into an item.

use fsm_core::{EndToken, Predecessors};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::codes::{self, Codes};
use super::scope::Scope;
use super::{captures, located_at, remembers_last_token, runtime};
use crate::spec::{Dialect, Spec, Variant};

pub(super) fn lex_body(
    spec: &Spec,
    scope: &Scope,
    codes: &Codes,
    predecessors: &Predecessors,
) -> TokenStream {
    let Scope {
        program,
        lexer,
        code: found,
        classes,
        ..
    } = scope;
    let without_callback = |variant| codes::token(spec, variant, None, &quote!(#lexer.slice()));
    let runtime = runtime(spec);
    let (some, ok) = (
        quote!(::core::option::Option::Some),
        quote!(::core::result::Result::Ok),
    );
    let err = quote!(::core::result::Result::Err);
    let error = &spec.signature.error;
    let variant = |id: crate::spec::VariantId| &spec.variants[id.0];

    let mut arms = Vec::new();
    for (rule, source) in spec.rules.iter().enumerate() {
        if codes.is_plain(rule) || source.variant.is_none() && source.callback.is_none() {
            continue;
        }
        let (code, action) = (codes.of(rule), action(spec, scope, rule));
        arms.push(quote!(#code => #action,));
    }
    if let Some(unmatched) = spec.unmatched.map(variant).map(without_callback) {
        arms.push(quote! {
            #runtime::Code::NO_MATCH | #runtime::Code::UNCLOSED => #runtime::Action::Emit(#unmatched),
        });
    }
    for end in &spec.rule_set.end_tokens {
        let (token, condition) = (
            without_callback(&spec.variants[end.token.index()]),
            condition(end, predecessors),
        );
        arms.extend(condition.map(|condition| {
            quote! {
                #runtime::Code::END if ::core::matches!(#runtime::condition(#lexer), #condition)
                    && #runtime::take_eof(#lexer) => #runtime::Action::Emit(#token),
            }
        }));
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
            let first = callback.clone().into_iter().next();
            let span = Span::call_site().located_at(first.map_or(spec.name.span(), |it| it.span()));
            let (runtime, call) = (
                located_at(&runtime, span),
                call(spec, lexer, callback, span),
            );
            quote_spanned!(span=> #runtime::IntoError::into_error(#call))
        }
        None => quote!(<#error as ::core::default::Default>::default()),
    };
    let scan = match remembers_last_token(spec, predecessors) {
        true => quote!(scan_remembered),
        false => quote!(scan),
    };
    let has_classes = predecessors.count() > 1;
    let get_classes = has_classes.then(|| quote!(let #classes = #runtime::classes(#lexer);));
    let set_class = has_classes.then(|| quote!(#runtime::set_class(#lexer, #classes, &__action);));
    quote! {
        loop {
            let #found = #runtime::#scan(#lexer, #program);
            if let #some(__token) = Self::__plain(#found, #lexer.source(), #lexer.span()) {
                return #some(#ok(__token));
            }
            #get_classes
            let __action: #runtime::Action<Self, #error> = match #found {
                #(#arms)*
                #runtime::Code::END => return ::core::option::Option::None,
                _ => #runtime::Action::DefaultError,
            };
            #set_class
            match __action {
                #runtime::Action::Emit(__token) => return #some(#ok(__token)),
                #runtime::Action::Skip => { #after_skip }
                #runtime::Action::Error(__error) => return #some(#err(__error)),
                #runtime::Action::DefaultError => return #some(#err(#default_error)),
            }
        }
    }
}

/// A pattern of the modes and the classes of the last token for which an end token is given, unless
/// there are none.
fn condition(end: &EndToken, predecessors: &Predecessors) -> Option<TokenStream> {
    let modes = end
        .modes
        .iter()
        .flatten()
        .map(|mode| Literal::usize_unsuffixed(mode.index()));
    let samples = predecessors.samples();
    let classes = (0..samples.len()).filter(|&class| end.after.allows(samples[class]));
    let classes: Vec<Literal> = classes.map(Literal::usize_unsuffixed).collect();
    let modes = if end.modes.is_some() {
        quote!(#(#modes)|*)
    } else {
        quote!(_)
    };
    (!classes.is_empty()).then(|| quote!((#modes, #(#classes)|*)))
}

/// An expression of type `Action` for a rule that is not plain. A type error in it points at the rule.
fn action(spec: &Spec, scope: &Scope, rule: usize) -> TokenStream {
    let source = &spec.rules[rule];
    let span = Span::call_site().located_at(source.span);
    let runtime = located_at(&runtime(spec), span);
    let Scope { lexer, filled, .. } = scope;
    let returned = source
        .callback
        .as_ref()
        .map(|callback| call(spec, lexer, callback, span));
    let Some(variant) = source.variant.map(|id| &spec.variants[id.0]) else {
        return quote_spanned!(span=> #runtime::Skipped::skipped(#returned));
    };
    let Variant {
        name,
        field,
        named_fields,
        ..
    } = variant;
    let token = match named_fields {
        Some(_) => quote!(#filled),
        None => codes::token(spec, variant, Some(rule), &quote!(#lexer.slice())),
    };
    let action = match (returned, field) {
        (None, _) => quote!(#runtime::Action::Emit(#token)),
        (Some(returned), Some(field)) => {
            quote_spanned!(span=> #runtime::construct::<#field, _, _, _, _>(#returned, Self::#name))
        }
        (Some(returned), None) => {
            quote_spanned!(span=> #runtime::construct_unit(#returned, |()| #token))
        }
    };
    let Some(fields) = named_fields else {
        return action;
    };
    let fill = captures::filled(spec, scope, rule, variant, fields);
    quote! {{
        let #filled = #fill;
        match #filled {
            ::core::option::Option::Some(#filled) => #action,
            ::core::option::Option::None => #runtime::Action::DefaultError,
        }
    }}
}

/// A path is called directly, so that one that takes `&Lexer` will do.
fn call(spec: &Spec, lexer: &Ident, callback: &TokenStream, span: Span) -> TokenStream {
    let runtime = located_at(&runtime(spec), span);
    let mut lexer = lexer.clone();
    lexer.set_span(span);
    if is_closure(callback) {
        let callback = match spec.dialect {
            Dialect::Logos => as_pasted(callback),
            Dialect::Lexer => callback.clone(),
        };
        quote_spanned!(span=> #runtime::call(#lexer, #callback))
    } else {
        quote_spanned!(span=> #callback(#lexer))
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
