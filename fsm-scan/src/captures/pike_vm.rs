//! The Pike VM: simulates an NFA with a list of threads in order of preference.
//!
//! Each run finds one tag, so a thread is only a state and a position, and the scratch space is
//! linear in the NFA however many groups there are. A run takes at most one step for each edge and
//! symbol. The NFA starts in state 0 and accepts in state 1.

use core::mem::{replace, swap};
use core::ops::Range;

use super::{Boundary, Captures, Header, UNSET};

/// What entering a state of an NFA involves.
pub mod guard {
    pub const NONE: usize = 0;

    /// The state records its position as this tag.
    #[inline]
    pub const fn tag(tag: usize) -> usize {
        2 * tag + 1
    }

    /// The assertion at this index of `predicates` must hold. The index is not 0.
    #[inline]
    pub const fn assertion(index: usize) -> usize {
        2 * index
    }
}

const ACCEPT: usize = 1;

impl Captures<'_> {
    /// Writes to `tags` the position of the tag of each boundary that has one.
    #[inline(never)]
    pub(super) fn run_pike_vm(
        &self,
        rule: usize,
        text: &[u8],
        span: Range<usize>,
        scratch: &mut [usize],
        wanted: &[Boundary],
        tags: &mut [usize],
    ) {
        assert!(
            scratch.len() >= self.scratch_length(),
            "the scratch space for named groups is too short"
        );
        let Some(header) = self.header(rule) else {
            return;
        };
        let mut latest = (None, UNSET);
        for index in 0..wanted.len() {
            if let Some(tag) = wanted[index].tag() {
                if latest.0 != Some(tag) {
                    latest = (Some(tag), self.find_tag(&header, text, &span, scratch, tag));
                }
                tags[index] = latest.1;
            }
        }
    }

    fn find_tag(
        &self,
        header: &Header,
        text: &[u8],
        span: &Range<usize>,
        scratch: &mut [usize],
        tag: usize,
    ) -> usize {
        // For each state, the last offset at which a thread entered it.
        let (visited, rest) = scratch.split_at_mut(header.states);
        let (mut threads, rest) = rest.split_at_mut(2 * header.slots);
        // An entry of the stack is twice a state, plus 1 if the path to it passed the tag.
        let (mut successors, stack) = rest.split_at_mut(2 * header.slots);
        visited.fill(UNSET);
        (threads[0], threads[1]) = (0, UNSET);
        let (mut length, mut at) = (2, span.start);
        while length > 0 {
            let symbol = (at < span.end).then(|| self.symbol(header, &text[..span.end], at));
            let contexts = self.context_behind(header, text, at) * header.contexts
                + self.context_ahead(header, text, at);
            let mut filled = 0;
            for thread in 0..length / 2 {
                stack[0] = 2 * threads[2 * thread];
                let mut depth = 1;
                while depth > 0 {
                    depth -= 1;
                    let (state, mut passed) = (stack[depth] / 2, stack[depth] & 1);
                    let record = header.first_state + 2 * state;
                    let guard = self.states.get(record + 1);
                    let is_assertion = guard != guard::NONE && guard & 1 == 0;
                    if replace(&mut visited[state], at) == at
                        || is_assertion && self.predicates.get(guard / 2 + contexts) == 0
                    {
                        continue;
                    }
                    passed |= usize::from(guard == guard::tag(tag));
                    let position = if passed == 1 {
                        at
                    } else {
                        threads[2 * thread + 1]
                    };
                    if state == ACCEPT && symbol.is_none() {
                        return position;
                    }
                    for edge in (self.states.get(record)..self.states.get(record + 2)).rev() {
                        let (set, to) = (self.edges.get(2 * edge), self.edges.get(2 * edge + 1));
                        if set == 0 {
                            stack[depth] = 2 * to + passed;
                            depth += 1;
                        } else if symbol.is_some_and(|it| self.predicates.get(set + it.0) != 0) {
                            (successors[filled], successors[filled + 1]) = (to, position);
                            filled += 2;
                        }
                    }
                }
            }
            swap(&mut threads, &mut successors);
            length = filled;
            at = symbol.map_or(at, |(_, after)| after);
        }
        UNSET
    }
}
