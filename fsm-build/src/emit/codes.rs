//! The numbers by which the scanner tells generated code which rule matched.
//!
//! A *plain* rule has a unit or tuple variant, no callback and no named group. The plain unit variants are numbered first and in
//! their order, then those that hold a slice, then each other rule. So the way from a code to a
//! plain token is a comparison or two, where one `match` of all would cost an indirect jump.

use fsm_core::Predecessors;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::captures::has_groups;
use super::{located_at, runtime};
use crate::spec::{Spec, Variant};

pub(super) struct Codes<'a> {
    /// The variants that are skipped are among them, so that they count as constructed. Each has
    /// the first of its plain rules that does not skip, or else the last.
    plain: Vec<(&'a Variant, usize)>,
    of_rule: Vec<usize>,
}

impl<'a> Codes<'a> {
    pub(super) fn new(spec: &'a Spec) -> Self {
        let plain_variants = spec.rules.iter().enumerate().map(|(index, rule)| {
            let id = rule
                .variant
                .filter(|_| rule.callback.is_none() && !has_groups(spec, index))?;
            let variant = &spec.variants[id.0];
            variant
                .named_fields
                .is_none()
                .then_some((variant.field.is_some(), id.0))
        });
        let mut plain: Vec<_> = plain_variants.clone().flatten().collect();
        plain.sort_unstable();
        plain.dedup();
        let mut others = plain.len()..;
        let mut rules = vec![usize::MAX; spec.variants.len()];
        let skips = |rule: usize| spec.rule_set.rules.get(rule).is_none_or(|it| it.skip);
        for (rule, variant) in plain_variants.clone().enumerate() {
            if let Some((_, id)) = variant.filter(|&(_, id)| skips(rules[id])) {
                rules[id] = rule;
            }
        }
        let of_rule = plain_variants.filter_map(|variant| match variant {
            Some(variant) => plain.binary_search(&variant).ok(),
            None => others.next(),
        });
        Codes {
            of_rule: of_rule.collect(),
            plain: plain
                .iter()
                .map(|&(_, id)| (&spec.variants[id], rules[id]))
                .collect(),
        }
    }

    pub(super) fn of(&self, rule: usize) -> Literal {
        Literal::usize_unsuffixed(self.of_rule[rule])
    }

    pub(super) fn is_plain(&self, rule: usize) -> bool {
        self.of_rule[rule] < self.plain.len()
    }

    /// An array that has, for each code, the class of the last token after a match; or the number of
    /// classes, if a match leaves that as it was.
    pub(super) fn classes(&self, spec: &Spec, predecessors: &Predecessors) -> TokenStream {
        let count = self.of_rule.iter().max().map_or(0, |last| last + 1);
        let mut classes = vec![predecessors.count(); count];
        for (rule, &code) in spec.rule_set.rules.iter().zip(&self.of_rule) {
            if rule.token.is_some() && !rule.skip {
                classes[code] = predecessors.class_of(rule.token);
            }
        }
        let classes = classes.into_iter().map(Literal::usize_unsuffixed);
        quote!([#(#classes),*])
    }

    /// An array of each rule's code.
    pub(super) fn array(&self) -> TokenStream {
        let codes = (0..self.of_rule.len()).map(|rule| self.of(rule));
        quote!([#(#codes),*])
    }

    /// Statements that give an `Option` of the plain token for `__code`, `__source` and `__span`.
    pub(super) fn plain_token(&self, spec: &Spec) -> TokenStream {
        let first_slice = self
            .plain
            .partition_point(|(variant, _)| variant.field.is_none());
        let (units, slices) = self.plain.split_at(first_slice);
        let units = group(spec, 0, units, &quote!());
        let slices = group(
            spec,
            first_slice,
            slices,
            &quote!(let __slice = &__source[__span];),
        );
        quote!(#units #slices ::core::option::Option::None)
    }
}

/// Returns one of these variants, if the code is below the last of theirs.
fn group(
    spec: &Spec,
    first: usize,
    variants: &[(&Variant, usize)],
    prelude: &TokenStream,
) -> Option<TokenStream> {
    let end = Literal::usize_unsuffixed(first + variants.len());
    let (last, others) = variants.split_last()?;
    let codes = (first..).map(Literal::usize_unsuffixed);
    let token =
        |&(variant, rule): &(&Variant, usize)| token(spec, variant, Some(rule), &quote!(__slice));
    let (others, last) = (others.iter().map(token), token(last));
    Some(quote! {
        if __code < #end {
            #prelude
            return ::core::option::Option::Some(match __code {
                #(#codes => #others,)*
                _ => #last,
            });
        }
    })
}

/// The variant, with the slice if it has a field. A type error in it points at the rule, if there is one.
pub(super) fn token(
    spec: &Spec,
    variant: &Variant,
    rule: Option<usize>,
    slice: &TokenStream,
) -> TokenStream {
    let name = &variant.name;
    if variant.field.is_none() {
        return quote!(Self::#name);
    }
    let span = Span::call_site().located_at(rule.map_or(name.span(), |it| spec.rules[it].span));
    let bound = match rule.is_some_and(|it| spec.rule_set.rules[it].skip) {
        true => quote_spanned!(span=> SkippedField),
        false => quote_spanned!(span=> FromSlice),
    };
    let (runtime, slice) = (located_at(&runtime(spec), span), located_at(slice, span));
    quote_spanned!(span=> Self::#name(#runtime::#bound::from_slice(#slice)))
}
