//! What the tokenizing automaton reads: a symbol for each byte of the text.
//!
//! In a lexer of bytes, and for ASCII, the symbol is the byte. The first byte of a longer character
//! is replaced by one that names its class, and the bytes after it leave the state as it is.

use alloc::vec::Vec;

use fsm_scan::tables::Tables;

/// The symbol of the first class past ASCII.
const FIRST_WIDE: usize = 0xc0;

/// The symbol of the classes that have none of their own.
const OTHER: u8 = 0xff;

/// What a symbol stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbol {
    /// A byte, or a character of one byte, in this column of the tables.
    Narrow(usize),
    /// A longer character in this column.
    Wide(usize),
    /// A later byte of a character.
    Continuation,
    /// A character that the scanner must read.
    Other,
}

pub(in crate::buffer) struct Symbols {
    pub(in crate::buffer) tables: &'static Tables<'static>,
    /// The columns of the characters past ASCII.
    wide: Vec<usize>,
    /// For each column, the symbol of its characters past ASCII.
    of_column: Vec<u8>,
}

impl Symbols {
    #[inline]
    pub(in crate::buffer) fn new(tables: &'static Tables<'static>) -> Self {
        let (mut wide, mut of_column) = (Vec::new(), alloc::vec![OTHER; tables.header.columns]);
        let leaves = &tables.trie[2];
        for column in (0..leaves.len()).map(|index| leaves.get(index)) {
            if of_column[column] == OTHER && FIRST_WIDE + wide.len() < OTHER.into() {
                of_column[column] = (FIRST_WIDE + wide.len()) as u8;
                wide.push(column);
            }
        }
        Symbols {
            tables,
            wide,
            of_column,
        }
    }

    #[inline]
    pub(super) fn meaning(&self, symbol: u8) -> Symbol {
        let index = usize::from(symbol);
        match self.wide[..] {
            _ if symbol.is_ascii() || !self.tables.is_utf8() => {
                Symbol::Narrow(self.tables.column_of_byte[index].into())
            }
            _ if index < FIRST_WIDE => Symbol::Continuation,
            [only] => Symbol::Wide(only),
            _ => self
                .wide
                .get(index - FIRST_WIDE)
                .map_or(Symbol::Other, |&it| Symbol::Wide(it)),
        }
    }

    /// Whether every byte can stand as its own symbol.
    #[inline]
    pub(in crate::buffer) fn are_bytes(&self) -> bool {
        self.wide.len() < 2
    }

    /// The symbol of a character past ASCII.
    #[inline]
    pub(in crate::buffer) fn of_code(&self, code: u32) -> u8 {
        self.of_column[self.tables.column_of_code(code)]
    }
}
