//! The table format: the only part of a lexer that exists at run time.
//!
//! The bytes are `fsm`, the format version, and then sections of [`Cells`]. They are the
//! [`Header`], the automaton, the [`Keywords`] and the [`Shapes`], in the order in which
//! [`Tables::new`] takes them. A lexer that has [`Predecessors`], [`LookAheads`] or [`Closers`] has
//! the sections of all three after those.
//!
//! **States** are numbered so that what the scanner asks of them is a range test:
//!
//! ```text
//!   0      1        2 ..             first_looping ..       first_passing ..       states
//! | DEAD | DECODE | no transitions | lead to themselves   | the rest             |
//!                                              |     tracked        |
//!                                         first_tracked        end_tracked
//! ```
//!
//! The tracked states are those in which a run can go on without bound after a match, and still
//! fail. The scanner remembers such runs, to stay linear.
//!
//! **Columns** are the classes of symbols, and the transitions are stored column by column: a step
//! is then one load that waits for the state, with no multiplication. In a large table each column
//! is cut off after its last live transition.
//!
//! A lexer of `str` has one more column, 0, which every byte past ASCII maps to. It holds the dead
//! state where all such characters lead there, the state itself where they all loop, and otherwise
//! `DECODE`: decode the character, and find its column in the trie.
//!
//! **Outcomes** say what it means to stop in a state. With n rules:
//!
//! | Outcome | Meaning |
//! |---|---|
//! | r | Rule r gives a token |
//! | n + r | Rule r is skipped |
//! | 2n + r | Rule r has an [`Effect`] |
//! | 3n | No rule matches |
//! | 3n + 1 + i | Row i of `conditionals` has the outcome for each context of the next symbol, or a [choice](look_aheads) |

mod cells;
pub(crate) mod characters;
pub mod closers;
mod format_1;
pub mod keywords;
pub mod look_aheads;
mod lookup;
pub mod predecessors;
pub mod shapes;

pub use cells::Cells;

use crate::ModeChange;
use crate::captures::Captures;
use closers::Closers;
use keywords::Keywords;
use look_aheads::LookAheads;
use predecessors::Predecessors;
use shapes::Shapes;

/// The first bytes of tables in the current format.
pub const MAGIC: [u8; 4] = [b'f', b's', b'm', Tables::FORMAT_VERSION];

/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The state that accepts nothing and is never left.
pub const DEAD: usize = 0;
/// Not a state: the transition depends on the whole character that this byte starts.
pub const DECODE: usize = 1;

/// A code point is split into an index into the trie's top, this many bits, and [`LEAF_BITS`].
pub const MIDDLE_BITS: usize = 5;
/// The bits of a code point that index a leaf of the trie.
pub const LEAF_BITS: usize = 4;

/// A view of the packed tables of a lexer.
///
/// Damaged tables may give wrong tokens or a panic, but never undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    pub header: Header,
    pub column_of_byte: &'a [u8; 256],
    /// Where each column starts in `transitions`, and the last one ends. Empty if none is cut off.
    pub column_starts: Cells<'a>,
    pub transitions: Cells<'a>,
    pub outcomes: Cells<'a>,
    /// For each start condition, the start state after each context. The start conditions are the
    /// modes, and within each the classes of the token before.
    pub starts: Cells<'a>,
    /// The context of each column. The last context is the edge of the text.
    pub contexts: Cells<'a>,
    pub conditionals: Cells<'a>,
    pub trie: [Cells<'a>; 3],
    /// Five numbers for each rule, if any has an effect: see [`Tables::effect`].
    pub effects: Cells<'a>,
    pub delimiters: &'a [u8],
    pub keywords: Keywords<'a>,
    pub shapes: Shapes<'a>,
    pub predecessors: Predecessors<'a>,
    pub look_aheads: LookAheads<'a>,
    pub closers: Closers<'a>,
}

/// The first section: the sizes, and the borders between the ranges of states.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The column of class 0: 1 for `str`, 0 for bytes.
    pub first_class: usize,
    pub columns: usize,
    pub states: usize,
    pub rules: usize,
    pub contexts: usize,
    /// The start state if there is only one, else [`DEAD`].
    pub only_start: usize,
    pub first_looping: usize,
    pub first_tracked: usize,
    pub first_passing: usize,
    pub end_tracked: usize,
    /// Whether a [`BYTE_ORDER_MARK`] at the start of the text is dropped.
    pub bom: bool,
}

impl Header {
    /// The borders are the four numbers from the index `borders`.
    const fn read(cells: Cells, borders: usize) -> Header {
        Header {
            first_class: cells.get(0),
            columns: cells.get(1),
            states: cells.get(2),
            rules: cells.get(3),
            contexts: cells.get(4),
            only_start: cells.get(5),
            first_looping: cells.get(borders),
            first_tracked: cells.get(borders + 1),
            first_passing: cells.get(borders + 2),
            end_tracked: cells.get(borders + 3),
            bom: false,
        }
    }

