//! Checks that the groups of a struct variant's rules can fill its fields.
//!
//! A type is judged by its syntax. One that may be an alias passes, and rustc checks it in the
//! generated code.

use std::collections::HashMap;

use syn::ext::IdentExt;
use syn::{GenericArgument, PathArguments, Type};

use super::Reader;
use super::literal::abridged;
use super::suggest::did_you_mean;
use crate::spec::VariantId;

/// The names of the types that hold one value of a group.
const SCALARS: &[&str] = &[
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64", "char", "bool", "String", "Span",
];

/// What the syntax of a field's type shows.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Required,
    Optional,
    Unknown,
    Unsupported,
}

impl Reader<'_> {
    /// The variant's rules start at `first_rule`. `is_whole` says that none was left out for a fault.
    pub(super) fn check_fields(&mut self, id: VariantId, first_rule: usize, is_whole: bool) {
        let variant = &self.variants[id.0];
        let mut rules = Vec::new();
        // For each group, how many of the rules always fill it, up to the first that does not.
        let mut filled: HashMap<String, usize> = HashMap::new();
        for (rule, source) in self.rule_set.rules.iter().zip(&self.rules).skip(first_rule) {
            if rule.token.is_none() {
                continue;
            }
            for group in rule.pattern.groups() {
                let count = filled.entry(group.name.clone()).or_default();
                *count += usize::from(*count == rules.len() && !group.is_optional);
            }
            rules.push((rule.pattern.groups(), source));
        }
        let Some(&(_, first)) = rules.first() else {
            return;
        };
        for field in variant.named_fields.as_deref().unwrap_or_default() {
            let (name, span) = (field.name.unraw().to_string(), field.name.span());
            let subject = format!("field `{name}` of `{}`", variant.name.unraw());
            let shape = syn::parse2(field.ty.clone()).map_or(Shape::Unknown, |ty| shape(&ty));
            match filled.get(&name) {
                _ if shape == Shape::Unsupported => {
                    self.diagnostics
                        .error(span, format!("a group cannot fill the type of {subject}"))
                        .note("a field is `&str`, `String`, `&[u8]`, `Vec<u8>`, `Span`, a primitive number, `char`, `bool`, or an `Option` of one")
                        .help("for another type, use one unnamed field, and a callback that reads `lex.capture(\"name\")`");
                }
                None if is_whole => {
                    let mut names = filled.keys().map(String::as_str);
                    let help = did_you_mean(&name, &mut names, self.diagnostics);
                    let otherwise = format!("mark its text in a `#[regex]` with `(?<{name}>..)`");
                    self.diagnostics
                        .error(span, format!("{subject} has no group of its name"))
                        .relate(first.span, format!("this rule has no group `{name}`"))
                        .help(help.unwrap_or(otherwise));
                }
                Some(&count) if shape == Shape::Required && count < rules.len() => {
                    let (groups, rule) = rules[count];
                    let fault = if groups.iter().any(|group| group.name == name) {
                        "can match without its group"
                    } else {
                        "has no group of its name"
                    };
                    self.diagnostics
                        .error(span, format!("{subject} is not an `Option`, but a rule {fault}"))
                        .relate(rule.span, "this rule leaves the field without a value")
.note(format!("the rule is `{}`", abridged(&rule.written)))
                        .help("wrap its type in `Option<..>`, or make the group a part of every match");
                }
                _ => {}
            }
        }
    }
}

fn shape(ty: &Type) -> Shape {
    let (name, argument) = match peel(ty) {
        Type::Path(_) => last_segment(ty),
        Type::Macro(_) => return Shape::Unknown,
        Type::Reference(reference) if reference.mutability.is_none() => {
            return match peel(&reference.elem) {
                Type::Slice(slice) if may_be_byte(&slice.elem) => Shape::Required,
                other if shape(other) == Shape::Unknown => Shape::Required,
                _ => Shape::Unsupported,
            };
        }
        _ => return Shape::Unsupported,
    };
    match (name.as_str(), argument) {
        ("Option", Some(inner)) => match shape(inner) {
            Shape::Required | Shape::Unknown => Shape::Optional,
            Shape::Optional | Shape::Unsupported => Shape::Unsupported,
        },
        ("Vec", Some(item)) if may_be_byte(item) => Shape::Required,
        ("Vec" | "Box" | "Rc" | "Arc" | "Cow", Some(_)) => Shape::Unsupported,
        ("Range", Some(_)) => Shape::Required,
        (name, None) if SCALARS.contains(&name) => Shape::Required,
        _ => Shape::Unknown,
    }
}

fn may_be_byte(ty: &Type) -> bool {
    last_segment(ty).0 == "u8" || shape(ty) == Shape::Unknown
}

/// The last name of a path, and its last argument if that is a type.
fn last_segment(ty: &Type) -> (String, Option<&Type>) {
    let segment = match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    };
    let Some(segment) = segment else {
        return (String::new(), None);
    };
    let argument = match &segment.arguments {
        PathArguments::AngleBracketed(list) => list.args.last(),
        _ => None,
    };
    match argument {
        Some(GenericArgument::Type(argument)) => (segment.ident.to_string(), Some(argument)),
        _ => (segment.ident.to_string(), None),
    }
}

/// The type without parentheses, or the invisible groups of `macro_rules!`.
pub(super) fn peel(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}
