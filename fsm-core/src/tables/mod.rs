//! The table format: the only part of a lexer that exists at run time.
//!
//! The bytes are `fsm`, the format version, and then sections of [`Cells`] in the order in which
//! [`Tables::new`] takes them.
//!
//! **States** are numbered so that what the scanner asks of them is a range test:
//!
//! | From | States |
//! |---|---|
//! | 0 | [`DEAD`] |
//! | 1 | [`DECODE`], which is no state but a note in a column |
//! | 2 | those with no way on |
//! | `first_looping` | those that lead to themselves |
//! | `first_passing` | the rest |
//!
//! The states from `first_tracked` to `end_tracked` lie across that last border. They are the ones
//! in which a failing run can go on without bound after a match.
//!
//! **Columns** are the classes, and the moves are stored column by column: a step is then one load
//! that waits for the state, with no multiplication. In a large table each column is cut off after
//! its last live move, which takes the punctuation out of the keywords' states.
//!
//! A lexer of `str` has one more column, 0, which every byte past ASCII maps to. It holds the dead
//! state where all such characters lead there, the state itself where they all loop, and otherwise
//! `DECODE`: decode the character, and find its column in the trie.
//!
//! **Verdicts** say what it means to stop in a state. With n rules: below n, that rule's token;
//! below 2n, a skip; below 3n, a rule with an [`Effect`]; 3n, no match; above that, a row of
//! `conditionals`, which has a verdict for each context of the next symbol.

mod cells;
pub(crate) mod keywords;
mod lookup;

pub(crate) use cells::Cells;

use crate::ModeChange;
use keywords::Keywords;

#[cfg(feature = "pipeline")]
pub(crate) const MAGIC: [u8; 4] = [b'f', b's', b'm', Tables::FORMAT_VERSION];

pub(crate) const DEAD: usize = 0;
pub(crate) const DECODE: usize = 1;

/// A code point is split into an index into the trie's top, five bits, and four bits.
pub(crate) const MIDDLE_BITS: usize = 5;
pub(crate) const LEAF_BITS: usize = 4;

/// The packed tables of a lexer.
///
/// Damaged tables may give wrong tokens or a panic, but never undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    pub(crate) shape: Shape,
    pub(crate) column_of_byte: &'a [u8; 256],
    /// Where the only start state goes on each byte; nothing if there are several.
    pub(crate) openers: Cells<'a>,
    /// For each looping state, where it goes on each byte.
    pub(crate) loops: Cells<'a>,
    /// Five bytes for each looping state: see [`Tables::stops`].
    pub(crate) stops: &'a [u8],
    /// Where each column starts in `moves`, and the last one ends; nothing if none is cut off.
    pub(crate) column_starts: Cells<'a>,
    pub(crate) moves: Cells<'a>,
    pub(crate) verdicts: Cells<'a>,
    /// For each mode, the start state after each context.
    pub(crate) starts: Cells<'a>,
    /// The context of each column. The last context is the edge of the text.
    pub(crate) contexts: Cells<'a>,
    pub(crate) conditionals: Cells<'a>,
    pub(crate) trie: [Cells<'a>; 3],
    /// Five numbers for each rule, if any has an effect: see [`Tables::effect`].
    pub(crate) effects: Cells<'a>,
    pub(crate) delimiters: &'a [u8],
    pub(crate) keywords: Keywords<'a>,
}

