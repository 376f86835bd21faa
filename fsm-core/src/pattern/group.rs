//! The named groups of a pattern.
//!
//! A group is not a node, but names the node that it encloses. So the automata of a lexer are the
//! same whether or not its groups have names.

use super::Node;

/// A named group, such as `(?<unit>px|em)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Its name.
    pub name: String,
    /// Whether a match may leave it out: it is inside one of several alternatives, or inside a
    /// repeat whose least count is 0.
    pub is_optional: bool,
    /// The node that it encloses. A group under `{0}` has none.
    pub(crate) node: Option<usize>,
}

/// The groups that have these names and capture indexes. `captured` has the node of each index.
pub(super) fn locate(
    names: &[(String, u32)],
    captured: &[Option<usize>],
    nodes: &[Node],
) -> Vec<Group> {
    let mut groups = Vec::new();
    if names.is_empty() {
        return groups;
    }
    let mut is_required = vec![false; nodes.len()];
    is_required[nodes.len() - 1] = true;
    for index in (0..nodes.len()).rev() {
        match &nodes[index] {
            Node::Concat(parts) => {
                for &part in parts {
                    is_required[part] = is_required[index];
                }
            }
            Node::Repeat(repeat) if repeat.min > 0 => is_required[repeat.body] = is_required[index],
            _ => {}
        }
    }
    for (name, index) in names {
        let node = *captured.get(*index as usize).unwrap_or(&None);
        groups.push(Group {
            name: name.clone(),
            is_optional: !matches!(node, Some(node) if is_required[node]),
            node,
        });
    }
    groups
}
