//! Contexts: what assertions can see of the symbol on one side of a position.
//!
//! If the only assertion is `\b`, there are three contexts: word characters, other characters, and
//! the edge (the start or the end) of the text.

use crate::nfa::rule_nfa::Test;
use crate::{Alphabet, CharSet, Unit};

/// A partition of the symbols into contexts that no test distinguishes, with the edge of the text
/// as the last context. If there are no tests, one context holds every symbol and the edge.
#[derive(Clone, Debug)]
pub(crate) struct Contexts {
    alphabet: Alphabet,
    /// A symbol of each context. `None` is the edge.
    pub(crate) samples: Vec<Option<char>>,
}

impl Contexts {
    pub(crate) fn new(unit: Unit, tests: &[Test], sets: &[CharSet]) -> Self {
        let alphabet = Alphabet::new(unit, sets);
        let mut samples = Vec::new();
        if !tests.is_empty() {
            samples.extend(alphabet.classes().map(|class| Some(alphabet.sample(class))));
        }
        samples.push(None);
        Contexts { alphabet, samples }
    }

    pub(crate) fn count(&self) -> usize {
        self.samples.len()
    }

    pub(crate) fn of(&self, symbol: Option<char>) -> usize {
        symbol.map_or(self.count() - 1, |c| self.alphabet.class_of(c).index())
    }

    /// The symbols of a context other than the edge.
    pub(crate) fn symbols(&self, context: usize) -> Option<&CharSet> {
        let sample = self.samples[context]?;
        Some(self.alphabet.members(self.alphabet.class_of(sample)))
    }

    /// The context of each class of a finer alphabet.
    pub(crate) fn of_classes(&self, alphabet: &Alphabet) -> Vec<usize> {
        let first = |class| alphabet.members(class).ranges()[0].0;
        alphabet
            .classes()
            .map(|class| self.of(Some(first(class))))
            .collect()
    }
}
