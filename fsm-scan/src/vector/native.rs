//! For targets with no vector instructions, and where unsafe code is forbidden.

pub use super::Portable as Native;
