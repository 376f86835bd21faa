//! What the patterns of one enum may cost to parse, and the one message when that runs out.

use fsm_core::{Allowance, Limits, PatternError};

use super::literal::Text;
use crate::diagnostic::Diagnostics;
use crate::spec::Spelling;

pub(super) struct Purse {
    allowance: Allowance,
    limits: Limits,
    spelling: Spelling,
}

impl Purse {
    pub fn new(limits: Limits, spelling: Spelling) -> Self {
        // A low limit is meant for the automata.
        let least = Limits::default().size();
        let limits = Limits::with_size(limits.size().max(least));
        Purse {
            allowance: Allowance::new(limits),
            limits,
            spelling,
        }
    }

    /// What `work` on the pattern of `owner` gives, or `None` if it cannot be afforded.
    pub fn pay<T>(
        &mut self,
        (text, owner): (&Text, &str),
        diagnostics: &mut Diagnostics,
        work: impl FnOnce(&mut Allowance) -> Result<T, PatternError>,
    ) -> Option<Result<T, PatternError>> {
        if self.allowance.is_spent() {
            return None;
        }
        match work(&mut self.allowance) {
            Err(error) if self.allowance.is_spent() => {
                diagnostics
                    .error(
                        text.span(),
                        format!("{owner} makes the lexer too large to build"),
                    )
                    .note(error.to_string())
                    .help(format!("raise {}", self.spelling.size_limit(self.limits)));
                None
            }
            result => Some(result),
        }
    }

    /// Pays for a pattern of this many bytes that is not parsed as a regex.
    pub fn charge(
        &mut self,
        pattern: (&Text, &str),
        bytes: usize,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        self.pay(pattern, diagnostics, |allowance| allowance.pattern(bytes))?
            .ok()
    }

    /// Whether the later patterns have gone unread.
    pub fn is_empty(&self) -> bool {
        self.allowance.is_spent()
    }
}
