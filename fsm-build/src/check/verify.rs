//! Runs the proof of a lexer's tables, and puts a failure into words.

use fsm_core::{Compiled, Proof, RuleId, VerifyError};

use crate::diagnostic::Diagnostics;
use crate::spec::Spec;

pub(crate) fn verify(
    spec: &Spec,
    compiled: &Compiled,
    diagnostics: &mut Diagnostics,
) -> Option<Proof> {
    let failure = match compiled.tables().verify(&spec.rule_set, compiled.nfa()) {
        Ok(proof) => return Some(proof),
        Err(failure) => failure,
    };
    let error = diagnostics.error(
        spec.name.span(),
        format!("`{}` is not verified: {failure}", spec.name),
    );
    if let VerifyError::Differs {
        mode,
        behind,
        ahead,
        expected,
        found,
        ..
    } = failure
    {
        let name = |rule: Option<RuleId>| {
            rule.map_or("no token".to_owned(), |rule| {
                format!("`{}`", spec.rule_name(rule))
            })
        };
        let side = |symbol: Option<char>| {
            symbol.map_or("the edge of the text".to_owned(), |c| format!("{c:?}"))
        };
        error.note(format!(
            "the rules give {}, and the tables {}",
            name(expected),
            name(found)
        ));
        let mode = &spec.modes[mode.index()];
        error.note(format!(
            "in mode `{mode}`, between {} and {}",
            side(behind),
            side(ahead)
        ));
    }
    error.help(match failure {
        VerifyError::Limit(_) => "raise the limit with `size_limit = N`",
        _ => "this is a fault in fsm-lex, not in the rules: please report it",
    });
    None
}
