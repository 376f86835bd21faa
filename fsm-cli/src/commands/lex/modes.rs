//! The modes of a scan: the one that it starts in, and where each that is still open was entered.

use std::ops::Range;

use fsm_build::internal::Spec;
use fsm_core::{ModeChange, ModeId, RuleId};

use super::{line_at, quoted_start};
use crate::lexers::unknown_name;
use crate::outcome::Failure;

/// How many open modes a note names, the innermost first.
const MOST_NAMED: usize = 3;

/// The mode that `--mode` names.
pub fn named(spec: &Spec, name: &str) -> Result<ModeId, Failure> {
    let unraw = |name: &str| name.trim_start_matches("r#").to_owned();
    let names = Vec::from_iter(spec.modes.iter().map(|it| unraw(&it.to_string())));
    let mut modes = (0..=u8::MAX).zip(&names);
    let found = modes.find(|(_, known)| **known == unraw(name));
    let (index, _) = found.ok_or_else(|| unknown_name(spec, "mode", name, &names))?;
    Ok(ModeId::new(index))
}

/// The match that entered a mode.
struct Entry {
    mode: ModeId,
    rule: RuleId,
    span: Range<usize>,
}

/// The scanner's stack of modes. A level that no match has entered or changed is `None`.
pub struct OpenModes {
    first: ModeId,
    levels: Vec<Option<Entry>>,
    /// How many levels remain of those that the scan began with.
    given: usize,
}

impl OpenModes {
    /// Any mode but `main` counts as pushed.
    pub fn new(first: ModeId) -> Self {
        let given = if first == ModeId::MAIN { 1 } else { 2 };
        OpenModes {
            first,
            levels: (0..given).map(|_| None).collect(),
            given,
        }
    }

    /// Follows a change that the scanner has made.
    pub fn change(&mut self, change: ModeChange, rule: RuleId, span: Range<usize>) {
        match change {
            ModeChange::Push(mode) => self.levels.push(Some(Entry { mode, rule, span })),
            ModeChange::Pop => {
                self.levels.pop();
                self.given = self.given.min(self.levels.len());
            }
            ModeChange::Goto(mode) => {
                let top = self.levels.len() - 1;
                let original = if top == 0 { ModeId::MAIN } else { self.first };
                if top < self.given && mode == original {
                    self.levels[top] = None;
                } else if self.levels[top].as_ref().is_none_or(|it| it.mode != mode) {
                    self.levels[top] = Some(Entry { mode, rule, span });
                }
            }
        }
    }

    /// What to say of a text that ends here, if it has entered a mode and not left it.
    pub fn note(&self, spec: &Spec, text: &[u8]) -> Option<String> {
        let describe = |Entry { mode, rule, span }: &Entry| {
            format!(
                "mode `{}`, entered by {} {} at offset {}, on line {}",
                spec.modes[mode.index()],
                spec.rule_name(*rule),
                quoted_start(&text[span.clone()]),
                span.start,
                line_at(text, span.start)
            )
        };
        let mut entries = self.levels.iter().rev().flatten();
        let mut parts = Vec::from_iter(entries.by_ref().take(MOST_NAMED).map(describe));
        match entries.count() {
            0 => {}
            more => parts.push(format!("{more} more")),
        }
        (!parts.is_empty()).then(|| format!("the text ends inside {}", parts.join("\nwithin ")))
    }
}
