//! A rendering as a flat tree, for drawing.

use super::terms::{Symbol, Term, TermId, Terms, layout};
use crate::Unit;

/// A node of a rendering. The numbers are indices of earlier nodes.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TreeNode {
    /// The empty text.
    Empty,
    /// A run of visible characters as they are if `literal`, or else one symbol of a regex.
    Symbol { text: String, literal: bool },
    /// Each in turn.
    Concat(Vec<usize>),
    /// Any one.
    Alternate(Vec<usize>),
    /// From `min` to `max` rounds.
    Repeat {
        body: usize,
        min: u32,
        max: Option<u32>,
    },
}

pub(super) fn flatten(terms: &Terms, root: TermId) -> Vec<TreeNode> {
    let mut nodes = Vec::new();
    let mut finished: Vec<usize> = Vec::new();
    // Each entry is a term, and once its children are under way, where they start in `finished`.
    let mut stack = vec![(vec![root], None)];
    while let Some((run, children)) = stack.pop() {
        let id = run[0];
        let text: Option<String> = run.iter().map(|&id| literal(terms, id)).collect();
        let node = match (text, terms.get(id), children) {
            (Some(text), _, _) => TreeNode::Symbol {
                text,
                literal: true,
            },
            (_, Term::Empty, _) => TreeNode::Empty,
            (_, Term::Letters(_), _) => TreeNode::Symbol {
                text: terms
                    .symbol(id)
                    .map_or_else(String::new, |s| s.text.clone()),
                literal: false,
            },
            (_, term, None) => {
                let is_literal = |&id: &TermId| literal(terms, id).is_some();
                let joins = matches!(term, Term::Concat(_));
                let runs =
                    (terms.children(id)).chunk_by(|a, b| joins && is_literal(a) && is_literal(b));
                stack.push((run, Some(finished.len())));
                stack.extend(runs.rev().map(|run| (run.to_vec(), None)));
                continue;
            }
            (_, Term::Concat(_), Some(first)) if first + 1 == finished.len() => continue,
            (_, Term::Concat(_), Some(first)) => TreeNode::Concat(finished.split_off(first)),
            (_, Term::Alternate(_), Some(first)) => TreeNode::Alternate(finished.split_off(first)),
            (_, Term::Repeat(_, count), Some(first)) => TreeNode::Repeat {
                body: finished.split_off(first)[0],
                min: count.min,
                max: count.max,
            },
        };
        finished.push(nodes.len());
        nodes.push(node);
    }
    nodes
}

/// The text of a term that is one visible character, or a few copies of one.
fn literal(terms: &Terms, id: TermId) -> Option<String> {
    let (body, count) = terms.counted(id);
    let Symbol { set, text, .. } = terms.symbol(body).filter(|symbol| !symbol.has_bytes)?;
    let c = set.chars().next().filter(|_| set.len() == 1)?;
    let visible = c.is_ascii_graphic()
        || (terms.alphabet.unit() == Unit::Chars && c > '~' && text.starts_with(c));
    let copied = layout(terms, body, count).rest.is_none();
    (visible && copied).then(|| c.to_string().repeat(count.min as usize))
}
