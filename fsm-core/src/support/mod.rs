//! Small types that every stage uses.

pub(crate) mod example;
pub(crate) mod ids;
pub(crate) mod limits;
pub(crate) mod sort;
