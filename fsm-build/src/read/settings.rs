//! The options on the enum itself.

use fsm_core::{Keywords, Limits, Unit};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Lifetime};

use super::item::rule_form;
use super::item::{self, Case, Item, Once, Value, stream};
use super::literal::Text;
use super::split::{self, Grammar};
use super::suggest::unknown_option;
use crate::diagnostic::Diagnostics;
use crate::spec::{Dialect, Lint};

/// The names offered for one that is unknown.
const NAMES: &[&str] = &[
    "skip",
    "subpattern",
    "ignore",
    "extras",
    "error",
    "utf8",
    "bom",
    "type",
    "lifetime",
    "crate",
    "size_limit",
    "keywords",
    "explain",
    "allow",
];

const LINTS: [(&str, Lint); 3] = [
    ("unreachable", Lint::Unreachable),
    ("unentered_mode", Lint::UnenteredMode),
    ("swallowed", Lint::Swallowed),
];

/// The value of `lifetime = ..`.
pub(super) enum SourceLifetime {
    Named(Lifetime),
    Fresh,
}

pub(super) struct Settings {
    pub unit: Unit,
    pub unit_given: bool,
    pub case: Case,
    pub limits: Option<Limits>,
    /// The place and the arguments of each skip. They are read once all the rest is known.
    pub skips: Vec<(Span, TokenStream)>,
    pub subpatterns: Vec<(Ident, Text)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<TokenStream>,
    pub types: Vec<(Ident, TokenStream)>,
    pub lifetime: Option<SourceLifetime>,
    pub crate_path: Option<TokenStream>,
    pub keywords: Keywords,
    pub bom: bool,
    pub explain: bool,
    pub allowed: Vec<Lint>,
    once: Once,
}

impl Settings {
    pub fn read(attributes: &[Attribute], dialect: Dialect, diagnostics: &mut Diagnostics) -> Self {
        let mut settings = Settings {
            unit: Unit::Chars,
            unit_given: false,
            case: Case::Exact,
            limits: None,
            skips: Vec::new(),
            subpatterns: Vec::new(),
            extras: None,
            error: None,
            error_callback: None,
            types: Vec::new(),
            lifetime: None,
            crate_path: None,
            keywords: Keywords::default(),
            bom: false,
            explain: false,
            allowed: Vec::new(),
            once: Once::default(),
        };
        for attribute in attributes {
            let Some(name) = attribute.path().get_ident() else {
                continue;
            };
            if name == dialect.attribute() {
                for item in item::items(attribute, diagnostics) {
                    settings.set(&item, diagnostics);
                }
            } else if rule_form(name).is_some() {
                diagnostics.error(
                    name.span(),
                    format!("`#[{name}]` belongs on a variant, not on the enum"),
                );
            }
        }
        settings
    }

