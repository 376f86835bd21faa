//! The wording of `fsm lex --why`.

use std::io::{self, Write};
use std::ops::Range;

use fsm_build::internal::Spec;
use fsm_core::{Contest, Loser, Loss, RuleId};
use serde_json::{Value, json};

use super::quoted;

/// How the rules fared at one token.
pub struct Why<'a> {
    pub spec: &'a Spec,
    pub text: &'a [u8],
    pub span: Range<usize>,
    pub contest: Contest,
}

impl Why<'_> {
    /// Whether a rule that gives a token lost here.
    pub fn beats_a_token(&self) -> bool {
        let gives_token = |it: &Loser| !self.spec.rule_set.rules[it.rule.index()].skip;
        matches!(&self.contest, Contest::Won { losers, .. } if losers.iter().any(gives_token))
    }

    pub fn lines(&self, out: &mut impl Write) -> io::Result<()> {
        let (winner, losers) = match &self.contest {
            Contest::Won { winner, losers } => (*winner, losers),
            Contest::UnderWay(rules) if rules.is_empty() => {
                return writeln!(out, "    no rule starts like this here");
            }
            Contest::UnderWay(rules) => {
                let names: Vec<_> = rules.iter().map(|&rule| self.name(rule)).collect();
                return writeln!(out, "    under way, but not matched: {}", names.join(", "));
            }
        };
        for loser in losers {
            let (own, top) = (self.priority(loser.rule), self.priority(winner));
            write!(out, "    beats {}: ", self.name(loser.rule))?;
            match loser.loss {
                Loss::Shorter => {
                    write!(out, "shorter, {}", quoted(self.matched(loser)))?;
                    if own > top {
                        write!(
                            out,
                            "; length beats its higher priority, {own} against {top}"
                        )?;
                    }
                    writeln!(out)?;
                }
                Loss::LowerPriority => writeln!(out, "lower priority, {own} against {top}")?,
                Loss::Tie => writeln!(out, "equal in length and priority, and means the same")?,
            }
        }
        Ok(())
    }

    pub fn json(&self) -> Value {
        let rule = |rule: RuleId| {
            json!({
                "rule": self.spec.rule_name(rule),
                "pattern": self.spec.rules[rule.index()].written,
                "priority": self.priority(rule),
            })
        };
        let (winner, losers, under_way) = match &self.contest {
            Contest::Won { winner, losers } => (Some(*winner), &losers[..], &[][..]),
            Contest::UnderWay(rules) => (None, &[][..], &rules[..]),
        };
        let lost = losers.iter().map(|loser| {
            let mut value = rule(loser.rule);
            value["end"] = json!(loser.end);
            value["text"] = json!(String::from_utf8_lossy(self.matched(loser)));
            value["reason"] = json!(match loser.loss {
                Loss::Shorter => "shorter",
                Loss::LowerPriority => "priority",
                Loss::Tie => "tie",
            });
            value
        });
        json!({
            "winner": winner.map(rule),
            "lost": Vec::from_iter(lost),
            "under_way": Vec::from_iter(under_way.iter().copied().map(rule)),
        })
    }

    fn matched(&self, loser: &Loser) -> &[u8] {
        &self.text[self.span.start..loser.end]
    }

    fn priority(&self, rule: RuleId) -> usize {
        self.spec.rule_set.rules[rule.index()].priority
    }

    /// A variant may have several rules, so the pattern is part of the name.
    fn name(&self, rule: RuleId) -> String {
        let written = &self.spec.rules[rule.index()].written;
        let mut name = format!("{} `", self.spec.rule_name(rule));
        for c in written.chars() {
            if c.is_control() {
                name.extend(c.escape_debug());
            } else {
                name.push(c);
            }
        }
        name + "`"
    }
}