macro_rules! shape {
    ($($(#[$doc:meta])* $field:ident,)*) => {
        /// The first section.
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct Shape {
            $($(#[$doc])* pub(crate) $field: usize,)*
        }

        impl Shape {
            const fn read(cells: Cells) -> Shape {
                let mut taken = 0;
                Shape { $($field: { taken += 1; cells.get(taken - 1) },)* }
            }

            #[cfg(feature = "pipeline")]
            pub(crate) fn numbers(&self) -> Vec<u32> {
                vec![$(self.$field as u32,)*]
            }
        }
    };
}

shape! {
    /// The column of class 0: 1 for `str`, 0 for bytes.
    first_class,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    columns,
    states,
    rules,
    contexts,
    /// The start state if there is only one, else 0.
    only_start,
    /// A skip's state that goes where `only_start` does or nowhere, and leads to no match but skips.
    /// The bytes that lead there from the start can be dropped one by one. A space is one
    /// of them. 1 if there is none.
    blank,
    first_looping,
    first_tracked,
    first_passing,
    end_tracked,
    keyword_host,
    keyword_case,
    keyword_seed,
}

/// A set of bytes that vectors can search for. It has every byte on which a state does not loop,
/// and may have more.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stops {
    pub(crate) bytes: [u8; 3],
    /// And every byte below this, which is at most 128.
    pub(crate) below: u8,
    pub(crate) past_ascii: bool,
}

#[cfg(feature = "pipeline")]
impl Stops {
    pub(crate) fn has(self, byte: u8) -> bool {
        self.bytes.contains(&byte) || byte < self.below || self.past_ascii && !byte.is_ascii()
    }
}

/// What the scanner must do after a rule matches, besides reporting it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effect<'a> {
    pub(crate) skip: bool,
    pub(crate) mode_change: Option<ModeChange>,
    /// The opening and the closing delimiter.
    pub(crate) nested: Option<[&'a [u8]; 2]>,
}

/// The bits of the first number of an effect.
pub(crate) mod flag {
    pub(crate) const SKIP: usize = 1;
    pub(crate) const PUSH: usize = 2;
    pub(crate) const POP: usize = 4;
    pub(crate) const GOTO: usize = 8;
}

impl<'a> Tables<'a> {
    /// The format that this release writes.
    pub const FORMAT_VERSION: u8 = 1;

    /// Reads packed tables, in constant time.
    ///
    /// # Panics
    /// If they are cut short or plainly damaged, or of a format that this release does not read.
    /// Generated code calls this in a constant, so there it is a compile error.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let [b'f', b's', b'm', version, ref sections @ ..] = *bytes else {
            panic!("these are not the tables of a lexer");
        };
        assert!(
            version == Self::FORMAT_VERSION,
            "this lexer was generated in a table format that this version of fsm-lex does not read: \
             update fsm-lex, or generate it again with the `fsm` of the same version"
        );
        let mut sections = sections;
        let rest = &mut sections;
        let shape = Shape::read(Cells::take(rest));
        // The scanner allocates by these.
        assert!(
            shape.states < bytes.len()
                && shape.columns < bytes.len()
                && shape.end_tracked < bytes.len(),
            "the lexer's tables are damaged"
        );
        Tables {
            shape,
            column_of_byte: match Cells::take(rest).bytes.first_chunk() {
                Some(columns) => columns,
                None => panic!("the lexer's tables are damaged"),
            },
            openers: Cells::take(rest),
            loops: Cells::take(rest),
            stops: Cells::take(rest).bytes,
            column_starts: Cells::take(rest),
            moves: Cells::take(rest),
            verdicts: Cells::take(rest),
            starts: Cells::take(rest),
            contexts: Cells::take(rest),
            conditionals: Cells::take(rest),
            trie: [Cells::take(rest), Cells::take(rest), Cells::take(rest)],
            effects: Cells::take(rest),
            delimiters: Cells::take(rest).bytes,
            keywords: Keywords {
                lengths: Cells::take(rest),
                displacements: Cells::take(rest),
                keys: Cells::take(rest).bytes,
                rules: Cells::take(rest),
            },
        }
    }

    /// How many 64-bit words the scanner needs to remember failed runs. Most lexers need 0 or 1.
    #[doc(hidden)]
    pub const fn failure_words(&self) -> usize {
        (self.shape.end_tracked - self.shape.first_tracked).div_ceil(64)
    }

    /// Whether the text is `str`, and not bytes.
    #[inline(always)]
    pub fn is_utf8(&self) -> bool {
        self.shape.first_class != 0
    }
}
