//! What the runner and the sides agree on.
//!
//! A side is a list of [`Case`]s, and the runner pairs cases by scenario and language. Nothing
//! here names a lexer library, so a side may run any function that feeds a [`Sink`].

use std::ops::Range;

/// The rules that a text is lexed with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Rust,
    C,
    Json,
    Sql,
    Python,
}

/// One scenario with one lexer: the same loop, compiled for each sink. It starts a new lexer for
/// each of the texts that it is given.
pub struct Case {
    pub scenario: &'static str,
    pub language: Language,
    pub digest: fn(&[&str]) -> Digest,
    pub trace: fn(&[&str]) -> Trace,
}

/// The kind of an error token. Other kinds are the positions of the variants in their enum.
pub const ERROR: u64 = u16::MAX as u64;

/// Where a scenario puts its tokens.
pub trait Sink: Default {
    fn push(&mut self, kind: u64, span: Range<usize>);

    /// Takes tokens that the scenario has already stored.
    fn push_stored(&mut self, tokens: impl DoubleEndedIterator<Item = (u64, Range<usize>)>) {
        tokens.for_each(|(kind, span)| self.push(kind, span));
    }
}

/// The sink that is timed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest(u64);

impl Sink for Digest {
    #[inline(always)]
    fn push(&mut self, kind: u64, span: Range<usize>) {
        let token = kind ^ ((span.start as u64) << 16) ^ ((span.end as u64) << 40);
        // Only a rotation and an addition wait for the token before, so the hash is never the
        // bottleneck of a quick lexer.
        self.0 = self.0.rotate_left(5).wrapping_add(token);
    }

    /// Storing them was the work to be timed, so only the last is hashed.
    #[inline(always)]
    fn push_stored(&mut self, mut tokens: impl DoubleEndedIterator<Item = (u64, Range<usize>)>) {
        if let Some((kind, span)) = tokens.next_back() {
            self.push(kind, span);
        }
    }
}

/// The sink that is compared: every token's kind and span.
#[derive(Default)]
pub struct Trace(pub Vec<(u64, Range<usize>)>);

impl Sink for Trace {
    fn push(&mut self, kind: u64, span: Range<usize>) {
        self.0.push((kind, span));
    }
}

/// Three arrays of items, starts and ends, and a way to fill them.
pub trait Arrays {
    /// Replaces the tokens with those of this text, and keeps the memory.
    fn fill(&mut self, text: &str);

    fn trace(&self) -> Trace;

    /// The bytes of the arrays that are in use.
    fn bytes(&self) -> usize;
}
