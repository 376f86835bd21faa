//! The railroad diagram of a token's own patterns, as inline SVG.
//!
//! The page runs no script, so a diagram is laid out here: once for a wide window, and again for a
//! narrow one if it would not fit there. A sequence that is too long continues on the next row.
//! The style sheet picks the layout, and scales down one that is still too wide.

use std::fmt;

use fsm_build::internal::{Spec, TokenDescription};
use fsm_core::{Inspector, Renderer, RuleId, TreeNode};
use railroad::{
    Choice, Comment, Diagram, Empty, Node, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack,
};

use super::text_box::TextBox;

/// A larger diagram is unreadable. The limit also bounds the recursion of the layout.
const MAX_NODES: usize = 200;

/// Keeps the search short for a language whose diagram would be left out anyway.
const MAX_REGEX_LENGTH: usize = 4000;

/// The widths of the two layouts, in pixels.
const WIDE: i64 = 960;
const NARROW: i64 = 400;

/// The width that the two ends of a diagram take, with its margins.
const ENDS: i64 = 90;
/// The width that the curves of a choice, a loop or a stack take.
const CURVES: i64 = 48;
/// The width between two parts of a sequence.
const GAP: i64 = 10;
/// However deep a part lies, it may be this wide.
const LEAST_ROOM: i64 = 130;

type Rail = Box<dyn Node>;

/// A tree for each way to match a token.
pub struct Figure(Vec<Vec<TreeNode>>);

impl Figure {
    /// `None` if the diagram would be too large.
    pub fn new(
        token: &TokenDescription,
        spec: &Spec,
        inspector: &Inspector,
        renderer: &Renderer,
    ) -> Option<Self> {
        let rendered = |rules: &[RuleId]| {
            let renderer = renderer.clone().max_length(MAX_REGEX_LENGTH);
            renderer.tree(&inspector.matched(rules).ok()?).ok()
        };
        let own = |&id: &RuleId| {
            let pattern = &spec.rule_set.rules[id.index()].pattern;
            (pattern.tree(renderer, MAX_NODES)).or_else(|| rendered(&[id]))
        };
        let fits = |trees: &Vec<Vec<_>>| trees.iter().map(Vec::len).sum::<usize>() <= MAX_NODES;
        let rules = Vec::from_iter(token.rules.iter().map(|rule| rule.id));
        let trees = rules.iter().map(own).collect::<Option<Vec<_>>>();
        let trees = (trees.filter(fits)).or_else(|| Some(vec![rendered(&rules)?]).filter(fits))?;
        let mut distinct = Vec::new();
        for tree in trees {
            if !distinct.contains(&tree) {
                distinct.push(tree);
            }
        }
        Some(Figure(distinct))
    }

    /// The SVG and its width.
    fn layout(&self, room: i64, class: &str) -> (String, i64) {
        let whole = |tree: &Vec<TreeNode>, room| rail(tree, tree.len() - 1, room);
        let root = match &self.0[..] {
            [tree] => whole(tree, room - ENDS),
            trees => {
                let rails = trees.iter().map(|tree| whole(tree, room - ENDS - CURVES));
                Box::new(Choice::from_iter(rails))
            }
        };
        let track: Vec<Rail> = vec![Box::new(SimpleStart), root, Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(track));
        let size = diagram.compute_geometry();
        // With no size of its own, an inline SVG stretches to the width of the page.
        for (name, value) in [
            ("width", size.width.to_string()),
            ("height", size.height.to_string()),
            ("data-layout", class.to_owned()),
        ] {
            diagram.attr(name.to_owned()).or_insert(value);
        }
        (diagram.to_string(), size.width)
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (wide, wide_width) = self.layout(WIDE, "wide");
        let narrow = (wide_width > NARROW).then(|| self.layout(NARROW, "narrow"));
        let narrow = narrow.filter(|&(_, width)| width < wide_width);
        let (narrow, _) = narrow.unwrap_or_default();
        write!(f, "<figure>{narrow}{wide}</figure>")
    }
}

fn rail(tree: &[TreeNode], node: usize, room: i64) -> Rail {
    let room = room.max(LEAST_ROOM);
    let inner = |&node: &usize| rail(tree, node, room - CURVES);
    match &tree[node] {
        TreeNode::Empty => Box::new(Empty),
        TreeNode::Symbol { text, literal } => Box::new(TextBox::new(text, *literal, room)),
        TreeNode::Concat(parts) => rows(parts.iter().map(inner).collect(), room),
        TreeNode::Alternate(parts) => Box::new(Choice::from_iter(parts.iter().map(inner))),
        TreeNode::Repeat { body, min: 0, max } => {
            let loop_width = if *max == Some(1) { 0 } else { CURVES / 2 };
            let body = rail(tree, *body, room - CURVES - loop_width);
            Box::new(Optional::new(rounds(body, 1, *max)))
        }
        TreeNode::Repeat { body, min, max } => rounds(inner(body), *min, *max),
    }
}

/// A sequence, on as many rows as it needs.
fn rows(parts: Vec<Rail>, room: i64) -> Rail {
    let widths = Vec::from_iter(parts.iter().map(|it| it.compute_geometry().width + GAP));
    let widest = widths.iter().copied().fold(0, i64::max);
    // Rows have curves of their own, which may cost more than they save.
    if widths.iter().sum::<i64>() - GAP <= room.max(widest + CURVES) {
        return Box::new(Sequence::new(parts));
    }
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for (part, width) in parts.into_iter().zip(widths) {
        if used > 0 && used + width - GAP > room - CURVES {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            used = 0;
        }
        row.push(part);
        used += width;
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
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
