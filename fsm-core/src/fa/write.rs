//! Writes an automaton in `.fa` form. Classes are spelled as in a regex, with no space or `#`.

use std::collections::BTreeMap;

use super::EPSILON;
use crate::{CharSet, Dfa, Label, Nfa, StateId, Unit};

/// A transition of a DFA on at most this many letters and digits is written as a line for each.
const MAX_LETTERS: usize = 8;

impl Nfa {
    /// The automaton in `.fa` form, as [`Nfa::from_fa`] reads it.
    ///
    /// ```
    /// use fsm_core::Nfa;
    ///
    /// let text = "start 0\nfinal 1\n0 a 1\n1 eps 0\n";
    /// assert_eq!(Nfa::from_fa(text)?.to_fa(), text);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_fa(&self) -> String {
        let mut text = String::from(match self.unit() {
            Unit::Chars => "",
            Unit::Bytes => "unit bytes\n",
        });
        text += &line("start", self.starts());
        let mut accepting = BTreeMap::from([(Label::ACCEPT, Vec::new())]);
        for state in self.states() {
            if let Some(label) = self.label(state) {
                accepting.entry(label).or_default().push(state);
            }
        }
        for (label, states) in accepting {
            text += &match label {
                Label::ACCEPT => line("final", &states),
                _ => line(&format!("label {}", label.index()), &states),
            };
        }
        for from in self.states() {
            for (set, to) in self.edges(from) {
                let symbol = match set.map(|set| (set, set.ranges())) {
                    None => EPSILON.into(),
                    Some((_, [])) => continue,
                    Some((_, &[(a, b)])) if a == b && a.is_ascii_graphic() && a != '#' => a.into(),
                    Some((set, _)) => regex_atom(set, self.unit()),
                };
                text += &format!("{} {symbol} {}\n", from.index(), to.index());
            }
        }
        text
    }
}

impl Dfa {
    /// The automaton in `.fa` form. Only live states are written, numbered breadth first from 0, so
    /// the empty language has no states.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let pattern = Pattern::regex("ab*", Syntax::default())?;
    /// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
    /// assert_eq!(dfa.to_fa(), "start 0\nfinal 1\n0 a 1\n1 b 1\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[expect(clippy::missing_panics_doc, reason = "a DFA has no ε-transitions")]
    pub fn to_fa(&self) -> String {
        let mut nfa = self.trim().to_nfa();
        for from in nfa.states() {
            let mut lines = Vec::new();
            for (set, to) in nfa.edges(from) {
                let set = set.expect("a DFA has no ε-transitions");
                if set.len() <= MAX_LETTERS && set.chars().all(char::is_alphanumeric) {
                    lines.extend(set.chars().map(|c| (CharSet::single(c), to)));
                } else {
                    lines.push((set.clone(), to));
                }
            }
            lines.sort();
            nfa.states[from.index()].edges.clear();
            for (set, to) in lines {
                nfa.add_edge(from, &set, to);
            }
        }
        nfa.to_fa()
    }
}

fn line(keyword: &str, states: &[StateId]) -> String {
    let numbers = states.iter().map(|state| format!(" {}", state.index()));
    format!("{keyword}{}\n", numbers.collect::<String>())
}

/// A set that is not empty, as a character, an escape or a class of the `regex` crate.
pub(crate) fn regex_atom(set: &CharSet, unit: Unit) -> String {
    let complement = set.complement(unit);
    let negated = (1..set.ranges().len()).contains(&complement.ranges().len());
    let (open, ranges) = match set.ranges() {
        &[(first, last)] if first == last => return escape(first, unit),
        _ if negated => ("[^", complement.ranges()),
        ranges => ("[", ranges),
    };
    let mut text = String::from(open);
    for &(first, last) in ranges {
        text += &escape(first, unit);
        if first != last {
            text.push('-');
            text += &escape(last, unit);
        }
    }
    text + "]"
}

fn escape(c: char, unit: Unit) -> String {
    match c {
        '#' => r"\x23".into(),
        _ if regex_syntax::is_meta_character(c) => format!(r"\{c}"),
        _ if c.is_ascii_graphic() || unit == Unit::Chars && c.is_alphanumeric() => c.into(),
        ..='\u{ff}' => format!(r"\x{:02X}", c as u32),
        _ => format!(r"\x{{{:X}}}", c as u32),
    }
}
