//! Reads an enum and its attributes into a [`Spec`], in time linear in its tokens.
//!
//! Reading never stops at a fault. Whatever gives `None` here has reported why, or depends on
//! something that has; the rule that it belongs to is left out.

mod after;
mod budget;
mod closer;
mod end;
mod expansion;
mod fields;
mod infer;
mod item;
mod lifetimes;
mod literal;
mod modes;
mod options;
mod pattern;
mod role;
mod rule;
mod settings;
mod signature;
mod split;
mod subpattern;
mod suggest;
#[cfg(test)]
mod tests;
mod variant;

use fsm_core::{RuleSet, TokenId, Unit};
use syn::{Data, DeriveInput, Ident};

use crate::diagnostic::Diagnostics;
use crate::spec::{Dialect, Form, RuleSource, Spec, Variant, VariantId};
use after::TokenNames;
use budget::PatternBudget;
use end::End;
pub(crate) use literal::{abridged, printable};
use modes::Modes;
use settings::Settings;
use subpattern::Subpatterns;
pub use suggest::nearest;

/// Reads `input`. Gives `None` only if it is not an enum.
pub(crate) fn spec(
    input: &DeriveInput,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> Option<Spec> {
    let Data::Enum(data) = &input.data else {
        diagnostics
            .error(
                input.ident.span(),
                format!("`{}` is not an enum", input.ident),
            )
            .help("derive the lexer on an enum that has a variant for each kind of token");
        return None;
    };
    let mut settings = Settings::read(&input.attrs, dialect, diagnostics);
    if dialect == Dialect::Logos && !settings.unit_given && infer::needs_bytes(data, &settings) {
        settings.unit = Unit::Bytes;
    }
    let (signature, types) = signature::read(input, &settings, dialect, diagnostics);
    let skips = std::mem::take(&mut settings.skips);
    let mut budget = PatternBudget::new(settings.limits.unwrap_or_default(), dialect);
    let mut reader = Reader {
        dialect,
        subpatterns: Subpatterns::define(
            &settings.subpatterns,
            settings.unit,
            &mut budget,
            diagnostics,
        ),
        budget,
        rule_set: RuleSet::new(settings.unit, Vec::new()),
        settings: &settings,
        diagnostics,
        modes: Modes::new(),
        variants: Vec::with_capacity(data.variants.len()),
        rules: Vec::new(),
        unmatched: None,
        eof: None,
        ends: Vec::new(),
        token_names: TokenNames::new(data),
    };
    for (span, arguments) in skips {
        reader.rule(Form::Regex, None, span, arguments);
    }
    for variant in &data.variants {
        let first_rule = reader.rules.len();
        reader.variant(variant, &types);
        reader.check_lifetimes(input, variant, first_rule);
    }
    if reader.budget.is_empty() {
        // What was read is too large already, and compiling it would take as long again.
        reader.rule_set.rules.clear();
        reader.rules.clear();
    }
    reader.rule_set.bom = settings.bom;
    reader.rule_set.keywords = settings.keywords;
    if let Some(limits) = &settings.limits {
        reader.rule_set.limits.clone_from(limits);
    }
    for rule in &mut reader.rule_set.rules {
        // Only `mode(*)` leaves a rule without modes.
        if rule.modes.is_empty() {
            rule.modes = reader.modes.all();
        }
    }
    reader.rule_set.unmatched = reader.unmatched.map(|id| TokenId::new(id.0));
    reader.token_names.finish(reader.diagnostics);
    let ends = std::mem::take(&mut reader.ends);
    reader.end_tokens(&ends);
    Some(Spec {
        dialect,
        name: input.ident.clone(),
        signature,
        error_callback: settings.error_callback.clone(),
        variants: reader.variants,
        rule_set: reader.rule_set,
        rules: reader.rules,
        modes: reader.modes.finish(&settings.allowed, reader.diagnostics),
        unmatched: reader.unmatched,
        eof: reader.eof,
        explain: settings.explain,
        allowed: settings.allowed.clone(),
    })
}

/// Gathers the variants and rules, once the enum's own options are known.
struct Reader<'a> {
    dialect: Dialect,
    settings: &'a Settings,
    subpatterns: Subpatterns,
    budget: PatternBudget,
    diagnostics: &'a mut Diagnostics,
    modes: Modes,
    variants: Vec<Variant>,
    rule_set: RuleSet,
    rules: Vec<RuleSource>,
    unmatched: Option<VariantId>,
    eof: Option<VariantId>,
    ends: Vec<End>,
    token_names: TokenNames,
}

/// The advice for whatever `#[derive(Logos)]` refuses.
const USE_LEXER: &str =
    "use `#[derive(Lexer)]` from `fsm_lex`, with `#[lexer(..)]` for `#[logos(..)]`";

/// Refuses an option that needs more of the runtime than logos's interface offers.
fn refuse_under_logos(option: &Ident, diagnostics: &mut Diagnostics) {
    diagnostics
        .error(
            option.span(),
            format!("`{option}` is not available with `#[derive(Logos)]`"),
        )
        .help(USE_LEXER);
}
