//! The table formats of fsm-lex, and the scanner that reads them.
//!
//! Programs do not depend on this crate. `fsm-lex` and `fsm-core` re-export the few items below;
//! the hidden modules are for those two crates, and change with each release.

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[doc(hidden)]
pub mod captures;
mod ids;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod split;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod vector;

pub use ids::{ModeChange, ModeId, RuleId};
pub use scanner::{MAX_MODE_DEPTH, ScanError};
