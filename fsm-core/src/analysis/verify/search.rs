//! A breadth-first search that remembers the text by which it first reached each node.

use std::collections::HashSet;
use std::hash::Hash;

/// `Start` describes where a text begins.
pub(super) struct Search<Node, Start> {
    nodes: Vec<(Node, Origin<Start>)>,
    seen: HashSet<Node>,
    done: usize,
}

enum Origin<Start> {
    Start(Start),
    After(usize, char),
}

impl<Node, Start> Default for Search<Node, Start> {
    fn default() -> Self {
        Search {
            nodes: Vec::new(),
            seen: HashSet::new(),
            done: 0,
        }
    }
}

impl<Node: Clone + Eq + Hash, Start: Copy> Search<Node, Start> {
    pub(super) fn start(&mut self, node: Node, start: Start) {
        self.insert(node, Origin::Start(start));
    }

    /// Adds the node that a symbol leads to from the node of index `parent`.
    pub(super) fn add(&mut self, node: Node, parent: usize, symbol: char) {
        self.insert(node, Origin::After(parent, symbol));
    }

    fn insert(&mut self, node: Node, origin: Origin<Start>) {
        if !self.seen.contains(&node) {
            self.seen.insert(node.clone());
            self.nodes.push((node, origin));
        }
    }

    /// The next node to expand, and its index.
    pub(super) fn pop(&mut self) -> Option<(usize, Node)> {
        let node = self.nodes.get(self.done)?.0.clone();
        self.done += 1;
        Some((self.done - 1, node))
    }

    /// A shortest text that reaches the node of this index, and where that text begins.
    pub(super) fn path(&self, mut index: usize) -> (Start, Vec<char>) {
        let mut symbols = Vec::new();
        loop {
            match self.nodes[index].1 {
                Origin::Start(start) => {
                    symbols.reverse();
                    return (start, symbols);
                }
                Origin::After(parent, symbol) => {
                    symbols.push(symbol);
                    index = parent;
                }
            }
        }
    }
}
