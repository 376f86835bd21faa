//! One symbol for each way in which the NFA and the tables can treat a symbol.
//!
//! Every code point goes through the scanner's own decoder and trie, so none is taken on trust.

use std::collections::{BTreeSet, HashSet};

use fsm_scan::tables::Tables;

use crate::{CharSet, RuleNfa, Unit};

pub(super) struct Symbol {
    pub(super) value: char,
    /// The symbol's bytes, as the scanner reads them.
    pub(super) bytes: Vec<u8>,
    pub(super) column: usize,
}

/// An NFA, and that of its look-aheads if it has any.
pub(super) fn with_look_aheads(nfa: &RuleNfa) -> impl Iterator<Item = &RuleNfa> {
    let look_aheads = nfa.look_aheads.iter().map(|it| &it.nfa);
    [nfa].into_iter().chain(look_aheads)
}

/// The sets on which the assertions of an NFA and of its look-aheads depend.
pub(super) fn tested_sets(nfa: &RuleNfa) -> Vec<CharSet> {
    let tests = with_look_aheads(nfa).flat_map(|it| &it.tests);
    tests.flat_map(|test| test.sets()).collect()
}

pub(super) fn distinct(tables: &Tables, nfa: &RuleNfa) -> Vec<Symbol> {
    let symbol = |value: char, bytes: &[u8]| Symbol {
        value,
        bytes: bytes.to_vec(),
        column: tables.symbol(bytes, 0).0,
    };
    let last_alone = if nfa.graph.unit() == Unit::Bytes {
        u8::MAX
    } else {
        0x7f
    };
    // Letters first, so that the texts that are found read well.
    let alone = (b'a'..=last_alone).chain(b' '..b'a').chain(0..b' ');
    let mut symbols: Vec<_> = alone.map(|byte| symbol(byte.into(), &[byte])).collect();
    if nfa.graph.unit() == Unit::Bytes {
        return symbols;
    }

    let tested = tested_sets(nfa);
    let sets = with_look_aheads(nfa)
        .flat_map(|it| &it.graph.sets)
        .chain(&tested);
    let sets: Vec<&CharSet> = sets
        .filter(|set| set.ranges().iter().any(|r| !r.1.is_ascii()))
        .collect();
    let ranges = sets.iter().flat_map(|set| set.ranges());
    let mut cuts: BTreeSet<u32> = ranges
        .flat_map(|&(a, b)| [a as u32, b as u32 + 1])
        .collect();
    cuts.retain(|&cut| cut > 0x80);
    cuts.insert(char::MAX as u32 + 1);

    let mut seen = HashSet::new();
    let mut first = 0x80;
    for end in cuts {
        let mut memberships: Option<Vec<bool>> = None;
        let mut previous = None;
        for value in (first..end).filter_map(char::from_u32) {
            let mut buffer = [0; 4];
            let bytes = value.encode_utf8(&mut buffer).as_bytes();
            let mut reading = (tables.symbol(bytes, 0).0, [0; 4]);
            for (kind, &byte) in reading.1.iter_mut().zip(bytes) {
                *kind = 1 + usize::from(tables.column_of_byte[usize::from(byte)]);
            }
            if previous.replace(reading) != Some(reading) {
                let memberships = memberships
                    .get_or_insert_with(|| sets.iter().map(|set| set.contains(value)).collect());
                if seen.insert((memberships.clone(), reading)) {
                    symbols.push(symbol(value, bytes));
                }
            }
        }
        first = end;
    }
    symbols
}
