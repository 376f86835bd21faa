//! The note on a repeat that swallows tokens, where no tie shows it.

use fsm_core::{Compiled, Example, Finding};

use crate::check::{MOST_NAMES, Report};
use crate::spec::Lint;

impl Report<'_> {
    pub(super) fn swallow_notes(&mut self, compiled: &Compiled) {
        let spec = self.spec;
        let mut all = compiled.matches().swallowed(&spec.rule_set);
        all.retain(|found| found.is_suspect);
        let mut unreported: Vec<_> = all.iter().collect();
        // The warning on a rule that can never win has said the same.
        for finding in compiled.findings() {
            match finding {
                Finding::Unreachable {
                    rule,
                    modes,
                    hidden_by,
                    ..
                } if self.warns_of(*rule, modes) => {
                    unreported.retain(|it| it.token != *rule || !hidden_by.contains(&it.repeat));
                }
                _ => {}
            }
        }
        if spec.allowed.contains(&Lint::Swallowed) {
            return;
        }
        while let Some(&found) = unreported.first() {
            let same: Vec<_>;
            (same, unreported) = unreported.iter().partition(|it| it.repeat == found.repeat);
            let symbol = Example::new(spec.rule_set.unit, found.text.symbols()[1..].to_vec());
            let others = match same.len() - 1 {
                0 => String::new(),
                1 => ", and 1 more token".to_owned(),
                more => format!(", and {more} more tokens"),
            };
            let (repeat, token) = (self.name(found.repeat), self.name(found.token));
            let message = format!("{repeat} can swallow the {symbol} of {token}{others}");
            let (why, help) = (self.swallow_note(found), self.swallow_help(found, &all));
            let attribute = spec.dialect.attribute();
            let note = self.diagnostics.note(self.span(found.repeat), message);
            note.note(why).help(help);
            note.help(format!(
                "if that is meant, add `#[{attribute}(allow(swallowed))]`"
            ));
            for found in same.iter().take(MOST_NAMES) {
                note.relate(spec.rules[found.token.index()].span, "this is swallowed");
            }
        }
    }
}
