//! Turns a test of how a text begins into a test of the whole text.

use super::{Node, Pattern, Repeat, Syntax};
use crate::{CharSet, Unit};

impl Pattern {
    /// The pattern of every text.
    pub(crate) fn anything(unit: Unit) -> Pattern {
        Pattern::literal(b"", Syntax::default()).then_anything(unit)
    }

    /// The pattern of the texts that begin with a match of this one.
    pub(crate) fn then_anything(&self, unit: Unit) -> Pattern {
        let mut pattern = self.clone();
        let root = pattern.nodes.len() - 1;
        let symbol = match unit {
            Unit::Chars => Node::Char(CharSet::all(unit)),
            Unit::Bytes => Node::Byte(CharSet::all(unit)),
        };
        let rest = Node::Repeat(Repeat {
            body: root + 1,
            body_can_be_empty: false,
            min: 0,
            max: None,
            lazy: false,
        });
        let whole = Node::Concat(vec![root, root + 2]);
        pattern.nodes.extend([symbol, rest, whole]);
        // Whether there is a match does not depend on which one is preferred.
        pattern.lazy = false;
        pattern
    }
}
