//! Turns token enums into lexers: reads the attributes, checks the rules and writes Rust.
//!
//! The derive of `fsm-lex`, build scripts and the `fsm` command all go through this crate, so they
//! give the same tables and the same messages.

#![cfg_attr(docsrs, feature(doc_cfg))]

mod analyze;
mod check;
mod describe;
mod diagnostic;
mod emit;

#[cfg(feature = "script")]
mod error;
#[cfg(feature = "script")]
#[doc(hidden)]
pub mod files;
mod read;
#[cfg(feature = "script")]
mod script;
mod spec;

pub use describe::{Description, EndDescription, RuleDescription, Sizes, Taker, TokenDescription};
pub use fsm_core::{BackUp, Minimizer};
#[cfg(feature = "script")]
pub use {
    error::{Error, Message},
    script::*,
};

/// What the derive and the `fsm` command are built on. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::analyze::{Analysis, Method, analyze, derive};
    pub use crate::describe::{Description, RuleDescription, Sizes, Taker, TokenDescription};
    pub use crate::describe::{describe, describe_some};
    pub use crate::diagnostic::{Diagnostic, Severity};
    pub use crate::read::nearest;
    pub use crate::spec::{Dialect, Form, RuleSource, Signature, Spec, Variant, VariantId};

    /// Another name for [`Dialect`].
    pub type Spelling = Dialect;
}
