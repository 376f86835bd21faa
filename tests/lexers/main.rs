//! Derived lexers, used as a user's crate uses them.

mod callbacks;
mod differential;
mod features;
mod generics;
mod hygiene;
mod labels;
mod longest_match;
mod methods;
mod options;
mod runtime;
mod stream;
mod support;
