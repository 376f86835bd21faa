//! The trie of the hashed keywords, which the tokenizing automaton runs beside the lexer's DFA.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use fsm_scan::tables::keywords::CASELESS;

/// The node of the texts that begin no keyword.
pub(super) const NO_PREFIX: usize = 0;
/// The node of the empty text.
pub(super) const ROOT: usize = 1;

#[derive(Default)]
pub(super) struct Node {
    /// The keyword that ends here.
    pub(super) rule: Option<usize>,
    /// A letter of a caseless keyword leads to one node in either case.
    pub(super) children: Vec<(u8, usize)>,
}

/// Takes the text and the rule of each keyword. `None` if there would be more than `most` nodes.
#[inline]
pub(super) fn build(keywords: &[(&[u8], usize)], most: usize) -> Option<Vec<Node>> {
    // For each node, the length of its texts and the keywords that they begin.
    let mut members = alloc::vec![(0, Vec::new()), (0, Vec::from_iter(0..keywords.len()))];
    let mut nodes = Vec::new();
    while let Some((length, these)) = members.get_mut(nodes.len()).map(core::mem::take) {
        let (mut node, mut by_byte) = (Node::default(), BTreeMap::<u8, Vec<usize>>::new());
        for keyword in these {
            let (text, rule) = keywords[keyword];
            let Some(&byte) = text.get(length) else {
                node.rule = Some(rule);
                continue;
            };
            by_byte.entry(byte & !CASELESS).or_default().push(keyword);
            if byte & CASELESS != 0 {
                by_byte
                    .entry((byte & !CASELESS).to_ascii_uppercase())
                    .or_default()
                    .push(keyword);
            }
        }
        let first = members.len();
        for (byte, those) in by_byte {
            let known = members[first..].iter().position(|known| known.1 == those);
            node.children
                .push((byte, known.map_or(members.len(), |index| first + index)));
            members.extend(known.is_none().then_some((length + 1, those)));
        }
        nodes.push(node);
        if members.len() > most {
            return None;
        }
    }
    Some(nodes)
}
