//! Where a scanner finds its tables, and how it reads them.

use crate::tables::Tables;

/// The tables of one lexer. Generated code implements this for a type of its own, so that in the
/// scanner every width, length and range of its tables is a constant.
pub trait Program: Copy {
    /// How to scan. Code generated in format 1 has no shapes, and keeps this default.
    const PATH: Path = Path::Walk;

    /// Whether the tables may have look-aheads. If not, the code for them is not even compiled.
    const LOOKS_AHEAD: bool = false;

    /// Whether the tables may have closers. If not, the code for them is not even compiled.
    const HAS_CLOSERS: bool = false;

    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// What the scanner returns for each rule, each less than the number of rules. With none, it is
    /// the rule's index.
    #[inline(always)]
    fn codes(&self) -> &[u32] {
        &[]
    }

    /// The code for each entry of the shapes and then each keyword, which spares a load; or nothing.
    #[inline(always)]
    fn shape_codes(&self) -> &[u32] {
        &[]
    }

    /// [`Predecessors::of_rule`](crate::tables::predecessors::Predecessors::of_rule) for the rules
    /// of a code.
    #[inline(always)]
    fn class_after(&self, code: u32) -> usize {
        self.tables().predecessors.of_rule(code as usize)
    }

    /// Never called. Code generated in format 1 defines it.
    fn cache(&self) -> Option<&'static Cache> {
        None
    }

    /// Is told what the scanner does, so that tests can count steps and see which paths ran.
    #[inline(always)]
    fn note(&self, _event: Event) {}
}

/// A way to scan. All give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// A transition for each byte.
    Walk,
    /// By shapes, in arithmetic on 64-bit words.
    Portable,
    /// By shapes, with the target's vector instructions if it has any.
    Native,
}

impl Path {
    /// The quickest path with or without debug assertions. A build with them is usually
    /// unoptimised, and there each vector operation would be a call.
    pub const fn quickest(debug_assertions: bool) -> Path {
        if debug_assertions {
            Path::Walk
        } else {
            Path::Native
        }
    }
}

/// Something that the scanner has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// Read this many bytes, or stepped this many failed runs.
    Steps(usize),
    /// Dropped blanks by a vector search.
    Blanks,
    /// Took a single byte by its shape.
    Single,
    /// Found a token that is one run of bytes by a vector search.
    Run,
    /// Found a quoted token by a vector search.
    Quoted,
    /// Found a word by a vector search.
    Word,
    /// Found that a word is a keyword.
    Keyword,
    /// Passed bytes of a looping state by a vector search.
    Loop,
}

/// Holds nothing. Code generated in format 1 names it.
#[derive(Debug, Default)]
pub struct Cache;

impl Cache {
    /// Holds nothing.
    pub const fn new() -> Self {
        Cache
    }
}

impl Program for &Tables<'_> {
    const PATH: Path = Path::quickest(cfg!(debug_assertions));
    const LOOKS_AHEAD: bool = true;
    const HAS_CLOSERS: bool = true;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
    }
}
