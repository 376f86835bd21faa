//! The tagged NFA of one pattern, with the classes and the contexts that it tells apart.

use crate::determinize::contexts::Contexts;
use crate::nfa::thompson::tagged;
use crate::{Alphabet, LimitError, Limits, Pattern, RuleNfa, RuleSet, StateId, Unit};

/// Tags add at most two states to each node, which is less than this factor. So a pattern whose
/// NFA is within the limits also has a tagged NFA.
const GROWTH: usize = 8;

pub(super) const START: StateId = StateId(0);
pub(super) const ACCEPT: StateId = StateId(1);

pub(super) struct TaggedNfa {
    pub(super) nfa: RuleNfa,
    /// For each state, the tag that records where a path enters it.
    pub(super) tag_of: Vec<Option<u32>>,
    pub(super) tag_count: usize,
    pub(super) alphabet: Alphabet,
    /// A symbol of each context. The last is `None`, the edge of the text.
    pub(super) contexts: Vec<Option<char>>,
    /// The context of each class.
    pub(super) context_of: Vec<usize>,
}

impl TaggedNfa {
    /// The NFA with a tag at each of these [places](super::tags), which all differ.
    pub(super) fn new(
        pattern: &Pattern,
        places: &[usize],
        unit: Unit,
        limits: Limits,
    ) -> Result<Self, LimitError> {
        let mut tags = vec![None; 2 * pattern.nodes().len()];
        for (tag, &place) in places.iter().enumerate() {
            tags[place] = Some(tag as u32);
        }
        let limits = Limits::with_size(limits.size().saturating_mul(GROWTH));
        let (nfa, tag_of) = tagged(&RuleSet::of_pattern(pattern, unit, limits), tags)?;
        let mut sets = Vec::new();
        for test in &nfa.tests {
            sets.append(&mut test.sets());
        }
        let contexts = Contexts::new(unit, &nfa.tests, &sets);
        sets.extend_from_slice(&nfa.graph.sets);
        let alphabet = Alphabet::new(unit, &sets);
        Ok(TaggedNfa {
            context_of: contexts.of_classes(&alphabet),
            contexts: contexts.samples,
            nfa,
            tag_of,
            tag_count: places.len(),
            alphabet,
        })
    }

    /// For each set and then each class, 1 if the set has the class and otherwise 0.
    pub(super) fn memberships(&self) -> Vec<u32> {
        let (sets, classes) = (&self.nfa.graph.sets, self.alphabet.class_count());
        let mut cells = vec![0; sets.len() * classes];
        for (index, set) in sets.iter().enumerate() {
            for class in self.alphabet.classes_in(set) {
                cells[index * classes + class.index()] = 1;
            }
        }
        cells
    }

    /// For each state, whether some path from it passes a tag.
    pub(super) fn reaches_tag(&self) -> Vec<bool> {
        let states = &self.nfa.graph.states;
        let mut sources = vec![Vec::new(); states.len()];
        let mut pending = Vec::new();
        for (index, state) in states.iter().enumerate() {
            for edge in &state.edges {
                sources[edge.to.index()].push(index);
            }
            if self.tag_of[index].is_some() {
                pending.push(index);
            }
        }
        let mut reaches = vec![false; states.len()];
        while let Some(state) = pending.pop() {
            reaches[state] = true;
            pending.append(&mut sources[state]);
        }
        reaches
    }
}
