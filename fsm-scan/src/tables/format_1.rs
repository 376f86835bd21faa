//! Reads tables of format 1, which have the same automaton as later ones and no shapes.
//!
//! Generated code reads its tables in a constant, so none of this is in a program. What differs at
//! run time is [`Layout::Format1`].

use super::keywords::{Case, Keywords, Layout};
use super::{Cells, Header, Tables};

/// Where the header has the borders of the states, and the three numbers of the keywords.
const BORDERS: usize = 7;
const KEYWORDS: usize = 11;

pub(super) const fn read<'a>(rest: &mut &'a [u8]) -> Tables<'a> {
    let (numbers, column_of_byte) = (Cells::take(rest), Cells::take(rest));
    // The first transitions, the rows of looping states and their exit bytes repeat the automaton.
    let _ = [Cells::take(rest), Cells::take(rest), Cells::take(rest)];
    let mut tables = Tables::automaton(Header::read(numbers, BORDERS), column_of_byte, rest);
    let _lengths_by_first_byte = Cells::take(rest);
    let (index, keys) = (Cells::take(rest), Cells::take(rest).bytes);
    tables.keywords = Keywords {
        host: numbers.get(KEYWORDS),
        case: Case::new(numbers.get(KEYWORDS + 1)),
        layout: Layout::Format1,
        seed: numbers.get_u32(KEYWORDS + 2),
        index,
        keys,
        rules: Cells::take(rest),
    };
    tables
}
