//! Operations on languages, and decisions about them with shortest witnesses.
//!
//! Boolean operations work on DFAs, whose classes are first made common. The regular operations
//! work on NFAs, whose edges carry their own sets.

mod boolean;
mod convert;
mod decisions;
#[cfg(feature = "compile")]
mod pump;
mod regular;
mod tidy;

pub use decisions::{Overlap, Relation};
#[cfg(feature = "compile")]
pub use pump::{Extent, Pump};
