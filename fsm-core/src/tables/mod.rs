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

pub(crate) use cells::Cells;

use crate::{ModeChange, ModeId};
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
    /// If they are cut short or plainly damaged, or of a format that this release does not read. Generated code calls
    /// this in a constant, so there it is a compile error.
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

    #[inline(always)]
    pub(crate) fn next(&self, state: usize, column: usize) -> usize {
        if self.column_starts.bytes.is_empty() {
            return self.moves.get(column * self.shape.states + state);
        }
        let cell = self.column_starts.get(column) + state;
        if cell < self.column_starts.get(column + 1) {
            self.moves.get(cell)
        } else {
            DEAD
        }
    }

    #[inline(always)]
    pub(crate) fn next_on_byte(&self, state: usize, byte: u8) -> usize {
        self.next(state, self.column_of_byte[byte as usize] as usize)
    }

    /// Where a start state goes on a byte.
    #[inline(always)]
    pub(crate) fn opener(&self, start: usize, byte: u8) -> usize {
        match self.shape.only_start {
            DEAD => self.next_on_byte(start, byte),
            _ => self.openers.get(byte as usize),
        }
    }

    /// Where a looping state goes, by byte.
    #[inline(always)]
    pub(crate) fn loop_row(&self, state: usize) -> Cells<'a> {
        let Cells { bytes, width } = self.loops;
        let first = (state - self.shape.first_looping) * 256 * width;
        let bytes = &bytes[first..first + 256 * width];
        Cells { bytes, width }
    }

    /// The last byte is 0 where no [`Stops`] fit, 1 where they do, and 2 with the bytes past ASCII.
    #[inline(always)]
    pub(crate) fn stops(&self, state: usize) -> Option<Stops> {
        match self.stops[5 * (state - self.shape.first_looping)..] {
            [a, b, c, below, kind @ (1..), ..] => Some(Stops {
                bytes: [a, b, c],
                below: below.min(0x80),
                past_ascii: kind > 1,
            }),
            _ => None,
        }
    }

    /// Where a token starts at this offset.
    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, text: &[u8], at: usize) -> usize {
        match (self.shape.only_start, self.shape.contexts) {
            (DEAD, 1) => self.starts.get(mode.index()),
            (DEAD, _) => self.start_after(mode, self.column_before(text, at)),
            (only, _) => only,
        }
    }

    /// `None` is the start of the text.
    #[inline(always)]
    pub(crate) fn start_after(&self, mode: ModeId, column: Option<usize>) -> usize {
        self.starts
            .get(mode.index() * self.shape.contexts + self.context(column))
    }

    #[inline(always)]
    fn column_before(&self, text: &[u8], at: usize) -> Option<usize> {
        let mut first = at.checked_sub(1)?;
        while self.is_utf8() && text[first] & 0xc0 == 0x80 && first > at.saturating_sub(4) {
            first -= 1;
        }
        Some(self.symbol(text, first).0)
    }

    #[inline(always)]
    fn context(&self, column: Option<usize>) -> usize {
        match column {
            Some(column) if self.shape.contexts > 1 => self.contexts.get(column),
            _ => self.shape.contexts - 1,
        }
    }

    /// The column of the symbol at an offset inside the text, and the offset after that symbol.
    #[inline(always)]
    pub(crate) fn symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        let first = text[at] as usize;
        if first < 0x80 || !self.is_utf8() {
            return (self.column_of_byte[first] as usize, at + 1);
        }
        let tail = |byte: u8| (byte & 0x3f) as usize;
        let (code, length) = match text[at + 1..] {
            [b, ..] if first < 0xe0 => ((first & 0x1f) << 6 | tail(b), 2),
            [b, c, ..] if first < 0xf0 => ((first & 0xf) << 12 | tail(b) << 6 | tail(c), 3),
            [b, c, d, ..] => (
                (first & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d),
                4,
            ),
            _ => (char::REPLACEMENT_CHARACTER as usize, 1),
        };
        (self.column_of_code(code), at + length)
    }

    /// Only for a code point past ASCII.
    #[inline(always)]
    pub(crate) fn column_of_code(&self, code: usize) -> usize {
        self.trie[2].get(self.leaf_of_code(code) + code % (1 << LEAF_BITS))
    }

    /// Where a code point's leaf starts. The top is cut off where the rest would repeat its last entry.
    #[inline(always)]
    pub(crate) fn leaf_of_code(&self, code: usize) -> usize {
        let [top, middles, _] = &self.trie;
        let middle = top.get((code >> (MIDDLE_BITS + LEAF_BITS)).min(top.len() - 1));
        middles.get((middle << MIDDLE_BITS) + (code >> LEAF_BITS) % (1 << MIDDLE_BITS)) << LEAF_BITS
    }

    /// The verdict of a state that does not accept.
    #[inline(always)]
    pub(crate) fn no_match(&self) -> usize {
        3 * self.shape.rules
    }

    /// The verdict of a state, if it accepts before this column or at the end of the text.
    #[inline(always)]
    pub(crate) fn accepted(&self, state: usize, ahead: Option<usize>) -> Option<usize> {
        let mut verdict = self.verdicts.get(state);
        if verdict > self.no_match() {
            let row = verdict - self.no_match() - 1;
            verdict = self
                .conditionals
                .get(row * self.shape.contexts + self.context(ahead));
        }
        if verdict < self.no_match() {
            Some(verdict)
        } else {
            None
        }
    }

    /// Whether more text could change what stopping in this state means.
    #[inline(always)]
    pub(crate) fn is_unsettled(&self, state: usize) -> bool {
        state >= self.shape.first_looping || self.verdicts.get(state) > self.no_match()
    }

    /// The numbers are the flags, the mode, and three offsets that bound the two delimiters.
    #[inline(always)]
    pub(crate) fn effect(&self, rule: usize) -> Effect<'a> {
        let number = |index: usize| self.effects.get(5 * rule + index);
        let mode = ModeId(number(1) as u8);
        let [open, close] = [2, 3].map(|index| &self.delimiters[number(index)..number(index + 1)]);
        Effect {
            skip: number(0) & flag::SKIP != 0,
            mode_change: match number(0) & (flag::PUSH | flag::POP | flag::GOTO) {
                flag::PUSH => Some(ModeChange::Push(mode)),
                flag::POP => Some(ModeChange::Pop),
                flag::GOTO => Some(ModeChange::Goto(mode)),
                _ => None,
            },
            nested: (!close.is_empty()).then_some([open, close]),
        }
    }

    /// The rule of a verdict that has an effect. In a lexer with none, the code for them drops out.
    #[inline(always)]
    pub(crate) fn rule_with_effect(&self, verdict: usize) -> Option<usize> {
        if self.effects.bytes.is_empty() {
            return None;
        }
        verdict.checked_sub(2 * self.shape.rules)
    }
}