    /// The numbers of its section.
    pub fn numbers(&self) -> [usize; 11] {
        [
            self.first_class,
            self.columns,
            self.states,
            self.rules,
            self.contexts,
            self.only_start,
            self.first_looping,
            self.first_tracked,
            self.first_passing,
            self.end_tracked,
            self.bom.into(),
        ]
    }
}

/// What the scanner must do after a rule matches, besides reporting it.
#[derive(Clone, Copy, Debug)]
pub struct Effect<'a> {
    pub skip: bool,
    pub mode_change: Option<ModeChange>,
    /// The opening and the closing delimiter.
    pub nested: Option<[&'a [u8]; 2]>,
}

/// The bits of the first number of an effect.
pub mod flag {
    pub const SKIP: usize = 1;
    pub const PUSH: usize = 2;
    pub const POP: usize = 4;
    pub const GOTO: usize = 8;
}

impl<'a> Tables<'a> {
    /// The format that this release writes.
    pub const FORMAT_VERSION: u8 = 2;

    /// Reads packed tables, in constant time.
    ///
    /// # Panics
    /// If they are cut short or plainly damaged, or of a format that this release does not read.
    /// Generated code calls this in a constant, so there it is a compile error.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let [b'f', b's', b'm', version, ref sections @ ..] = *bytes else {
            panic!("these are not the tables of a lexer");
        };
        let mut sections = sections;
        let rest = &mut sections;
        let tables = match version {
            1 => format_1::read(rest),
            Self::FORMAT_VERSION => {
                let numbers = Cells::take(rest);
                let mut header = Header::read(numbers, 6);
                header.bom = numbers.get(10) != 0;
                let mut tables = Self::automaton(header, Cells::take(rest), rest);
                tables.keywords = Keywords::read(rest);
                tables.shapes = Shapes::read(rest);
                if !rest.is_empty() {
                    tables.take_optional(rest);
                }
                tables
            }
            _ => panic!(
                "this lexer was generated in a table format that this version of fsm-lex does not \
                 read: update fsm-lex, or generate it again with the `fsm` of the same version"
            ),
        };
        // Callers allocate memory by these sizes, so they must be plausible.
        let header = &tables.header;
        assert!(
            header.states < bytes.len()
                && header.columns < bytes.len()
                && header.end_tracked < bytes.len(),
            "the lexer's tables are damaged"
        );
        tables
    }

    /// Takes the sections that all formats have off `rest`.
    const fn automaton(header: Header, column_of_byte: Cells<'a>, rest: &mut &'a [u8]) -> Self {
        Tables {
            header,
            column_of_byte: column_of_byte.array(),
            column_starts: Cells::take(rest),
            transitions: Cells::take(rest),
            outcomes: Cells::take(rest),
            starts: Cells::take(rest),
            contexts: Cells::take(rest),
            conditionals: Cells::take(rest),
            trie: [Cells::take(rest), Cells::take(rest), Cells::take(rest)],
            effects: Cells::take(rest),
            delimiters: Cells::take(rest).bytes,
            keywords: Keywords::NONE,
            shapes: Shapes::NONE,
            predecessors: Predecessors(Cells::EMPTY),
            look_aheads: LookAheads {
                choices: Cells::EMPTY,
                starts: Cells::EMPTY,
                transitions: Cells::EMPTY,
                at_end: Cells::EMPTY,
            },
            closers: Closers {
                records: Cells::EMPTY,
                texts: &[],
                openers: Captures::new(&[]),
            },
        }
    }

    /// Takes the sections that only some lexers have off `rest`.
    const fn take_optional(&mut self, rest: &mut &'a [u8]) {
        self.predecessors = Predecessors(Cells::take(rest));
        self.look_aheads = LookAheads {
            choices: Cells::take(rest),
            starts: Cells::take(rest),
            transitions: Cells::take(rest),
            at_end: Cells::take(rest),
        };
        self.closers = Closers {
            records: Cells::take(rest),
            texts: Cells::take(rest).bytes,
            openers: Captures::new(Cells::take(rest).bytes),
        };
    }

    /// How many 64-bit words hold a bit for each tracked state, and three for each state of the
    /// look-aheads. Most lexers need 0 or 1.
    #[inline(always)]
    pub const fn failure_words(&self) -> usize {
        let tracked = self.header.end_tracked - self.header.first_tracked;
        (tracked + 3 * self.look_aheads.at_end.len()).div_ceil(64)
    }

    /// How many entries the shapes have, and keywords.
    pub const fn shape_count(&self) -> usize {
        self.shapes.rules.len() + self.keywords.rules.len()
    }

    /// Whether the text is `str`, and not bytes.
    #[inline(always)]
    pub fn is_utf8(&self) -> bool {
        self.header.first_class != 0
    }
}
