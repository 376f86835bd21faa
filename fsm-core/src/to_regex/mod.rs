//! Converts an automaton to a regex: `eliminate` removes its states one by one, and `render` makes
//! the result readable.

pub(crate) mod eliminate;
pub(crate) mod render;
