//! One `#[token]`, `#[regex]`, `#[nested]`, `#[delimited]` or `skip`, from its arguments to a rule.

use fsm_core::{CharSet, Pattern, Rule, Syntax, TokenId, Unit};
use proc_macro2::{Span, TokenStream, TokenTree};

use super::item::{self, Case};
use super::literal::Text;
use super::options::Options;
use super::pattern::Patterns;
use super::split::{self, Grammar};
use super::{Reader, after};
use crate::spec::{Dialect, Form, RuleSource, VariantId, owner_name, quoted};

impl Reader<'_> {
    /// Adds the rule, or reports all that is wrong with it. `span` is that of its keyword.
    pub(super) fn rule(
        &mut self,
        form: Form,
        variant: Option<VariantId>,
        span: Span,
        arguments: TokenStream,
    ) -> Option<()> {
        let owner = format!("`{}`", owner_name(&self.variants, variant));
        let arguments = split::arguments(arguments, |_| Grammar::Expression);
        let text = self.literal(arguments.first(), span, &format!("the pattern of {owner}"));
        let (close, literals) = match form {
            Form::Nested | Form::Delimited if text.is_some() => (
                Some(self.literal(
                    arguments.get(1),
                    span,
                    &format!("the closing delimiter of {owner}"),
                )?),
                2,
            ),
            Form::Nested | Form::Delimited => return None,
            Form::Token | Form::Regex => (None, 1),
        };
        let (mut options, mut sound) =
            self.options(form, arguments.get(literals..).unwrap_or_default());
        let text = text?;
        sound =
            sound && after::normalize(&mut options.after, text.span(), self.diagnostics).is_some();

        let mut patterns = Patterns {
            owner: &owner,
            unit: self.settings.unit,
            case: options.case.unwrap_or(self.settings.case),
            subpatterns: &self.subpatterns,
            budget: &mut self.budget,
            diagnostics: self.diagnostics,
        };
        let ignores_case = patterns.case != Case::Exact;
        let nested = close.as_ref().filter(|_| form == Form::Nested);
        let nested = nested.map(|close| patterns.delimiters(&text, close));
        let mut rule = matcher(form, &text, &options, &mut patterns)?;
        if let (Form::Delimited, Some(close)) = (form, &close) {
            rule.closer =
                Some(patterns.closer(&rule.pattern, close, options.whole_line || !sound)?);
        }
        rule.nested = all(nested).filter(|_| sound)?.pop();
        if (self.dialect, form, patterns.case) == (Dialect::Logos, Form::Regex, Case::AsciiIgnored)
        {
            rule.priority = patterns.priority_by_bytes(&text)?;
        }
        // logos 0.15 takes `a*` for `a+`. Only a pattern that may be empty has a default of 0.
        let may_be_empty = form == Form::Regex && rule.pattern.default_priority() == 0;
        if self.dialect == Dialect::Logos && may_be_empty {
            rule.except.push(Pattern::literal(b"", Syntax::default()));
        }

        let calls_skip = options
            .callback
            .take_if(|callback| is_skip(callback))
            .is_some();
        let skips = variant.is_none() || options.skip || calls_skip;
        let acts = calls_skip || options.callback.is_some() || options.mode_change.is_some();
        let has_fields = variant.is_some_and(|id| self.variants[id.0].named_fields.is_some());
        let plain = !acts && !form.has_closer() && !has_fields;
        rule.skip = skips && options.callback.is_none();
        rule.synonym = variant.filter(|_| plain).map(|id| id.0);
        rule.priority = options.priority.unwrap_or(rule.priority);
        rule.mode_change = options.mode_change;
        rule.token = variant.filter(|_| !skips).map(|id| TokenId::new(id.0));
        rule.after = options.after;
        if options.every_mode {
            // They are filled in once every mode is known.
            rule.modes.clear();
        } else if !options.modes.is_empty() {
            rule.modes = options.modes;
        }
        self.rules.push(RuleSource {
            // The callback of a skip returns no token, so such a rule gives no variant.
            variant: variant.filter(|_| !skips || rule.skip),
            callback: options.callback,
            span: text.span(),
            form,
            quoted: quoted(&text.bytes),
            label: options.label,
            ignores_case,
            written: text.written,
            priority_given: options.priority.is_some(),
            every_mode: options.every_mode,
            and: written(&options.and),
            except: written(&options.except),
            followed_by: options.followed_by.map(|it| it.written),
            not_followed_by: options.not_followed_by.map(|it| it.written),
            closer: close.map(|it| quoted(&it.bytes)),
        });
        self.rule_set.rules.push(rule);
        Some(())
    }

    fn literal(
        &mut self,
        argument: Option<&Vec<TokenTree>>,
        keyword: Span,
        what: &str,
    ) -> Option<Text> {
        let text = argument.and_then(|tokens| Text::parse(tokens));
        if text.is_none() {
            let span = argument.map_or(keyword, |tokens| item::start(tokens));
            self.diagnostics
                .error(span, format!("expected {what}"))
                .help("write a string or a byte string in place, such as \"+\", r\"\\d\" or b\"\\xFF\"");
        }
        text
    }
}

/// A rule that has the parts that decide what it matches. All are read before any failure counts.
fn matcher(
    form: Form,
    text: &Text,
    options: &Options,
    patterns: &mut Patterns<'_>,
) -> Option<Rule> {
    let pattern = match form {
        Form::Regex | Form::Delimited => patterns.regex(text),
        Form::Token | Form::Nested => patterns.literal(text),
    };
    let and = all(options.and.iter().map(|text| patterns.regex(text)));
    let except = all(options.except.iter().map(|text| patterns.regex(text)));
    let required = all(options.followed_by.iter().map(|text| patterns.regex(text)));
    let forbidden = all(options
        .not_followed_by
        .iter()
        .map(|text| patterns.forbidden(text)));

    let mut rule = Rule::new(pattern?);
    rule.and = and?;
    rule.except = except?;
    (rule.followed_by, rule.look_ahead.required) = look_ahead(required?.pop(), patterns.unit);
    (rule.not_followed_by, rule.look_ahead.forbidden) = look_ahead(forbidden?.pop(), patterns.unit);
    Some(rule)
}

fn written(texts: &[Text]) -> Vec<String> {
    texts.iter().map(|text| text.written.clone()).collect()
}

/// A look-ahead of one symbol as a set, which the DFA itself can test, or else as a pattern.
fn look_ahead(pattern: Option<Pattern>, unit: Unit) -> (Option<CharSet>, Option<Pattern>) {
    match pattern.as_ref().and_then(|it| it.single_character(unit)) {
        Some(set) => (Some(set), None),
        None => (None, pattern),
    }
}

/// All the values, if none is missing. Unlike `collect`, it goes on past one that is.
fn all<T>(values: impl IntoIterator<Item = Option<T>>) -> Option<Vec<T>> {
    let values: Vec<Option<T>> = values.into_iter().collect();
    values.into_iter().collect()
}

/// Whether a callback is the library's own `skip`, which the scanner can apply without calling it.
fn is_skip(callback: &TokenStream) -> bool {
    let path = callback.to_string().replace(' ', "");
    let path = path.strip_prefix("::").unwrap_or(&path);
    matches!(path, "logos::skip" | "fsm_lex::skip" | "fsm_logos::skip")
}
