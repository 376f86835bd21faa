//! Notes: likely mistakes in a lexer that builds. They are looked for only on request, so the derive
//! never waits for them, and they fail no build.

mod callbacks;
mod modes;
mod swallow;

use fsm_core::Compiled;

use super::Report;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::Spec;

/// The notes on a lexer that has no errors. `file` is the text of the file that holds its enum.
pub(crate) fn notes(spec: &Spec, compiled: &Compiled, file: &str) -> Vec<Diagnostic> {
    let mut diagnostics = Diagnostics::default();
    let mut report = Report {
        spec,
        diagnostics: &mut diagnostics,
    };
    report.swallow_notes(compiled);
    report.mode_notes(compiled, file);
    diagnostics.into_vec()
}
