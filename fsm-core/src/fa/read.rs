//! Reads a `.fa` file. States are numbered from 0, in the order of the file's numbers.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::{EPSILON, VERSION};
use crate::nfa::SetId;
use crate::{CharSet, Label, Nfa, Pattern, Syntax, Unit};

/// What is wrong with a `.fa` file.
///
/// ```
/// let error = fsm_core::Nfa::from_fa("start 0\n0 ab 1").unwrap_err();
/// assert_eq!(error.line(), Some(2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FaError {
    line: Option<usize>,
    message: String,
}

impl FaError {
    /// The number of the line at fault, counted from 1, or `None` if no single line is.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for FaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for FaError {}

impl Nfa {
    /// Reads an automaton in `.fa` form. The lowest state number becomes state 0, and so on.
    ///
    /// ```
    /// use fsm_core::{Limits, Nfa};
    ///
    /// let nfa = Nfa::from_fa("start 0\nfinal 1\n0 [0-9] 1\n1 eps 0  # again")?;
    /// assert!(nfa.determinize(Limits::default())?.accepts("2026"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is not a valid `.fa` file. The error names the line at fault, if there is
    /// one.
    pub fn from_fa(text: &str) -> Result<Nfa, FaError> {
        let mut file = File::new(Unit::Chars);
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        for (line, number) in text.lines().flat_map(|line| line.split('\r')).zip(1..) {
            let line = line.split('#').next().unwrap_or(line);
            let words: Vec<_> = line.split_ascii_whitespace().collect();
            let line = Some(number);
            file.read(&words)
                .map_err(|message| FaError { line, message })?;
        }
        file.into_nfa()
    }
}

/// A state number of any size: its length without leading zeros, and those digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Number<'a>(usize, &'a str);

impl<'a> Number<'a> {
    fn parse(word: &'a str) -> Result<Self, String> {
        if !word.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(format!("expected a state number, found {word:?}"));
        }
        let digits = word.trim_start_matches('0');
        Ok(Number(digits.len(), digits))
    }
}

struct File<'a> {
    /// Holds the unit and the sets until the states are known.
    nfa: Nfa,
    symbols: BTreeMap<&'a str, SetId>,
    starts: Option<Vec<Number<'a>>>,
    labels: BTreeMap<Number<'a>, Label>,
    edges: Vec<(Number<'a>, Option<SetId>, Number<'a>)>,
}

impl<'a> File<'a> {
    fn new(unit: Unit) -> Self {
        File {
            nfa: Nfa::new(unit),
            symbols: BTreeMap::new(),
            starts: None,
            labels: BTreeMap::new(),
            edges: Vec::new(),
        }
    }

    fn read(&mut self, words: &[&'a str]) -> Result<(), String> {
        match *words {
            [] | ["version", VERSION] => {}
            ["version", other] => {
                return Err(format!(
                    "version {other:?} is unknown; this program reads version {VERSION}"
                ));
            }
            ["unit", _] if !self.edges.is_empty() => {
                return Err("`unit` must come before the transitions".into());
            }
            ["unit", "chars"] => self.nfa = Nfa::new(Unit::Chars),
            ["unit", "bytes"] => self.nfa = Nfa::new(Unit::Bytes),
            ["unit", ..] => return Err("expected `unit chars` or `unit bytes`".into()),
            ["start", ref states @ ..] => {
                let starts = self.starts.get_or_insert_default();
                for state in states {
                    starts.push(Number::parse(state)?);
                }
            }
            ["final", ref states @ ..] => self.accept(Label::ACCEPT, states)?,
            ["label", label, ref states @ ..] => {
                let bad = |_| format!("expected a label from 0 to {}, found {label:?}", u32::MAX);
                self.accept(Label(label.parse().map_err(bad)?), states)?;
            }
            [from, symbol, to] => {
                let (from, to) = (Number::parse(from)?, Number::parse(to)?);
                let on = self.symbol(symbol)?;
                self.edges.push((from, on, to));
            }
            _ => {
                return Err(r"expected `start S..`, `final F..` or `FROM SYMBOL TO`; as symbols, a space is \x20 and # is \x23".into());
            }
        }
        Ok(())
    }

    fn accept(&mut self, label: Label, states: &[&'a str]) -> Result<(), String> {
        for state in states {
            let old = self.labels.insert(Number::parse(state)?, label);
            if old.is_some_and(|old| old != label) {
                return Err(format!("state {state} has two labels"));
            }
        }
        Ok(())
    }

    fn symbol(&mut self, word: &'a str) -> Result<Option<SetId>, String> {
        if word != EPSILON && !self.symbols.contains_key(word) {
            let set = parse_set(word, self.nfa.unit())?;
            self.symbols.insert(word, self.nfa.intern(&set));
        }
        Ok(self.symbols.get(word).copied())
    }

    fn into_nfa(self) -> Result<Nfa, FaError> {
        let starts = self.starts.ok_or_else(|| FaError {
            line: None,
            message: "there is no `start` line".into(),
        })?;
        let mut nfa = self.nfa;
        let ends = self.edges.iter().flat_map(|(from, _, to)| [from, to]);
        let numbers = starts.iter().chain(self.labels.keys()).chain(ends);
        let numbers: BTreeSet<_> = numbers.collect();
        let ids: BTreeMap<_, _> = numbers.into_iter().map(|n| (n, nfa.add_state())).collect();
        for start in &starts {
            nfa.add_start(ids[start]);
        }
        for (state, &label) in &self.labels {
            nfa.set_label(ids[state], Some(label));
        }
        for (from, on, to) in &self.edges {
            nfa.link(ids[from], *on, ids[to]);
        }
        Ok(nfa)
    }
}

fn parse_set(word: &str, unit: Unit) -> Result<CharSet, String> {
    let mut chars = word.chars();
    match (chars.next(), chars.next()) {
        (Some(c), None) if unit == Unit::Chars || c.is_ascii() => Ok(CharSet::single(c)),
        (Some(_), None) => Err(format!(r"{word:?} is not a byte; write a byte as \xHH")),
        (Some('[' | '\\'), _) => {
            let pattern = Pattern::regex(word, Syntax::default().unicode(unit == Unit::Chars));
            let pattern = pattern.map_err(|error| format!("bad symbol `{word}`: {error}"))?;
            let set = pattern.single_character(unit);
            set.ok_or_else(|| format!("`{word}` does not match exactly one symbol"))
        }
        _ => Err(format!(
            "expected one character, an escape, a [class] or `{EPSILON}`, found {word:?}"
        )),
    }
}
