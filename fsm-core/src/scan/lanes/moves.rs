//! How the folded table lies in memory. A step is bound by its loads, so a table of up to about a
//! thousand states has a row for each, indexed by the byte itself. A larger one would leave the cache
//! that way; it has a column for each symbol, which costs one more load.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::filled;

/// The cells of a row. It is no power of two, which would put all rows in the same cache sets.
const ROW: usize = 264;

/// A state's number is where its row starts, in units of this many cells.
const SCALE: usize = 4;

/// Any `u16` indexes a table with no bounds check. The padding's pages are never touched.
const NUMBERS: usize = 1 << 16;

#[derive(Clone)]
pub(super) enum Moves {
    Rows(Box<Rows>),
    /// The cells, and where each byte's column starts in them.
    Columns(Vec<u16>, Box<[u32; 256]>),
}

pub(super) type Rows = [u16; SCALE * NUMBERS + 256];
pub(super) type Column = [u16; NUMBERS];

impl Moves {
    fn has_rows(states: usize) -> bool {
        states * (ROW / SCALE) < NUMBERS - 1
    }

    /// How far apart the numbers of the states are.
    pub(super) fn spacing(states: usize) -> u16 {
        if Self::has_rows(states) {
            (ROW / SCALE) as u16
        } else {
            1
        }
    }

    /// About how many cells it fills.
    pub(super) fn cost(states: usize, symbols: usize) -> usize {
        states * if Self::has_rows(states) { ROW } else { symbols }
    }

    /// From each state's number, and where it goes on each symbol.
    pub(super) fn new<'a>(
        rows: impl ExactSizeIterator<Item = (u16, &'a [u16])>,
        symbol_of: &[u16; 256],
    ) -> Self {
        let states = rows.len();
        if Self::has_rows(states) {
            let mut cells: Box<Rows> = filled(0);
            for (state, row) in rows {
                for (cell, &symbol) in cells[SCALE * usize::from(state)..]
                    .iter_mut()
                    .zip(symbol_of)
                {
                    *cell = row[usize::from(symbol)];
                }
            }
            return Moves::Rows(cells);
        }
        let last = symbol_of
            .iter()
            .max()
            .map_or(0, |&symbol| usize::from(symbol));
        let mut cells = vec![0; last * states + NUMBERS];
        for (state, row) in rows {
            for (symbol, &next) in row.iter().enumerate() {
                cells[symbol * states + usize::from(state)] = next;
            }
        }
        Moves::Columns(
            cells,
            Box::new(symbol_of.map(|symbol| u32::from(symbol) * states as u32)),
        )
    }
}

/// A table that is ready for stepping.
pub(super) trait Step {
    /// The state is at most `u16::MAX`, and so is the result.
    fn step(&self, state: usize, byte: u8) -> usize;
}

impl Step for Rows {
    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        self[SCALE * state + byte as usize] as usize
    }
}

impl Step for [&Column; 256] {
    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        self[byte as usize][state] as usize
    }
}

/// Each byte's column.
pub(super) fn columns<'a>(cells: &'a [u16], starts: &[u32; 256]) -> [&'a Column; 256] {
    core::array::from_fn(|byte| {
        let start = starts[byte] as usize;
        cells[start..start + NUMBERS]
            .first_chunk()
            .expect("a column's cells")
    })
}