    fn set(&mut self, item: &Item, diagnostics: &mut Diagnostics) -> Option<()> {
        let (name, span) = (item.name.to_string(), item.name.span());
        let single = match name.as_str() {
            "extras" | "error" | "lifetime" | "ignore" | "size_limit" | "export_dir"
            | "keywords" => Some(name.as_str()),
            "utf8" | "source" => Some("utf8"),
            _ => None,
        };
        self.unit_given |= single == Some("utf8");
        if single.is_some_and(|name| !self.once.first(&format!("`{name}`"), span, diagnostics)) {
            return None;
        }
        match name.as_str() {
            "skip" => {
                let arguments = match &item.value {
                    Value::List(list) => Some(list.clone()),
                    Value::Words(words) => Some(stream(words)),
                    Value::Flag | Value::Assigned(_) => None,
                };
                let usage = "`skip \"regex\"` or `skip(\"regex\", options)`";
                self.skips
                    .push((span, item.expect(arguments, usage, diagnostics)?));
            }
            "subpattern" => {
                let definition = item
                    .definition()
                    .and_then(|(name, value)| Some((name, Text::parse(&value)?)));
                let (name, text) =
                    item.expect(definition, "`subpattern name = \"regex\"`", diagnostics)?;
                if self
                    .once
                    .first(&format!("subpattern `{name}`"), name.span(), diagnostics)
                {
                    self.subpatterns.push((name, text));
                }
            }
            "type" => {
                let definition = item
                    .definition()
                    .and_then(|(name, value)| Some((name, a_type(&value)?)));
                let (name, value) = item.expect(definition, "`type T = Type`", diagnostics)?;
                if self
                    .once
                    .first(&format!("the type of `{name}`"), name.span(), diagnostics)
                {
                    self.types.push((name, value));
                }
            }
            "extras" => {
                self.extras = item.expect(
                    item.assigned().and_then(a_type),
                    "`extras = Type`",
                    diagnostics,
                )
            }
            "error" => {
                let usage = "`error = Type` or `error(Type, callback)`";
                let (error, callback) = item.expect(error(item), usage, diagnostics)?;
                (self.error, self.error_callback) = (Some(error), callback);
            }
            "utf8" => {
                let utf8 = item.expect(
                    item.boolean(),
                    "`utf8 = true` or `utf8 = false`",
                    diagnostics,
                )?;
                self.unit = if utf8 { Unit::Chars } else { Unit::Bytes };
            }
            "source" => {
                self.unit = item.expect(
                    source(item),
                    "`source = str` or `source = [u8]`",
                    diagnostics,
                )?
            }
            "lifetime" => {
                self.lifetime = item.expect(
                    lifetime(item),
                    "`lifetime = 'a` or `lifetime = none`",
                    diagnostics,
                );
            }
            "crate" => {
                self.crate_path =
                    item.expect(path(item), "`crate = path::to::the_crate`", diagnostics)
            }
            "ignore" => self.case = item.case(diagnostics)?,
            "size_limit" => {
                let size = item.expect(item.number(), "`size_limit = N`, in bytes", diagnostics)?;
                self.limits = Some(Limits::with_size(size));
            }
            "keywords" => {
                let keywords = item
                    .word()
                    .and_then(|word| match word.to_string().as_str() {
                        "table" => Some(Keywords::Table),
                        "hash" => Some(Keywords::Hash),
                        _ => None,
                    });
                self.keywords = item.expect(
                    keywords,
                    "`keywords = table` or `keywords = hash`",
                    diagnostics,
                )?;
            }
            "bom" => {
                item.expect(item.flag(), "`bom` with no value", diagnostics)?;
                self.bom = true;
            }
            "explain" => {
                item.expect(item.flag(), "`explain` with no value", diagnostics)?;
                self.explain = true;
            }
            "allow" => {
                for name in item.expect(item.words(), "`allow(unreachable)`", diagnostics)? {
                    match LINTS.iter().find(|(known, _)| name == known) {
                        Some(&(_, lint)) => self.allowed.push(lint),
                        None => {
                            unknown_option(&name, "`allow`", &LINTS.map(|lint| lint.0), diagnostics)
                        }
                    }
                }
            }
            "export_dir" => {
                item.expect(item.text(), "`export_dir = \"path\"`", diagnostics)?;
            }
            _ => unknown_option(&item.name, "the enum", NAMES, diagnostics),
        }
        Some(())
    }
}

/// The tokens, if they are one type. Anything else would make errors all over the impl.
fn a_type(tokens: &[TokenTree]) -> Option<TokenStream> {
    // Without its `full` feature syn cannot read every array length, so brackets are taken on trust.
    let hollow = tokens.iter().map(|token| match token {
        TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
            Group::new(Delimiter::Parenthesis, TokenStream::new()).into()
        }
        other => other.clone(),
    });
    syn::parse2::<syn::Type>(hollow.collect())
        .is_ok()
        .then(|| stream(tokens))
}

fn path(item: &Item) -> Option<TokenStream> {
    let tokens = item.assigned()?;
    a_type(tokens).filter(|_| !matches!(tokens, [TokenTree::Group(_)]))
}

fn source(item: &Item) -> Option<Unit> {
    match stream(item.assigned()?)
        .to_string()
        .replace(' ', "")
        .as_str()
    {
        "str" | "(str)" => Some(Unit::Chars),
        "[u8]" | "([u8])" => Some(Unit::Bytes),
        _ => None,
    }
}

fn lifetime(item: &Item) -> Option<SourceLifetime> {
    if item.word().is_some_and(|word| word == "none") {
        return Some(SourceLifetime::Fresh);
    }
    syn::parse2(stream(item.assigned()?))
        .ok()
        .map(SourceLifetime::Named)
}

/// The type and the callback of `error`.
fn error(item: &Item) -> Option<(TokenStream, Option<TokenStream>)> {
    let Value::List(list) = &item.value else {
        return Some((a_type(item.assigned()?)?, None));
    };
    let grammar = |index| {
        if index == 0 {
            Grammar::Type
        } else {
            Grammar::Expression
        }
    };
    match &split::arguments(list.clone(), grammar)[..] {
        [error] => Some((a_type(error)?, None)),
        [error, callback] => {
            let named =
                Item::parse(callback).filter(|item| matches!(item.value, Value::Assigned(_)));
            let callback = match &named {
                Some(named) => named.assigned().filter(|_| named.name == "callback")?,
                None => callback,
            };
            Some((a_type(error)?, Some(item::callback(callback)?)))
        }
        _ => None,
    }
}
