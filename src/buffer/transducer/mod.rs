//! The tokenizing automaton: a DFA over a whole text, whose states say where the tokens are.
//!
//! Where the lexer's DFA would stop, this one goes on as from the start state, into a copy of the
//! next state that has the flag `BEGINS`. The state before that says what the lexeme was. It backs up
//! over one byte by itself, with the flag `BEGAN`. Any other lexeme that the scanner would not simply
//! take, such as an error or a match with a callback, ends in a state with the flag `RESCAN`.
//!
//! After every boundary the automaton is where it would be at the start of a text. So any two runs
//! that share a boundary agree from there on, and so does the scanner, in the main mode.
//!
//! It is built at run time, so that only programs that use a `TokenBuffer` pay for it. Each state has
//! a row with a cell for each byte, and a transition is one load.

mod build;
mod keywords;
mod symbols;
mod trie;

use alloc::boxed::Box;

use keywords::HashedKeywords;
pub(super) use keywords::{LookUp, look_up_in};
pub(super) use symbols::Symbols;

/// A state is where its row starts, in units of this many cells.
const SCALE: usize = 4;

/// How far apart the states are, less their flags. A row has room to start at any value of those.
const SPACING: usize = 80;

/// The cells after a row's transitions: the code of its lexeme, that lexeme's class for `after`, and
/// whether it may be one of the [`HashedKeywords`].
const CODE: usize = 256;
const CLASS: usize = 257;
const HOST: usize = 258;

/// Any `u16` indexes the cells with no check. The pages past the last row are never touched.
const CELLS: usize = SCALE * (1 << 16) + HOST + 1;

pub(super) struct Transducer {
    cells: Box<[u16; CELLS]>,
    pub(super) symbols: Symbols,
    /// The keywords, unless they are states.
    pub(super) keywords: Option<HashedKeywords>,
    /// The state at the start of a lexeme.
    pub(super) start: u16,
}

/// The transitions alone, which a loop can keep in a register.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a>(&'a [u16; CELLS]);

impl Transducer {
    #[inline(always)]
    pub(super) fn rows(&self) -> Rows<'_> {
        Rows(&self.cells)
    }
}

impl Rows<'_> {
    #[inline(always)]
    pub(super) fn next(self, state: usize, symbol: u8) -> usize {
        self.0[usize::from(symbol)..][SCALE * state].into()
    }

    /// The code of the token that ends in this state.
    #[inline(always)]
    pub(super) fn code(self, state: u16) -> u32 {
        self.0[SCALE * usize::from(state) + CODE].into()
    }

    /// The class of that token, as the token before.
    #[inline(always)]
    pub(super) fn class(self, state: u16) -> u32 {
        self.0[SCALE * usize::from(state) + CLASS].into()
    }

    #[inline(always)]
    fn is_host(self, state: u16) -> bool {
        self.0[SCALE * usize::from(state) + HOST] != 0
    }
}

/// Unlike `Box::new`, this never has the array on the stack, and touches no page of it if it is zeros.
#[inline]
pub(super) fn filled<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    match alloc::vec![value; N].into_boxed_slice().try_into() {
        Ok(array) => array,
        Err(_) => unreachable!(),
    }
}
