//! One named argument of an attribute, and the ways to read its value.

use std::collections::HashMap;
use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, LitInt, Meta};

use super::literal::Text;
use super::split::{self, Grammar, peel, punct};
use crate::diagnostic::Diagnostics;
use crate::spec::Form;

/// The kind of rule that an attribute of this name gives.
pub(super) fn rule_form(attribute: &Ident) -> Option<Form> {
    match attribute.to_string().as_str() {
        "token" => Some(Form::Token),
        "regex" => Some(Form::Regex),
        "nested" => Some(Form::Nested),
        "delimited" => Some(Form::Delimited),
        _ => None,
    }
}

/// `name`, `name = value`, `name(list)` or `name words`.
pub(super) struct Item {
    pub name: Ident,
    pub value: Value,
}

pub(super) enum Value {
    Flag,
    Assigned(Vec<TokenTree>),
    List(TokenStream),
    Words(Vec<TokenTree>),
}

/// How far a rule ignores case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Case {
    #[default]
    Exact,
    Ignored,
    AsciiIgnored,
}

impl Item {
    /// Reads an argument that starts with a name.
    pub fn parse(tokens: &[TokenTree]) -> Option<Item> {
        let (first, rest) = tokens.split_at_checked(1)?;
        let value = match rest {
            [] => Value::Flag,
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                Value::List(list.stream())
            }
            _ if punct(rest, 0) == Some('=') => Value::Assigned(peel(&rest[1..])),
            _ => Value::Words(rest.to_vec()),
        };
        Some(Item {
            name: ident(first)?,
            value,
        })
    }

    /// Reports that the item should look like `usage`, if `value` is `None`.
    pub fn expect<T>(
        &self,
        value: Option<T>,
        usage: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<T> {
        if value.is_none() {
            diagnostics
                .error(self.name.span(), format!("malformed `{}`", self.name))
                .help(format!("write {usage}"));
        }
        value
    }

    pub fn flag(&self) -> Option<()> {
        matches!(self.value, Value::Flag).then_some(())
    }

    pub fn assigned(&self) -> Option<&[TokenTree]> {
        match &self.value {
            Value::Assigned(tokens) if !tokens.is_empty() => Some(tokens),
            _ => None,
        }
    }

    pub fn word(&self) -> Option<Ident> {
        ident(self.assigned()?)
    }

    pub fn text(&self) -> Option<Text> {
        Text::parse(self.assigned()?)
    }

    pub fn label(&self, diagnostics: &mut Diagnostics) -> Option<String> {
        let text = self.text().filter(|text| text.unicode);
        Some(
            self.expect(text, "`label = \"a name\"`", diagnostics)?
                .written,
        )
    }

    pub fn boolean(&self) -> Option<bool> {
        self.word()?.to_string().parse().ok()
    }

    pub fn number<N: FromStr<Err: Display>>(&self) -> Option<N> {
        let literal: LitInt = syn::parse2(stream(self.assigned()?)).ok()?;
        literal.base10_parse().ok()
    }

    /// The names in `name(a, b)`: at least one.
    pub fn words(&self) -> Option<Vec<Ident>> {
        let Value::List(list) = &self.value else {
            return None;
        };
        let arguments = split::arguments(list.clone(), |_| Grammar::Expression);
        let words: Option<Vec<_>> = arguments.iter().map(|tokens| ident(tokens)).collect();
        words.filter(|words| !words.is_empty())
    }

    /// The names in `name = a` or `name(a, b)`: at least one.
    pub fn names(&self) -> Option<Vec<Ident>> {
        self.word().map(|name| vec![name]).or_else(|| self.words())
    }

    /// The names that `mode` lists. `mode(*)` gives none.
    pub fn modes(&self, diagnostics: &mut Diagnostics) -> Option<Vec<Ident>> {
        let tokens = match &self.value {
            Value::List(list) => peel(&list.clone().into_iter().collect::<Vec<_>>()),
            _ => self.assigned().unwrap_or_default().to_vec(),
        };
        if tokens.len() == 1 && punct(&tokens, 0) == Some('*') {
            return Some(Vec::new());
        }
        let usage = "`mode = name`, `mode(one, other)` or `mode(*)`";
        self.expect(self.names(), usage, diagnostics)
    }

    /// The name and the value in `keyword name = value`.
    pub fn definition(&self) -> Option<(Ident, Vec<TokenTree>)> {
        let Value::Words(words) = &self.value else {
            return None;
        };
        let inner = Item::parse(words)?;
        let value = inner.assigned()?.to_vec();
        Some((inner.name, value))
    }

    /// Reads `ignore(..)`.
    pub fn case(&self, diagnostics: &mut Diagnostics) -> Option<Case> {
        let case = match self.words().as_deref() {
            Some([word]) if word == "case" => Some(Case::Ignored),
            Some([word]) if word == "ascii_case" => Some(Case::AsciiIgnored),
            _ => None,
        };
        self.expect(case, "`ignore(case)` or `ignore(ascii_case)`", diagnostics)
    }
}

/// Remembers the options that may be given only once.
#[derive(Default)]
pub(super) struct Once(HashMap<String, Span>);

impl Once {
    /// Whether this is the first mention of `what`. A second is reported.
    pub fn first(&mut self, what: &str, span: Span, diagnostics: &mut Diagnostics) -> bool {
        let Some(&earlier) = self.0.get(what) else {
            self.0.insert(what.to_owned(), span);
            return true;
        };
        diagnostics
            .error(span, format!("{what} is given twice"))
            .relate(earlier, "first given here")
            .help("remove one");
        false
    }
}

/// What is between the parentheses of `#[name(..)]`.
pub(super) fn contents(
    attribute: &Attribute,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    if let Meta::List(list) = &attribute.meta {
        return Some(list.tokens.clone());
    }
    let name = attribute.path().get_ident()?;
    diagnostics
        .error(
            attribute.path().span(),
            format!("`{name}` takes its arguments in parentheses"),
        )
        .help(format!("write `#[{name}(..)]`"));
    None
}

/// The items of `#[lexer(..)]`.
pub(super) fn items(attribute: &Attribute, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let contents = contents(attribute, diagnostics).unwrap_or_default();
    let mut items = Vec::new();
    for tokens in split::arguments(contents, |_| Grammar::Type) {
        match Item::parse(&tokens) {
            Some(item) => items.push(item),
            None => {
                diagnostics.error(start(&tokens), "expected the name of an option");
            }
        }
    }
    items
}

pub(super) fn ident(tokens: &[TokenTree]) -> Option<Ident> {
    match &peel(tokens)[..] {
        [TokenTree::Ident(ident)] => Some(ident.clone()),
        _ => None,
    }
}

pub(super) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The span of the first token.
pub(super) fn start(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, TokenTree::span)
}

/// The tokens, if they can be a path or a closure. The compiler judges the rest.
pub(super) fn callback(tokens: &[TokenTree]) -> Option<TokenStream> {
    let plausible = match tokens.first()? {
        TokenTree::Literal(_) => false,
        TokenTree::Punct(symbol) => matches!(symbol.as_char(), '|' | ':' | '<'),
        TokenTree::Ident(_) | TokenTree::Group(_) => true,
    };
    plausible.then(|| stream(tokens))
}
