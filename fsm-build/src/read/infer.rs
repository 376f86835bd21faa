//! Finds the enums that logos 0.15 reads as lexers of bytes without being told.
//!
//! There any byte string decides it, while 0.16 lets one that matches only UTF-8 lex a `str`.
//! So it is inferred only from a pattern that 0.16 refuses.

use fsm_core::{Pattern, PatternErrorKind, Syntax, Unit};
use proc_macro2::TokenStream;
use syn::{DataEnum, Meta};

use super::item::rule_form;
use super::literal::Text;
use super::settings::Settings;
use crate::spec::Form;

/// Whether some byte string of the enum can match what is not UTF-8.
pub(super) fn needs_bytes(data: &DataEnum, settings: &Settings) -> bool {
    let attributes = data.variants.iter().flat_map(|variant| &variant.attrs);
    let rules = attributes.filter_map(|attribute| match &attribute.meta {
        Meta::List(list) => Some((rule_form(list.path.get_ident()?)?, &list.tokens)),
        _ => None,
    });
    let skips = settings.skips.iter().map(|(_, skip)| (Form::Regex, skip));
    let mut subpatterns = settings.subpatterns.iter();
    subpatterns.any(|(_, text)| leaves_utf8(Form::Regex, text))
        || rules.chain(skips).any(|(form, arguments)| {
            first_literal(arguments).is_some_and(|text| leaves_utf8(form, &text))
        })
}

fn first_literal(arguments: &TokenStream) -> Option<Text> {
    Text::parse(&[arguments.clone().into_iter().next()?])
}

fn leaves_utf8(form: Form, text: &Text) -> bool {
    if text.unicode {
        return false;
    }
    let syntax = Syntax::default().unicode(false);
    let pattern = match form {
        // A reference becomes a group of plain letters: its subpattern is looked at on its own.
        Form::Regex | Form::Delimited => {
            Pattern::regex(&text.written.replace("(?&", "(?:"), syntax)
        }
        Form::Token | Form::Nested => Ok(Pattern::literal(&text.bytes, syntax)),
    };
    pattern
        .and_then(|pattern| pattern.check(Unit::Chars))
        .is_err_and(|error| matches!(error.kind, PatternErrorKind::InvalidUtf8))
}
