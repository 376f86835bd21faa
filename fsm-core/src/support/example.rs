//! Texts that show a finding or a difference.

use std::fmt::{self, Write};

use crate::Unit;

/// A text found in an automaton. It displays in double quotes, with Rust's escapes.
///
/// ```
/// # use fsm_core::*;
/// # let dfa = |regex| {
/// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
/// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
/// # };
/// let text = dfa(r"a\n+").shortest_text().unwrap();
/// assert_eq!(text.to_bytes(), b"a\n");
/// assert_eq!(text.to_string(), r#""a\n""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Example {
    unit: Unit,
    symbols: Vec<char>,
}

impl Example {
    /// The text of these symbols.
    pub fn new(unit: Unit, symbols: Vec<char>) -> Self {
        Example { unit, symbols }
    }

    /// Its characters, or its bytes as characters.
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }

    /// The text as a scanner reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        match self.unit {
            Unit::Chars => self.symbols.iter().collect::<String>().into_bytes(),
            Unit::Bytes => self.symbols.iter().map(|&c| c as u8).collect(),
        }
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for &c in &self.symbols {
            match (c, self.unit) {
                ('\'', _) => f.write_char(c)?,
                (_, Unit::Bytes) => write!(f, "{}", (c as u8).escape_ascii())?,
                (_, Unit::Chars) => write!(f, "{}", c.escape_debug())?,
            }
        }
        f.write_char('"')
    }
}
