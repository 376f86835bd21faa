//! The railroad diagram of a language, as inline SVG.

use std::{fmt, mem};

use fsm_core::{Dfa, Renderer, TreeNode};
use railroad::{
    Choice, Comment, Diagram, Empty, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Terminal,
};

use crate::render::class_label;

/// A larger diagram is unreadable. The limit also bounds the recursion of the layout.
const MAX_NODES: usize = 200;

/// Keeps the search short for a language whose diagram would be left out anyway.
const MAX_REGEX_LENGTH: usize = 4000;

type Rail = Box<dyn Node>;

/// Why there is no diagram.
pub enum LeftOut {
    NoText,
    TooLarge,
}

impl fmt::Display for LeftOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LeftOut::NoText => "it has no text to show",
            LeftOut::TooLarge => "it would be too large to read",
        })
    }
}

pub fn draw(renderer: &Renderer, language: &Dfa) -> Result<String, LeftOut> {
    if language.examples(1).is_empty() {
        return Err(LeftOut::NoText);
    }
    let tree = renderer.clone().max_length(MAX_REGEX_LENGTH).tree(language);
    let tree = tree.ok().filter(|tree| tree.len() <= MAX_NODES);
    let mut rails: Vec<Rail> = Vec::new();
    for node in tree.ok_or(LeftOut::TooLarge)? {
        let rail = rail(node, &mut rails);
        rails.push(rail);
    }
    let root = rails.pop().ok_or(LeftOut::NoText)?;
    let track: Vec<Rail> = vec![Box::new(SimpleStart), root, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(track));
    // With no size of its own, an inline SVG stretches to the width of the page.
    for (name, size) in [("width", diagram.width()), ("height", diagram.height())] {
        diagram.attr(name.to_owned()).or_insert(size.to_string());
    }
    Ok(diagram.to_string())
}

/// Takes the node's children out of `earlier`.
fn rail(node: TreeNode, earlier: &mut [Rail]) -> Rail {
    let mut take = |index: usize| mem::replace(&mut earlier[index], Box::new(Empty));
    match node {
        TreeNode::Empty => Box::new(Empty),
        TreeNode::Symbol {
            text,
            literal: true,
        } => Box::new(Terminal::new(text)),
        TreeNode::Symbol { text, .. } => Box::new(NonTerminal::new(class_label(text))),
        TreeNode::Concat(parts) => Box::new(Sequence::from_iter(parts.into_iter().map(take))),
        TreeNode::Alternate(parts) => Box::new(Choice::from_iter(parts.into_iter().map(take))),
        TreeNode::Repeat { body, min: 0, max } => {
            Box::new(Optional::new(rounds(take(body), 1, max)))
        }
        TreeNode::Repeat { body, min, max } => rounds(take(body), min, max),
    }
}

/// A loop that is passed at least once.
fn rounds(body: Rail, min: u32, max: Option<u32>) -> Rail {
    let times = match (min, max) {
        (1, Some(1)) => return body,
        (1, None) => return Box::new(Repeat::new(body, Empty)),
        (_, None) => format!("{min} or more times"),
        (_, Some(max)) if max == min => format!("{min} times"),
        (_, Some(max)) => format!("{min} to {max} times"),
    };
    Box::new(Repeat::new(body, Comment::new(times)))
}
