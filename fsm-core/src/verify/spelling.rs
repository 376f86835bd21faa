//! Follows a text for as long as it starts a hashed keyword, so that the real look-up can be asked.
//! A look-up compares the whole text with a keyword, so no other text can be found.

use std::collections::HashSet;

use super::symbols::Symbol;
use crate::Tables;

#[derive(Clone, Default)]
pub(super) struct Spelling {
    /// As the scanner meets it.
    text: Vec<u8>,
    /// As the table holds it.
    folded: Vec<u8>,
    last: char,
}

pub(super) fn prefixes<'a>(tables: &'a Tables) -> HashSet<&'a [u8]> {
    let keywords = tables.keyword_list();
    keywords
        .flat_map(|(text, _)| (1..=text.len()).map(|length| &text[..length]))
        .collect()
}

impl Spelling {
    /// Spellings with one key are not both tried. Each letter is, in each of its cases, with each
    /// case of the first, which the look-up also filters by.
    pub(super) fn key(&self) -> (Vec<u8>, Option<u8>, char) {
        (self.folded.clone(), self.text.first().copied(), self.last)
    }

    pub(super) fn then(
        &self,
        tables: &Tables,
        symbol: &Symbol,
        prefixes: &HashSet<&[u8]>,
    ) -> Option<Self> {
        let folded = [&self.folded[..], &[tables.keyword_byte(symbol.value)?]].concat();
        prefixes.contains(&folded[..]).then(|| Spelling {
            text: [&self.text[..], &symbol.bytes].concat(),
            folded,
            last: symbol.value,
        })
    }

    pub(super) fn look_up(&self, tables: &Tables, verdict: usize) -> usize {
        tables.keyword_or(verdict, &self.text, 0, self.text.len())
    }
}
