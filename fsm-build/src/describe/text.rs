//! A [`Description`] as plain text. The alternate form, `{:#}`, has every exact regex and every
//! rule that takes texts; the usual one leaves the long ones out.

use std::fmt::{self, Display, Formatter};

use super::{Description, Sizes, TokenDescription};
use crate::read::printable;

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
        write!(f, "{}", self.name)?;
        if self.label != self.name && !self.summary.starts_with(&self.label) {
            write!(f, " ({})", printable(&self.label))?;
        }
        writeln!(f, ": {}", self.summary)?;
        let mut line = |head: &str, body: &dyn Display| writeln!(f, "  {head:<9} {body}");

        let extent = if self.finite { "finite" } else { "infinite" };
        match self.examples.is_empty() {
            true => line("examples", &"none")?,
            false => line(
                "examples",
                &format_args!("{} ({extent})", self.examples.join(", ")),
            )?,
        }
        match &self.regex {
            Some(regex) if *regex == self.summary => {}
            Some(regex) if whole || regex.len() <= LONGEST_REGEX => line("regex", regex)?,
            Some(regex) => {
                let length = regex.chars().count();
                line(
                    "regex",
                    &format_args!("{length} characters long: name the token to see it"),
                )?;
            }
            None => {}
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
