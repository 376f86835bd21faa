//! A token's own patterns as a candidate, for an automaton that is proved to have their language.
//!
//! The proof is that the two minimal DFAs are equal. The patterns become terms, so they are printed
//! in the same style as any other candidate.

use std::sync::OnceLock;

use super::class::Speller;
use super::count::Count;
use super::names::Name;
use super::terms::{Term, TermId, Terms, letter};
use crate::pattern::{Node, is_ascii};
use crate::{Alphabet, CharSet, Dfa, Limits, Pattern, Unit};

/// A union of more patterns than this is slow to build, and no easier to read than the automaton's.
const MOST_PATTERNS: usize = 16;

#[derive(Debug)]
pub(super) struct Source {
    patterns: Vec<Pattern>,
    unit: Unit,
    /// The minimal DFA of their union, built when it is first needed.
    language: OnceLock<Option<Dfa>>,
}

impl Source {
    pub(super) fn new(patterns: Vec<Pattern>, unit: Unit) -> Self {
        Source {
            patterns,
            unit,
            language: OnceLock::new(),
        }
    }

    /// The union of the patterns as a term, if it has the language of this canonical DFA.
    pub(super) fn term<'a>(&self, dfa: &Dfa, names: &'a [Name]) -> Option<(Terms<'a>, TermId)> {
        if self.language.get_or_init(|| self.union()).as_ref() != Some(dfa) {
            return None;
        }
        let (mut sets, mut beyond_ascii) = (Vec::new(), None);
        for pattern in &self.patterns {
            for node in pattern.nodes() {
                let (set, unit) = match node {
                    Node::Char(set) => (set, Unit::Chars),
                    Node::Byte(set) => (set, Unit::Bytes),
                    _ => continue,
                };
                if !is_ascii(set) && *beyond_ascii.get_or_insert(unit) != unit {
                    return None;
                }
                sets.push(set.clone());
            }
        }
        let unit = beyond_ascii.unwrap_or(Unit::Chars);
        let mut terms = Terms::new(Alphabet::new(unit, &sets), None, Speller::new(names, unit));
        let mut roots = Vec::new();
        for pattern in &self.patterns {
            roots.push(convert(&mut terms, pattern)?);
        }
        let root = terms.alternate(&roots);
        Some((terms, root))
    }

    fn union(&self) -> Option<Dfa> {
        let is_plain = |node: &Node| !matches!(node, Node::Alternate(_) | Node::Repeat(_));
        match &self.patterns[..] {
            // A plain sequence has only one rendering.
            [only] if only.nodes().iter().all(is_plain) => return None,
            all if all.is_empty() || all.len() > MOST_PATTERNS => return None,
            _ => {}
        }
        let mut union = Dfa::new(Alphabet::new(self.unit, []));
        for pattern in &self.patterns {
            // A lazy repeat stops early in a token, but not under a whole match.
            if pattern.is_lazy() || pattern.has_assertion() {
                return None;
            }
            let next = Dfa::from_pattern(pattern, self.unit, Limits::default()).ok()?;
            union = union.union(&next, Limits::default()).ok()?.minimize();
        }
        Some(super::canonical(&union))
    }
}

fn convert(terms: &mut Terms, pattern: &Pattern) -> Option<TermId> {
    let mut ids: Vec<TermId> = Vec::new();
    for node in pattern.nodes() {
        let of = |parts: &[usize]| parts.iter().map(|&part| ids[part]).collect::<Vec<_>>();
        ids.push(match node {
            Node::Char(set) | Node::Byte(set) => {
                let mut letters = CharSet::default();
                for class in terms.alphabet.classes_in(set) {
                    letters = letters.union(&CharSet::single(letter(class.index())?));
                }
                terms.intern(Term::Letters(letters))
            }
            Node::Look(_) => return None,
            Node::Concat(parts) => terms.sequence(&of(parts), 0),
            Node::Alternate(parts) => terms.alternate(&of(parts)),
            Node::Repeat(repeat) => {
                terms.repeat(ids[repeat.body], Count::new(repeat.min, repeat.max), 0)
            }
        });
    }
    ids.pop()
}
