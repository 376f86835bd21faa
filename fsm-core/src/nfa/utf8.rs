//! A set of characters as a small automaton over the bytes of their UTF-8.
//!
//! The UTF-8 sequences of the set form a trie, whose equal subtrees are shared. The cost is about
//! linear in the ranges of the set. For `[aé]`, the start reads 61 to the end, or C3 to a node that
//! reads A9 to the end.

use std::collections::{BTreeMap, HashMap};

use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::CharSet;

/// The edges of each node: a set of bytes, and an earlier node. Node 0 is the end, and the last
/// node is the start. No two nodes have the same edges.
pub(super) fn fragment(set: &CharSet) -> Vec<Edges> {
    let ranges = set.ranges().iter();
    let sequences: Vec<_> = ranges
        .flat_map(|&(a, b)| Utf8Sequences::new(a, b))
        .collect();
    let mut nodes = HashMap::from([(Edges::new(), 0)]);
    let start = edges(&sequences, 0, &mut nodes);
    let mut ordered = vec![Edges::new(); nodes.len()];
    for (edges, index) in nodes {
        ordered[index] = edges;
    }
    ordered.push(start);
    ordered
}

pub(super) type Edges = Vec<(CharSet, usize)>;

/// The edges that read byte `depth` of sequences whose earlier bytes agree. The recursion is at
/// most four deep.
fn edges(sequences: &[Utf8Sequence], depth: usize, nodes: &mut HashMap<Edges, usize>) -> Edges {
    let range = |sequence: &Utf8Sequence| sequence.as_slice()[depth];
    let mut bytes_to: BTreeMap<usize, CharSet> = BTreeMap::new();
    for group in sequences.chunk_by(|a, b| range(a) == range(b)) {
        let mut target = 0;
        if depth + 1 < group[0].len() {
            let rest = edges(group, depth + 1, nodes);
            let fresh = nodes.len();
            target = *nodes.entry(rest).or_insert(fresh);
        }
        let Utf8Range { start, end } = range(&group[0]);
        bytes_to
            .entry(target)
            .or_default()
            .push(start.into(), end.into());
    }
    bytes_to
        .into_iter()
        .map(|(target, bytes)| (bytes, target))
        .collect()
}
