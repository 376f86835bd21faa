//! Derived lexers, used as a user's crate uses them.

mod adapters;
mod after;
mod bom;
mod callbacks;
mod captures;
mod delimited;
mod differential;
mod features;
mod formats;
mod generics;
mod hygiene;
mod indent;
mod labels;
mod long_texts;
mod longest_match;
mod look_ahead;
mod methods;
mod options;
mod position;
mod promises;
mod python;
mod runtime;
mod soundness;
mod state;
mod stream;
mod support;
