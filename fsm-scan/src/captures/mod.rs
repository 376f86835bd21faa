//! Finds the named groups of a token, in time linear in its length and with no allocation.
//!
//! Each end of a group is a [`Boundary`]: a fixed distance from the start of the token, from its
//! end, or from a *tag*, which is a place in the pattern whose position an automaton must find.
//! That automaton is a tagged DFA, or else an NFA that a Pike VM runs.
//!
//! The bytes are [`MAGIC`] and then sections of [`Cells`], in the order of the fields of
//! [`Captures`]. All rules share each section, and a rule's [`Header`] says where its part begins.
//! A lexer with no named group has no bytes at all.

mod header;
mod pike_vm;
mod symbols;
mod tagged_dfa;

use core::ops::Range;

pub use header::{Boundary, Header, Strategy, base};
pub use pike_vm::guard;
pub use tagged_dfa::{MAX_REGISTERS, POSITION, STOP};

use crate::tables::Cells;

/// The first bytes of the tables. The last of them is the version of the format.
pub const MAGIC: [u8; 4] = *b"fsc\x01";

/// The position of a tag that the match does not pass.
const UNSET: usize = usize::MAX;

/// The numbers that each group has in [`Captures::groups`].
const GROUP_LENGTH: usize = 6;

/// A view of the packed tables that find the named groups of a lexer's rules.
///
/// Damaged tables may give wrong groups or a panic, but never undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct Captures<'a> {
    /// 1 for `str` or 0 for bytes, and then the length of the scratch space.
    pub settings: Cells<'a>,
    /// Where each rule's header is in `headers`. It ends at the last rule that has a group.
    pub rules: Cells<'a>,
    pub headers: Cells<'a>,
    /// For each group: the two offsets that bound its name, and the numbers of its two boundaries.
    pub groups: Cells<'a>,
    pub names: &'a [u8],
    /// For each rule: the column of each byte (in `str`, of each ASCII byte and then of each class
    /// of the trie), and then the context of each column.
    pub columns: Cells<'a>,
    /// The tagged DFAs. For each: the start state after each context, and then the rows.
    pub transitions: Cells<'a>,
    /// For each transition that changes registers: its target, a count, and that many pairs of a
    /// register to write and a register to read.
    pub operations: Cells<'a>,
    /// For each state of the NFAs: the index of its first edge, and its [`guard`].
    pub states: Cells<'a>,
    /// For each edge: 0 for ε or else where its set is in `predicates`, and its target.
    pub edges: Cells<'a>,
    /// For each set, whether it has each column. For each assertion, whether it holds between each
    /// pair of contexts.
    pub predicates: Cells<'a>,
    /// The class of each character past ASCII, laid out as in [`Tables`](crate::tables::Tables).
    pub trie: [Cells<'a>; 3],
}

impl<'a> Captures<'a> {
    /// Reads packed tables, in constant time.
    ///
    /// # Panics
    /// If they are cut short or plainly damaged, or of a format that this release does not read.
    /// Generated code calls this in a constant, so there it is a compile error.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let mut sections = [Cells::EMPTY; 14];
        match *bytes {
            [] => {}
            [b'f', b's', b'c', version, ref rest @ ..] if version == MAGIC[3] => {
                let (mut rest, mut index) = (rest, 0);
                while index < sections.len() {
                    sections[index] = Cells::take(&mut rest);
                    index += 1;
                }
            }
            _ => panic!(
                "the named groups of this lexer are in a format that this version of fsm-lex does \
                 not read: update fsm-lex, or generate it again with the `fsm` of the same version"
            ),
        }
        Captures {
            settings: sections[0],
            rules: sections[1],
            headers: sections[2],
            groups: sections[3],
            names: sections[4].bytes,
            columns: sections[5],
            transitions: sections[6],
            operations: sections[7],
            states: sections[8],
            edges: sections[9],
            predicates: sections[10],
            trie: [sections[11], sections[12], sections[13]],
        }
    }

    /// Whether no rule has a named group.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// The least length of the scratch space that [`find`](Self::find) takes. It is 0 unless some
    /// rule uses the Pike VM.
    #[inline(always)]
    pub const fn scratch_length(&self) -> usize {
        if self.is_empty() {
            0
        } else {
            self.settings.get(1)
        }
    }

    /// The header of a rule; `None` if the rule has no named group.
    #[inline(always)]
    pub fn header(&self, rule: usize) -> Option<Header> {
        if rule >= self.rules.len() {
            return None;
        }
        match self.rules.get(rule) {
            0 => None,
            at => Some(Header::read(self.headers, at)),
        }
    }

    /// The index of a rule's group of this name.
    #[inline]
    pub fn group(&self, rule: usize, name: &str) -> Option<usize> {
        let header = self.header(rule)?;
        (0..header.groups).find(|&group| self.name(&header, group) == name.as_bytes())
    }

    /// The name of one of a rule's groups, in UTF-8.
    #[inline(always)]
    pub fn name(&self, header: &Header, group: usize) -> &'a [u8] {
        let at = header.first_group + GROUP_LENGTH * group;
        &self.names[self.groups.get(at)..self.groups.get(at + 1)]
    }

    /// The start and the end of one of a rule's groups.
    #[inline(always)]
    pub fn boundaries(&self, header: &Header, group: usize) -> [Boundary; 2] {
        let at = header.first_group + GROUP_LENGTH * group;
        [
            Boundary::read(self.groups, at + 2),
            Boundary::read(self.groups, at + 4),
        ]
    }

    /// Where some groups of a rule lie in `text`, given that the rule's pattern matches `span`. A
    /// group that takes no part in the match, or that the rule does not have, is `None`.
    ///
    /// If the pattern does not match `span`, each result is `None` or some range inside `span`,
    /// which may split a character. The scratch space may hold anything.
    ///
    /// # Panics
    /// May panic if `span` is not inside `text`, or `scratch` is shorter than
    /// [`scratch_length`](Self::scratch_length).
    #[inline(always)]
    pub fn find<const N: usize>(
        &self,
        rule: usize,
        groups: [usize; N],
        text: &[u8],
        span: Range<usize>,
        scratch: &mut [usize],
    ) -> [Option<Range<usize>>; N] {
        let mut found = [const { None }; N];
        let Some(header) = self.header(rule) else {
            return found;
        };
        let mut boundaries = [[Boundary::NEVER; 2]; N];
        let mut needs_tags = false;
        for index in 0..N {
            if groups[index] < header.groups {
                let [start, end] = self.boundaries(&header, groups[index]);
                needs_tags |= start.base >= base::FIRST_TAG || end.base >= base::FIRST_TAG;
                boundaries[index] = [start, end];
            }
        }
        let mut tags = [[UNSET; 2]; N];
        if needs_tags {
            let (wanted, tags) = (boundaries.as_flattened(), tags.as_flattened_mut());
            match header.strategy {
                Strategy::PikeVm => {
                    self.run_pike_vm(rule, text, span.clone(), scratch, wanted, tags)
                }
                _ => self.run_tagged_dfa(&header, text, span.clone(), wanted, tags),
            }
        }
        for index in 0..N {
            let start = boundaries[index][0].position(&span, tags[index][0]);
            let end = boundaries[index][1].position(&span, tags[index][1]);
            if span.start <= start && start <= end && end <= span.end {
                found[index] = Some(start..end);
            }
        }
        found
    }
}
