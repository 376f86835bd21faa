//! A token enum as it was read: everything but the automata.

use fsm_core::{RuleId, RuleSet};
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::{Ident, Lifetime};

/// Which derive the enum names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]` and `#[lexer(..)]`.
    Lexer,
    /// `#[derive(Logos)]` and `#[logos(..)]`.
    Logos,
}

impl Dialect {
    /// The limit and the way to set it, as they follow "raise" in a message.
    pub(crate) fn size_limit(self, limits: fsm_core::Limits) -> String {
        let (size, attribute) = (limits.size(), self.attribute());
        format!("the limit, now {size} bytes, with `#[{attribute}(size_limit = N)]`")
    }

    /// The name of the attribute that holds the enum's options.
    pub fn attribute(self) -> &'static str {
        match self {
            Dialect::Lexer => "lexer",
            Dialect::Logos => "logos",
        }
    }
}

/// One token enum.
pub struct Spec {
    /// Which derive it names.
    pub dialect: Dialect,
    /// Its name.
    pub name: Ident,
    /// The types of the impl.
    pub signature: Signature,
    /// Makes the error for unmatched text, and for a callback's `false` or `None`.
    pub error_callback: Option<TokenStream>,
    /// Every variant, with a rule or without.
    pub variants: Vec<Variant>,
    /// The rules for the compiler: the enum's skips, then the variants' rules, in source order.
    pub rule_set: RuleSet,
    /// Where each rule of `rule_set` came from, and what becomes of its matches.
    pub rules: Vec<RuleSource>,
    /// The names of the modes by id. The first is `main`.
    pub modes: Vec<Ident>,
    /// The variant for unmatched text.
    pub unmatched: Option<VariantId>,
    /// The variant for the end of the text, where none of the rule set's end tokens applies.
    pub eof: Option<VariantId>,
    /// Whether the tokens' regexes go into `RULES` and the rustdoc.
    pub explain: bool,
    /// The warnings that are silenced.
    pub allowed: Vec<Lint>,
}

/// A warning or note that `#[lexer(allow(..))]` silences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A rule can never win.
    Unreachable,
    /// No rule enters a mode.
    UnenteredMode,
    /// A repeat swallows a token.
    Swallowed,
}

impl Spec {
    /// Every rule, in order.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// The rules of each variant.
    pub fn rules_by_variant(&self) -> Vec<Vec<RuleId>> {
        let mut rules = vec![Vec::new(); self.variants.len()];
        for (id, source) in self.rule_ids().zip(&self.rules) {
            if let Some(variant) = source.variant {
                rules[variant.0].push(id);
            }
        }
        rules
    }

    /// What messages call a rule: its variant's name, or `skip`.
    pub fn rule_name(&self, rule: RuleId) -> String {
        owner_name(&self.variants, self.rules[rule.index()].variant)
    }

    /// What a lexer's own errors call a rule: its label, its variant's, or `skip`.
    pub fn rule_label(&self, rule: RuleId) -> &str {
        let source = &self.rules[rule.index()];
        let of_variant = source.variant.map(|it| &*self.variants[it.0].label);
        source.label.as_deref().or(of_variant).unwrap_or("skip")
    }
}

/// A text in double quotes, with Rust's escapes.
pub(crate) fn quoted(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    }
}

pub(crate) fn owner_name(variants: &[Variant], owner: Option<VariantId>) -> String {
    match owner {
        Some(id) => variants[id.0].name.unraw().to_string(),
        None => "skip".to_owned(),
    }
}

/// The pieces of `impl<generics> crate::Lex<lifetime> for token where ..`.
pub struct Signature {
    /// The path of the runtime crate.
    pub crate_path: TokenStream,
    /// The impl's parameters without their angle brackets: lifetimes, with their bounds.
    pub generics: TokenStream,
    /// The source's lifetime, which is one of `generics`.
    pub lifetime: Lifetime,
    /// The enum with its arguments, as in `Token<'s, u64>`.
    pub token: TokenStream,
    /// The `where` clause, or nothing.
    pub where_clause: TokenStream,
    /// The type of `Lexer::extras`.
    pub extras: TokenStream,
    /// The error type.
    pub error: TokenStream,
}

/// An index into [`Spec::variants`]. The variant's `TokenId` in the rule set has the same index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VariantId(pub usize);

/// A variant. One that has a rule or a role is a unit, has one unnamed field, or has named fields.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// The type of its one unnamed field, in terms of [`Signature::generics`].
    pub field: Option<TokenStream>,
    /// The fields of a struct variant, which the groups of their names fill.
    pub named_fields: Option<Vec<Field>>,
    /// What messages call it.
    pub label: String,
    /// Its `#[cfg]` attributes.
    pub conditions: TokenStream,
}

/// A field of a struct variant.
pub struct Field {
    /// Its name.
    pub name: Ident,
    /// Its type, in terms of [`Signature::generics`].
    pub ty: TokenStream,
}

/// The attribute that a rule was read from.
pub struct RuleSource {
    /// The variant that it gives. A skip on the enum has none.
    pub variant: Option<VariantId>,
    /// A path or a closure, as written.
    pub callback: Option<TokenStream>,
    /// The span of the rule's literal.
    pub span: Span,
    /// The kind of attribute.
    pub form: Form,
    /// The literal's value, with subpatterns not expanded, and bytes past ASCII as `\xNN`.
    pub written: String,
    /// The literal's value in double quotes.
    pub quoted: String,
    /// The value of `label = ".."`.
    pub label: Option<String>,
    /// Whether it, or the enum, says `ignore(case)`.
    pub ignores_case: bool,
    /// Whether `priority = N` was given.
    pub priority_given: bool,
    /// Whether it says `mode(*)`.
    pub every_mode: bool,
    /// The values of `and`, in the form of `written`.
    pub and: Vec<String>,
    /// The values of `except`, in the form of `written`.
    pub except: Vec<String>,
    /// The value of `followed_by`, in the form of `written`.
    pub followed_by: Option<String>,
    /// The value of `not_followed_by`, in the form of `written`.
    pub not_followed_by: Option<String>,
    /// The value of the second literal of `#[nested]` or `#[delimited]`, in double quotes.
    pub closer: Option<String>,
}

/// How a rule's literal is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `#[token]`.
    Token,
    /// `#[regex]` or `skip`.
    Regex,
    /// `#[nested]`.
    Nested,
    /// `#[delimited]`.
    Delimited,
}

impl Form {
    /// Whether the literal is an opener, and a second literal says where the token ends.
    pub(crate) fn has_closer(self) -> bool {
        matches!(self, Form::Nested | Form::Delimited)
    }
}
