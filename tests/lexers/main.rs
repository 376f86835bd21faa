//! Derived lexers, used as a user's crate uses them.

mod adapters;
mod bom;
mod callbacks;
mod differential;
mod features;
mod formats;
mod generics;
mod hygiene;
mod indent;
mod labels;
mod long_texts;
mod longest_match;
mod methods;
mod options;
mod position;
mod promises;
mod python;
mod runtime;
mod soundness;
mod stream;
mod support;
