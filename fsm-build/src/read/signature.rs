//! Works out the impl's generics, and restates the enum's types in their terms.
//!
//! A parameter that is at fault stays a parameter of the impl, so the impl itself is still sound.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Generics, Lifetime};

use super::settings::{Settings, SourceLifetime};
use super::split::{pair, peel, punct};
use crate::diagnostic::Diagnostics;
use crate::spec::{Dialect, Signature};

/// What the enum's parameters stand for in the impl.
pub(super) struct Types {
    /// The enum's one lifetime, where the impl calls it `'s`.
    renamed: Option<Ident>,
    concrete: Vec<(Ident, TokenStream)>,
}

impl Types {
    pub fn restate(&self, tokens: &impl ToTokens) -> TokenStream {
        rewrite(tokens.to_token_stream(), |tokens, at| {
            let TokenTree::Ident(name) = &tokens[at] else {
                return None;
            };
            if is_lifetime(tokens, at) {
                return (self.renamed.as_ref() == Some(name)).then(|| source_name(name.span()));
            }
            let (_, concrete) = self
                .concrete
                .iter()
                .find(|(parameter, _)| parameter == name)?;
            if at >= 2 && pair(tokens, at - 2, ':', ':') {
                None
            } else if pair(tokens, at + 1, ':', ':') {
                Some(quote!(<#concrete>))
            } else {
                Some(concrete.clone())
            }
        })
    }
}

pub(super) fn read(
    input: &DeriveInput,
    settings: &Settings,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> (Signature, Types) {
    let (name, generics) = (&input.ident, &input.generics);
    let attribute = dialect.attribute();
    let (lifetime, renamed) = source_lifetime(generics, settings, attribute, diagnostics);
    let declared = renamed.is_some() || generics.lifetimes().any(|own| own.lifetime == lifetime);
    let mut types = Types {
        renamed,
        concrete: Vec::new(),
    };
    for (parameter, concrete) in &settings.types {
        if !generics.type_params().any(|own| own.ident == *parameter) {
            diagnostics.error(
                parameter.span(),
                format!("`{name}` has no type parameter `{parameter}`"),
            );
        } else if settings.lifetime.is_none() {
            types
                .concrete
                .push((parameter.clone(), borrow_from_source(concrete.clone())));
        } else {
            types.concrete.push((parameter.clone(), concrete.clone()));
        }
    }

    let mut parameters = if declared {
        Vec::new()
    } else {
        vec![lifetime.to_token_stream()]
    };
    let mut arguments = Vec::new();
    for parameter in &generics.params {
        match parameter {
            GenericParam::Lifetime(own) => {
                parameters.push(types.restate(own));
                arguments.push(types.restate(&own.lifetime));
            }
            GenericParam::Type(own) => {
                let (ident, bounds) = (&own.ident, &own.bounds);
                if !types.concrete.iter().any(|(given, _)| given == ident) {
                    diagnostics
                        .error(
                            ident.span(),
                            format!("type parameter `{ident}` has no concrete type"),
                        )
                        .help(format!(
                            "add `#[{attribute}(type {ident} = Type)]` to the enum"
                        ));
                    parameters.push(types.restate(&quote!(#ident: #bounds)));
                }
                arguments.push(types.restate(ident));
            }
            GenericParam::Const(own) => {
                let (ident, ty) = (&own.ident, &own.ty);
                diagnostics.error(
                    ident.span(),
                    format!("a token enum cannot have the const parameter `{ident}`"),
                );
                parameters.push(quote!(const #ident: #ty));
                arguments.push(quote!(#ident));
            }
        }
    }

    let or_unit = |given: &Option<TokenStream>| {
        given
            .as_ref()
            .map_or_else(|| quote!(()), |ty| types.restate(ty))
    };
    let signature = Signature {
        crate_path: settings
            .crate_path
            .clone()
            .unwrap_or_else(|| match dialect {
                Dialect::Lexer => quote!(::fsm_lex),
                Dialect::Logos => quote!(::logos),
            }),
        generics: quote!(#(#parameters),*),
        lifetime,
        token: if arguments.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        },
        where_clause: types.restate(&generics.where_clause),
        extras: or_unit(&settings.extras),
        error: or_unit(&settings.error),
    };
    (signature, types)
}

/// The source's lifetime, and the enum's lifetime that it replaces, if it does.
fn source_lifetime(
    generics: &Generics,
    settings: &Settings,
    attribute: &str,
    diagnostics: &mut Diagnostics,
) -> (Lifetime, Option<Ident>) {
    let own: Vec<&Lifetime> = generics.lifetimes().map(|own| &own.lifetime).collect();
    match (&settings.lifetime, &own[..]) {
        (Some(SourceLifetime::Named(named)), _) if own.contains(&named) => {
            return (named.clone(), None);
        }
        (Some(SourceLifetime::Named(named)), _) => {
            diagnostics
                .error(
                    named.ident.span(),
                    format!("the enum has no lifetime `{named}`"),
                )
                .help("name one of its lifetimes, or write `lifetime = none`");
        }
        (None, [only]) => {
            return (
                Lifetime::new("'s", Span::call_site()),
                Some(only.ident.clone()),
            );
        }
        (None, [first, second, ..]) => {
            diagnostics
                .error(second.ident.span(), "the enum has several lifetimes, and none is named as the source's")
                .help(format!("add `#[{attribute}(lifetime = {first})]`, or `lifetime = none` if no token borrows the source"));
        }
        (None, []) | (Some(SourceLifetime::Fresh), _) => {}
    }
    let mut fresh = String::from("'s");
    while own.iter().any(|own| own.ident == fresh[1..]) {
        fresh.push('_');
    }
    (Lifetime::new(&fresh, Span::call_site()), None)
}

/// Makes every lifetime in a type `'s`, the elided ones of references too.
fn borrow_from_source(ty: TokenStream) -> TokenStream {
    rewrite(ty, |tokens, at| {
        let token = &tokens[at];
        let lifetime_follows = || {
            let next = peel(tokens.get(at + 1..at + 2).unwrap_or_default());
            punct(&next, 0) == Some('\'')
        };
        if is_lifetime(tokens, at) {
            Some(source_name(token.span()))
        } else if punct(tokens, at) == Some('&') && !lifetime_follows() {
            let lifetime = Lifetime::new("'s", token.span());
            Some(quote!(&#lifetime))
        } else {
            None
        }
    })
}

/// Whether the token at `at` is the name of a lifetime, after its apostrophe.
fn is_lifetime(tokens: &[TokenTree], at: usize) -> bool {
    at > 0 && punct(tokens, at - 1) == Some('\'')
}

fn source_name(span: Span) -> TokenStream {
    Ident::new("s", span).into_token_stream()
}

/// Replaces each token, at any depth, for which `replace(siblings, index)` gives something.
fn rewrite(
    stream: TokenStream,
    replace: impl Fn(&[TokenTree], usize) -> Option<TokenStream>,
) -> TokenStream {
    struct Level {
        tokens: Vec<TokenTree>,
        at: usize,
        output: Vec<TokenTree>,
    }
    let enter = |stream: TokenStream| Level {
        tokens: stream.into_iter().collect(),
        at: 0,
        output: Vec::new(),
    };
    let mut level = enter(stream);
    let mut outer: Vec<(Level, Group)> = Vec::new();
    loop {
        match level.tokens.get(level.at).cloned() {
            Some(TokenTree::Group(group)) => {
                let inner = enter(group.stream());
                outer.push((std::mem::replace(&mut level, inner), group));
                continue;
            }
            Some(token) => match replace(&level.tokens, level.at) {
                Some(replacement) => level.output.extend(replacement),
                None => level.output.push(token),
            },
            None => {
                let output = level.output.into_iter().collect();
                let Some((parent, original)) = outer.pop() else {
                    return output;
                };
                let mut group = Group::new(original.delimiter(), output);
                group.set_span(original.span());
                level = parent;
                level.output.push(group.into());
            }
        }
        level.at += 1;
    }
}
