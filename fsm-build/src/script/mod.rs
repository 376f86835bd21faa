//! The `build.rs` API: a file or a [`Builder`] goes in, Rust with no derive left in it comes out.

mod builder;
mod cargo;
mod generate;
mod report;

pub use builder::{Builder, Rule};
pub use generate::{Options, generate};
pub use report::{LexerReport, Report};
