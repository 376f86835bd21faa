//! The joint alphabet of two lexers.

use std::collections::BTreeMap;

use super::side::NamedLexer;
use crate::{Alphabet, ClassId, StateId};

/// A class of symbols that neither lexer tells apart.
pub(super) struct Symbol {
    pub(super) sample: char,
    pub(super) classes: [ClassId; 2],
    /// The first sample that the assertions of both lexers treat like this one.
    pub(super) context: Option<char>,
}

pub(super) fn joint(sides: [&NamedLexer; 2]) -> Vec<Symbol> {
    let alphabets = sides.map(|side| side.automaton.dfa.alphabet());
    let sets = (alphabets.iter()).flat_map(|it| it.classes().map(|class| it.members(class)));
    let context_of = |symbol| sides.map(|side| side.automaton.contexts.of(symbol));
    let mut contexts = BTreeMap::from([(context_of(None), None)]);
    let samples = Alphabet::new(alphabets[0].unit(), sets).samples();
    let symbols = samples.into_iter().map(|(_, sample)| Symbol {
        sample,
        classes: alphabets.map(|alphabet| alphabet.class_of(sample)),
        context: *contexts
            .entry(context_of(Some(sample)))
            .or_insert(Some(sample)),
    });
    symbols.collect()
}

/// One representative of each look-behind context. `None` is the start of the text.
pub(super) fn contexts(symbols: &[Symbol]) -> Vec<Option<char>> {
    let own = symbols.iter().filter(|it| it.context == Some(it.sample));
    [None].into_iter().chain(own.map(|it| it.context)).collect()
}

/// The states of both lexers after a symbol.
pub(super) fn step(sides: [&NamedLexer; 2], states: [StateId; 2], symbol: &Symbol) -> [StateId; 2] {
    [0, 1].map(|side| {
        sides[side]
            .automaton
            .dfa
            .next(states[side], symbol.classes[side])
    })
}
