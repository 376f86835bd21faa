//! What a program's `Failure` says of a token that the end of the text cuts short.

use fsm_build::internal::Spec;
use fsm_core::Tokens;
use fsm_lex::generated::Tables;
use fsm_lex::{Failure, Rule};

/// The message for the error from `start` that `tokens` has just given, if it is such a token.
///
/// A `Failure` borrows its tables for ever, so they are leaked. A text has only one end.
pub fn message(
    (spec, table_bytes): (&Spec, &[u8]),
    tokens: &Tokens,
    (text, start): (&[u8], usize),
    closer: Option<Vec<u8>>,
) -> Option<String> {
    let (first, run) = tokens.rescan()?;
    let tables = Box::leak(Box::new(Tables::new(table_bytes.to_vec().leak())));
    let rules = spec.rule_ids().map(|id| {
        let (name, label) = (spec.rule_name(id), spec.rule_label(id).to_owned());
        Rule::__new(name.leak(), label.leak(), "", "")
    });
    let lexer = (&*tables, &*Vec::from_iter(rules).leak());
    let failure = Failure::__unterminated(lexer, (first, &run), (text, start), closer)?;
    Some(failure.to_string())
}
