//! Finds the texts that two tied rules both match, and an `except` option that would end the tie.

use fsm_core::{Inspector, Renderer, RuleId};

use crate::spec::Spec;

/// The longest regex that is shown in a message.
const LONGEST: usize = 300;

pub(super) struct Overlap {
    /// The texts that both rules match, as a regex; or examples, where that is too long.
    pub(super) note: String,
    /// An option to paste, and the rule that takes it.
    pub(super) fix: Option<(String, RuleId)>,
}

impl Overlap {
    /// `rules` are the two as compiled, and `in_spec` maps them to those of the enum.
    pub(super) fn new(
        spec: &Spec,
        (inspector, renderer): &(Inspector, Renderer),
        rules: [RuleId; 2],
        in_spec: impl Fn(RuleId) -> RuleId,
    ) -> Option<Self> {
        let shared = inspector.overlap(rules[0], rules[1]).ok()?;
        let Ok(rendering) = renderer.clone().max_length(LONGEST).render(&shared) else {
            let examples: Vec<_> = shared.examples(3).iter().map(ToString::to_string).collect();
            let note = format!(
                "their overlap is too long to show; it has {}",
                examples.join(", ")
            );
            return Some(Overlap { note, fix: None });
        };
        // Taking the overlap from a rule that has nothing else would leave it matching nothing.
        let has_more = |&rule: &RuleId| inspector.matched(&[rule]).is_ok_and(|all| all != shared);
        let fix = rules
            .into_iter()
            .rev()
            .find(has_more)
            .map(in_spec)
            .map(|rule| {
                // A rule's `ignore(case)` covers its `except` too.
                let exact = if spec.rules[rule.index()].ignores_case {
                    "(?-i)"
                } else {
                    ""
                };
                let literal = rust_string(&format!("{exact}{}", rendering.regex));
                (format!("except = {literal}"), rule)
            });
        let note = format!("they overlap on {}", rendering.regex);
        Some(Overlap { note, fix })
    }
}

/// A literal for a text that has no control characters, raw if it needs to be.
fn rust_string(text: &str) -> String {
    if !text.contains(['\\', '"']) {
        return format!("\"{text}\"");
    }
    let after_quotes = text.split('"').skip(1);
    let hashes = after_quotes
        .map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len())
        .max();
    let hashes = "#".repeat(hashes.unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
