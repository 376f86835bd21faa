//! The fast path through a token, by its [shape](crate::tables::shapes).
//!
//! What a token costs is mostly mispredicted branches. A loop over bytes mispredicts where each run
//! ends, and a trie of keywords at each letter. Here a vector finds the end of a run, a hash finds
//! a keyword, and a lone space is passed by arithmetic. That leaves about one branch for a token,
//! on the shape of its first byte.

use super::{Bits, Code, Event, Modes, Program, Scanner};
use crate::tables::keywords::Key;
use crate::tables::shapes::{GROUPS, NO_SHAPE, tag};
use crate::vector::{BLOCK, Ranges, Vector, run_end};

impl<M: Modes, B: Bits> Scanner<M, B> {
    /// Drops blanks, and takes the next token if it has a shape. The error is where a token of no
    /// shape starts, or the end of the text.
    #[inline(always)]
    pub(super) fn by_shape<P: Program, V: Vector>(
        &mut self,
        program: P,
        text: &[u8],
    ) -> Result<u32, usize> {
        let (tables, mode) = (program.tables(), self.modes.current());
        let (shapes, condition) = (&tables.shapes, self.modes.condition(tables));
        let mut start = self.end;
        let mut byte = *text.get(start).ok_or(start)?;
        if shapes.blanks.is_some() && shapes.word.is_some() {
            if let Some(&second) = text.get(start + 1) {
                let is_blank = (byte == b' ') & shapes.skips_blanks(mode);
                (start, byte) = (
                    start + usize::from(is_blank),
                    if is_blank { second } else { byte },
                );
            }
        }
        loop {
            let mut entry =
                tables.entry(condition, text, self.context_at(tables, text, start), byte);
            let tag = shapes.tags.get(entry);
            // Whether the token ends before this byte, or at the end of the text.
            let ends = |next: Option<&u8>| match next {
                Some(&next) => shapes.groups.get_u32(next.into()) >> (tag % GROUPS) & 1 == 0,
                None => !self.partial && tag != NO_SHAPE,
            };
            let search = |ranges: &[Ranges; 1]| {
                let end = run_end::<V>(text, start + 1, ranges);
                program.note(Event::Steps(end - start));
                end
            };
            let end;
            if let (tag::WORD.., Some(ranges)) = (tag, &shapes.word) {
                let (length, key);
                if let Some(block) = text[start..].first_chunk() {
                    length = V::run_length(block, 0, ranges);
                    if length >= BLOCK || !ends(block.get(length)) {
                        return Err(start);
                    }
                    key = Key::new(block, length);
                } else {
                    let (block, from) =
                        (text.last_chunk().ok_or(start)?, start + BLOCK - text.len());
                    length = V::run_length(block, from, ranges);
                    if !ends(block.get(from + length)) {
                        return Err(start);
                    }
                    let shifted = u128::from_le_bytes(*block) >> (8 * from % 128);
                    key = Key::new(&shifted.to_le_bytes(), length);
                }
                program.note(Event::Word);
                end = start + length;
                let keywords = &tables.keywords;
                if !keywords.rules.is_empty() {
                    let number = keywords.candidate(key);
                    let found = keywords.is(number, key);
                    entry = if found {
                        shapes.rules.len() + number
                    } else {
                        entry
                    };
                    if found {
                        program.note(Event::Keyword);
                    }
                }
            } else if tag < tag::RUN {
                end = start + 1;
                if !ends(text.get(end)) {
                    return Err(start);
                }
                program.note(Event::Single);
            } else if let (tag::BLANKS, Some(ranges)) = (tag, &shapes.blanks) {
                let after = search(ranges);
                program.note(Event::Blanks);
                (start, byte) = (after, *text.get(after).ok_or(after)?);
                continue;
            } else if let (tag::QUOTED, Some(ranges)) = (tag, &shapes.quoted) {
                end = search(ranges) + 1;
                if text.get(end - 1) != Some(&byte) {
                    return Err(start);
                }
                program.note(Event::Quoted);
            } else if let Some(ranges) = &shapes.run {
                end = search(ranges);
                if !ends(text.get(end)) {
                    return Err(start);
                }
                program.note(Event::Run);
            } else {
                return Err(start);
            }
            program.note(Event::Steps(end - start));
            (self.start, self.end) = (start, end);
            return Ok(Code::of_shape(
                tables,
                program.codes(),
                program.shape_codes(),
                entry,
            ));
        }
    }
}
