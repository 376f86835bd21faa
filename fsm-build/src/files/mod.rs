//! Whole files: reading them, finding and expanding their lexers, writing the result.
//!
//! The `fsm` command shares these with `build.rs`. They are no part of the public API.

mod decode;
mod depth;
mod edits;
mod expand;
mod find;
mod finding;
mod inner;
pub(crate) mod print;
mod source;
mod undefined;
mod write;

pub use decode::{DecodeError, Encoding, decode};
pub use expand::{Expansion, Formatting, expand, same_code};
pub use find::{Lexer, TokenEnum};
pub use finding::Finding;
pub use source::{Source, UNICODE_LINE, unicode_line};
pub use write::{refuse_overwrite, write_if_changed};
