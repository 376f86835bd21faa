//! Picks one symbol of each kind that either the NFA or the tables tell apart.

use std::collections::{BTreeSet, HashMap, HashSet};

use fsm_scan::captures::{Captures, Header};
use fsm_scan::tables::{LEAF_BITS, MIDDLE_BITS};

use crate::alphabet::charset::after;
use crate::captures::nfa::TaggedNfa;
use crate::support::limits::Budget;
use crate::{CharSet, Example, LimitError, Unit};

/// A symbol, as the NFA and as the tables see it.
pub(super) struct Symbol {
    pub(super) character: char,
    pub(super) column: usize,
    pub(super) context: Context,
}

/// A neighbour of a position, as the NFA and as the tables see it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// The first symbol that both treat alike. `None` is the edge of the text.
    pub(super) sample: Option<char>,
    pub(super) index: usize,
}

/// Every context of these symbols, and the edge of the text.
pub(super) fn contexts(symbols: &[Symbol], header: &Header) -> Vec<Context> {
    let mut contexts = vec![Context {
        sample: None,
        index: header.contexts - 1,
    }];
    for symbol in symbols {
        if !contexts.contains(&symbol.context) {
            contexts.push(symbol.context);
        }
    }
    contexts
}

/// The symbols at which a column may change. `None` if the tables are for the other unit, or the
/// last block of the trie, which stands for all later ones, has several classes.
pub(super) fn cuts(captures: &Captures, unit: Unit) -> Option<Vec<char>> {
    if !captures.is_empty() && captures.is_utf8() != (unit == Unit::Chars) {
        return None;
    }
    let mut cuts: Vec<char> = ('\0'..='\u{ff}').collect();
    let block = 1 << (MIDDLE_BITS + LEAF_BITS);
    let end = captures.trie[0].len() as u32 * block;
    let mut class = None;
    for code in 0x80..end {
        let before = class.replace(captures.class_of(code));
        if before.is_some() && before != class {
            if code > end - block {
                return None;
            }
            cuts.push(char::from_u32(code).unwrap_or('\u{e000}'));
        }
    }
    Some(cuts)
}

pub(super) fn distinct(
    captures: &Captures,
    header: &Header,
    nfa: &TaggedNfa,
    cuts: &[char],
    budget: &mut Budget,
) -> Result<Vec<Symbol>, LimitError> {
    let (graph, tests) = (&nfa.nfa.graph, &nfa.nfa.tests);
    let tested: Vec<CharSet> = tests.iter().flat_map(|test| test.sets()).collect();
    let mut cuts: BTreeSet<char> = cuts.iter().copied().collect();
    for &(first, last) in graph.sets.iter().chain(&tested).flat_map(CharSet::ranges) {
        cuts.insert(first);
        cuts.extend(after(last));
    }
    let (mut symbols, mut kinds, mut samples) = (Vec::new(), HashSet::new(), HashMap::new());
    for &character in cuts.range(..=graph.unit().last()) {
        budget.read(graph.sets.len() + tested.len())?;
        let text = Example::new(graph.unit(), vec![character]).to_bytes();
        let (column, _) = captures.symbol(header, &text, 0);
        let index = captures.context_ahead(header, &text, 0);
        let among = |sets: &[CharSet]| Vec::from_iter(sets.iter().map(|it| it.contains(character)));
        let sample = *samples.entry((among(&tested), index)).or_insert(character);
        let sample = (!tests.is_empty()).then_some(sample);
        let context = Context { sample, index };
        if kinds.insert((among(&graph.sets), column, context)) {
            symbols.push(Symbol {
                character,
                column,
                context,
            });
        }
    }
    Ok(symbols)
}
