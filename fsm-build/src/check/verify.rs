//! Runs the proof of a lexer's tables, and puts a failure into words.

use fsm_core::{Compiled, Proof, RuleId, VerifyError};

use crate::diagnostic::Diagnostics;
use crate::spec::{Spec, VariantId, owner_name};

pub(crate) fn verify(
    spec: &Spec,
    compiled: &Compiled,
    diagnostics: &mut Diagnostics,
) -> Option<Proof> {
    let failure = match compiled.verify(&spec.rule_set) {
        Ok(proof) => return Some(proof),
        Err(failure) => failure,
    };
    let error = diagnostics.error(
        spec.name.span(),
        format!("`{}` is not verified: {failure}", spec.name),
    );
    for note in circumstances(spec, &failure) {
        error.note(note);
    }
    error.help(match failure {
        VerifyError::Limit(_) => "raise the limit with `size_limit = N`",
        _ => "this is a fault in fsm-lex, not in the rules: please report it",
    });
    None
}

/// Where the tables and the rules differ, and how.
fn circumstances(spec: &Spec, failure: &VerifyError) -> Vec<String> {
    let name = |rule: Option<RuleId>| {
        rule.map_or("no token".to_owned(), |rule| {
            format!("`{}`", spec.rule_name(rule))
        })
    };
    let side = |symbol: Option<char>| {
        symbol.map_or("the edge of the text".to_owned(), |c| format!("{c:?}"))
    };
    match *failure {
        VerifyError::Differs {
            mode,
            after,
            behind,
            ahead,
            ref rest,
            expected,
            found,
            ..
        } => {
            let (expected, found) = (name(expected), name(found));
            let (mode, behind, ahead) = (&spec.modes[mode.index()], side(behind), side(ahead));
            let mut notes = vec![
                format!("the rules give {expected}, and the tables {found}"),
                format!("in mode `{mode}`, between {behind} and {ahead}"),
            ];
            if let Some(token) = after {
                let token = owner_name(&spec.variants, Some(VariantId(token.index())));
                notes.push(format!("the token before is `{token}`"));
            }
            if rest.symbols().len() > 1 {
                notes.push(format!("the text after it is {rest}"));
            }
            notes
        }
        VerifyError::LookAheadDiffers {
            rule,
            behind,
            holds,
            ..
        } => {
            let (rule, behind) = (name(Some(rule)), side(behind));
            let result = if holds { "holds" } else { "fails" };
            vec![format!(
                "after {behind}, the look-ahead of {rule} {result} on that text"
            )]
        }
        _ => Vec::new(),
    }
}
