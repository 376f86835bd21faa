//! Finds the closer of a delimited token, in time linear in the token, however long the closer.

use core::ops::Range;

use super::two_way::{Needle, Search};
use super::{Event, Program};
use crate::tables::closers::{Closer, MAX_GROUPS};

/// A search that can be taken up again when more text has come.
#[derive(Clone, Copy, Debug)]
pub struct Delimited {
    rule: usize,
    /// The bounds in the text of each group that the closer repeats.
    groups: [[usize; 2]; MAX_GROUPS],
    search: Search,
}

impl Delimited {
    /// Just after a rule's match, if the rule has a closer. Assertions take `text_start` for the
    /// start of the text.
    pub fn opened(
        program: impl Program,
        rule: usize,
        text: &[u8],
        text_start: usize,
        opener: Range<usize>,
    ) -> Option<Self> {
        let closers = &program.tables().closers;
        let closer = closers.of(rule)?;
        let mut groups = [[0; 2]; MAX_GROUPS];
        let span = opener.start - text_start..opener.end - text_start;
        for (place, bounds) in groups[..closer.groups].iter_mut().enumerate() {
            let (wanted, text) = ([closer.group(place)], &text[text_start..]);
            if let [Some(group)] = closers
                .openers
                .find(rule, wanted, text, span.clone(), &mut [])
            {
                *bounds = [text_start + group.start, text_start + group.end];
            }
        }
        let search = Search::new(&needle(closer, &groups, text), opener.end);
        Some(Delimited {
            rule,
            groups,
            search,
        })
    }

    /// The closer, with the groups filled in.
    pub fn closer<'a>(&self, program: &'a impl Program, text: &'a [u8]) -> Needle<'a> {
        let closer = program.tables().closers.of(self.rule);
        closer.map_or(Needle::EMPTY, |closer| needle(closer, &self.groups, text))
    }

    /// The end of the closer, if the text has it. In a `partial` text, a closer that must fill a
    /// line counts once that line has ended.
    pub(super) fn close(
        &mut self,
        program: impl Program,
        text: &[u8],
        partial: bool,
    ) -> Option<usize> {
        let is_whole_line = program.tables().closers.of(self.rule)?.is_whole_line();
        let (needle, mut steps) = (self.closer(&program, text), 0);
        let mut closed = None;
        while self.search.find(&needle, text, &mut steps) {
            let (start, end) = (self.search.at, self.search.at + needle.length());
            let is_closer = match text[end..] {
                _ if !is_whole_line => true,
                _ if !text[..start].ends_with(b"\n") => false,
                [] | [b'\r'] if partial => break,
                [] | [b'\n', ..] | [b'\r', b'\n', ..] => true,
                _ => false,
            };
            if is_closer {
                closed = Some(end);
                break;
            }
            self.search.pass();
            steps += 1;
        }
        program.note(Event::Steps(steps));
        closed
    }
}

#[inline(always)]
fn needle<'a>(closer: Closer<'a>, groups: &[[usize; 2]], text: &'a [u8]) -> Needle<'a> {
    let mut needle = Needle::EMPTY;
    needle.push(closer.text(0));
    for (place, &[start, end]) in groups[..closer.groups].iter().enumerate() {
        needle.push(&text[start..end]);
        needle.push(closer.text(place + 1));
    }
    needle
}
