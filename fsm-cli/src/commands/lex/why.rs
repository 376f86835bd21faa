//! The wording of `fsm lex --why`.

use std::io::{self, Write};

use fsm_build::internal::Spec;
use fsm_core::{Account, Condition, Contest, Loser, Loss, Rejection, RuleId};
use serde_json::{Value, json};

use super::{quoted, quoted_start};
use crate::render::printable;

/// How the rules fared at one token.
pub struct Why<'a> {
    pub spec: &'a Spec,
    pub text: &'a [u8],
    /// Where the token starts.
    pub at: usize,
    pub account: Account,
}

impl Why<'_> {
    /// Whether a rule of this mode that gives a token lost here.
    pub fn beats_a_token(&self) -> bool {
        let Contest::Won { losers, .. } = &self.account.contest else {
            return false;
        };
        let rejections = self.account.rejections.iter();
        let rejected = rejections.filter(|it| it.condition != Condition::Mode);
        let mut rules = (losers.iter().map(|it| it.rule)).chain(rejected.map(|it| it.rule));
        rules.any(|rule| !self.spec.rule_set.rules[rule.index()].skip)
    }

    /// A sentence for each match that a look-ahead rejected.
    pub fn failed_look_aheads(&self) -> Vec<String> {
        let rejections = self.account.rejections.iter();
        let failed = rejections.filter(|it| it.condition == Condition::LookAhead);
        failed.map(|it| self.rejection(it)).collect()
    }

    pub fn lines(&self, out: &mut impl Write) -> io::Result<()> {
        let rejections = &self.account.rejections;
        match &self.account.contest {
            Contest::Won { winner, losers } => self.losers(out, *winner, losers)?,
            Contest::UnderWay(rules) if rules.is_empty() && rejections.is_empty() => {
                writeln!(out, "    no rule starts like this here")?;
            }
            Contest::UnderWay(rules) => {
                let is_rejected = |rule| rejections.iter().any(|it| it.rule == rule);
                let rules = rules.iter().filter(|&&rule| !is_rejected(rule));
                let names: Vec<_> = rules.map(|&rule| self.name(rule)).collect();
                if !names.is_empty() {
                    writeln!(out, "    under way, but not matched: {}", names.join(", "))?;
                }
            }
        }
        (rejections.iter()).try_for_each(|it| writeln!(out, "    {}", self.rejection(it)))
    }

    fn rejection(&self, rejection: &Rejection) -> String {
        let rule = &self.spec.rule_set.rules[rejection.rule.index()];
        let reason = match rejection.condition {
            Condition::Mode => format!("applies only {}", self.spec.mode_words(Some(&rule.modes))),
            Condition::After => {
                let words = format!(
                    "applies {}",
                    self.spec.after_words(&rule.after).join(" and ")
                );
                words.replacen("applies not", "does not apply", 1)
            }
            Condition::Except => "its `except` matches that too".to_owned(),
            Condition::And => "its `and` does not match that".to_owned(),
            Condition::LookAhead => {
                let words = self.spec.look_ahead_words(rejection.rule);
                format!("its look-ahead fails: {}", words.join(" and "))
            }
        };
        let name = self.name(rejection.rule);
        let text = quoted_start(&self.text[self.at..rejection.end]);
        format!("{name} matches {text}, but {reason}")
    }

    fn losers(&self, out: &mut impl Write, winner: RuleId, losers: &[Loser]) -> io::Result<()> {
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
        let (winner, losers, under_way) = match &self.account.contest {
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
        let rejected = self.account.rejections.iter().map(|rejection| {
            let mut value = rule(rejection.rule);
            value["end"] = json!(rejection.end);
            value["reason"] = json!(match rejection.condition {
                Condition::Mode => "mode",
                Condition::After => "after",
                Condition::Except => "except",
                Condition::And => "and",
                Condition::LookAhead => "look_ahead",
            });
            value
        });
        json!({
            "rejected": Vec::from_iter(rejected),
            "winner": winner.map(rule),
            "lost": Vec::from_iter(lost),
            "under_way": Vec::from_iter(under_way.iter().copied().map(rule)),
        })
    }

    fn matched(&self, loser: &Loser) -> &[u8] {
        &self.text[self.at..loser.end]
    }

    fn priority(&self, rule: RuleId) -> usize {
        self.spec.rule_set.rules[rule.index()].priority
    }

    /// A variant may have several rules, so the pattern is part of the name.
    fn name(&self, rule: RuleId) -> String {
        let written = &self.spec.rules[rule.index()].written;
        format!("{} `{}`", self.spec.rule_name(rule), printable(written))
    }
}
