//! A pattern as it was parsed, as a tree for drawing.
//!
//! Adjacent characters are joined: `0x[0-9]+` is the literal `0x` and a repeat of a class, and
//! `[iI][fF]` is the one symbol `(?i)if`.

use super::{Node, Pattern};
use crate::{CharSet, Renderer, TreeNode, Unit};

/// How a node can join its neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Letter {
    Exact(char),
    AnyCase(char),
}

impl Pattern {
    /// The nodes, with children before parents and the root last. `None` if there would be more
    /// than `most`, or if a lazy repeat makes the pattern match less than its tree shows.
    #[doc(hidden)]
    pub fn tree(&self, renderer: &Renderer, most: usize) -> Option<Vec<TreeNode>> {
        if self.lazy {
            return None;
        }
        let mut tree = Tree {
            pattern: self,
            renderer,
            nodes: Vec::new(),
            most,
        };
        tree.add(&[self.nodes.len() - 1])?;
        Some(tree.nodes)
    }

    /// The one text that the pattern spells, and whether it may be in any case.
    #[doc(hidden)]
    pub fn word(&self) -> Option<(String, bool)> {
        let nodes = self.sequence(self.nodes.len() - 1).into_iter();
        let letters: Vec<_> = nodes.map(|node| self.letter(node)).collect::<Option<_>>()?;
        let any_case = letters.iter().any(|it| matches!(it, Letter::AnyCase(_)));
        let word = letters.iter().map(|&letter| match letter {
            Letter::Exact(c) if any_case && c.is_alphabetic() => None,
            Letter::Exact(c) | Letter::AnyCase(c) => Some(c),
        });
        Some((word.collect::<Option<_>>()?, any_case))
    }

    fn letter(&self, node: usize) -> Option<Letter> {
        let (set, is_unicode) = match &self.nodes[node] {
            Node::Char(set) => (set, true),
            Node::Byte(set) => (set, false),
            _ => return None,
        };
        let first = set.chars().next()?;
        if set.len() == 1 {
            let is_visible = first.is_ascii_graphic() || is_unicode && first.is_alphanumeric();
            return is_visible.then_some(Letter::Exact(first));
        }
        let lower = first.to_ascii_lowercase();
        // Unicode folds the Kelvin sign to `k`, and the long s to `s`.
        let is_spelling = |c| matches!((lower, c), ('k', '\u{212A}') | ('s', 'ſ'));
        let others = CharSet::from_iter(set.chars().take(4).filter(|&c| !is_spelling(c)));
        let is_pair = first != lower && others == CharSet::from_iter([first, lower]);
        is_pair.then_some(Letter::AnyCase(lower))
    }

    /// The parts of a concatenation, and of those directly inside it.
    fn sequence(&self, node: usize) -> Vec<usize> {
        match &self.nodes[node] {
            Node::Concat(parts) => parts.iter().flat_map(|&it| self.sequence(it)).collect(),
            _ => vec![node],
        }
    }
}

struct Tree<'a> {
    pattern: &'a Pattern,
    renderer: &'a Renderer,
    nodes: Vec<TreeNode>,
    most: usize,
}

impl Tree<'_> {
    /// Adds one node of the pattern, or a run of letters. The parser's limit on nesting bounds the
    /// recursion.
    fn add(&mut self, run: &[usize]) -> Option<usize> {
        let pattern = self.pattern;
        let symbol = |text, literal| TreeNode::Symbol { text, literal };
        let letters = || run.iter().filter_map(|&node| pattern.letter(node));
        let word = || letters().map(|(Letter::Exact(c) | Letter::AnyCase(c))| c);
        let node = match (letters().next(), &pattern.nodes[run[0]]) {
            (Some(Letter::Exact(_)), _) => symbol(word().collect(), true),
            _ if run.len() > 1 => symbol("(?i)".chars().chain(word()).collect(), false),
            (_, Node::Char(set)) => symbol(self.renderer.class(set, Unit::Chars), false),
            (_, Node::Byte(set)) => symbol(self.renderer.class(set, Unit::Bytes), false),
            (_, Node::Look(look)) => symbol(look.to_string(), false),
            (_, Node::Concat(_)) => {
                let joins = |&a: &usize, &b: &usize| {
                    matches!(
                        (pattern.letter(a), pattern.letter(b)),
                        (Some(Letter::Exact(_)), Some(Letter::Exact(_)))
                            | (Some(Letter::AnyCase(_)), Some(Letter::AnyCase(_)))
                    )
                };
                let parts = pattern.sequence(run[0]);
                let parts = parts.chunk_by(joins).map(|run| self.add(run));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                match parts[..] {
                    [] => TreeNode::Empty,
                    [only] => return Some(only),
                    _ => TreeNode::Concat(parts),
                }
            }
            (_, Node::Alternate(parts)) => {
                let parts = parts.iter().map(|&part| self.add(&[part]));
                TreeNode::Alternate(parts.collect::<Option<_>>()?)
            }
            (_, Node::Repeat(repeat)) => TreeNode::Repeat {
                body: self.add(&[repeat.body])?,
                min: repeat.min,
                max: repeat.max,
            },
        };
        self.nodes.push(node);
        (self.nodes.len() <= self.most).then(|| self.nodes.len() - 1)
    }
}
