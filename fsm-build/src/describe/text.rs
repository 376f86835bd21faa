//! A [`Description`] as plain text. The alternate form, `{:#}`, has every exact regex and every
//! rule that takes texts; the usual one leaves the long ones out.

use std::fmt::{self, Display, Formatter};

use super::summary::{LINE, width};
use super::{Description, RuleDescription, Sizes, TokenDescription};
use crate::read::printable;
use crate::spec::quoted;

const LONGEST_REGEX: usize = 100;
const MOST_TAKERS: usize = 8;

impl Display for Description {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for token in self.tokens.iter().chain(&self.skips) {
            token.fmt(f)?;
            writeln!(f)?;
        }
        for end in &self.end_tokens {
            write!(f, "{}: the end of the text", end.name)?;
            for condition in &end.conditions {
                write!(f, "; {condition}")?;
            }
            writeln!(f, "\n")?;
        }
        writeln!(f, "{}: {}", self.name, self.sizes)
    }
}

impl Display for Sizes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} classes; {} NFA states, {} DFA states, {} minimal states over {} classes; {} bytes of tables",
            self.classes,
            self.nfa_states,
            self.dfa_states,
            self.minimal_states,
            self.minimal_classes,
            self.table_bytes,
        )
    }
}

impl Display for TokenDescription {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let whole = f.alternate();
        let (name, label, summary) = (&self.name, printable(&self.label), &self.summary);
        let is_literal = |rule: &RuleDescription| quoted(rule.written.as_bytes()) == self.label;
        let has_label = self.label != *name
            && !summary.starts_with(&self.label)
            && !self.rules.iter().any(is_literal);
        let labelled = format!("{name} ({label}): {summary}");
        let label_fits = width(&labelled) <= LINE;
        match has_label && label_fits {
            true => writeln!(f, "{labelled}")?,
            false => writeln!(f, "{name}: {summary}")?,
        }
        let mut line = |head: &str, body: &dyn Display| writeln!(f, "  {head:<9} {body}");

        match &self.regex {
            Some(regex) if regex == summary => {}
            Some(regex) if whole || width(regex) <= LONGEST_REGEX => line("regex", regex)?,
            Some(regex) => line(
                "regex",
                &format_args!("{} characters long: name the token to see it", width(regex)),
            )?,
            None if self.runs_on || self.examples.is_empty() => {}
            None => line("regex", &"too long to show")?,
        }
        if has_label && !label_fits {
            line("label", &label)?;
        }
        let extent = if self.finite { "finite" } else { "infinite" };
        match self.examples.is_empty() {
            true => line("examples", &"none")?,
            false => line(
                "examples",
                &format_args!("{} ({extent})", self.examples.join(", ")),
            )?,
        }
        for rule in &self.rules {
            let conditions = rule
                .conditions
                .iter()
                .map(|condition| format!("; {condition}"));
            let (written, conditions) = (printable(&rule.written), conditions.collect::<String>());
            let (priority, origin) = (rule.priority, &rule.priority_origin);
            line(
                "rule",
                &format_args!("`{written}`, priority {priority} ({origin}){conditions}"),
            )?;
        }
        if !self.taken_by.is_empty() {
            let shown = if whole { usize::MAX } else { MOST_TAKERS };
            let takers = self.taken_by.iter().take(shown);
            let mut takers: Vec<_> = takers
                .map(|it| format!("{} ({})", it.name, it.example))
                .collect();
            if takers.len() < self.taken_by.len() {
                takers.push(format!("and {} more", self.taken_by.len() - takers.len()));
            }
            line("loses to", &takers.join(", "))?;
        }
        line("backs up", &self.back_up)
    }
}
