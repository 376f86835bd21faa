//! NFAs whose transitions are labelled with terms, and state elimination on them.
//!
//! An NFA starts as a copy of a DFA. Sharing common transitions through ε-transitions keeps the
//! language, and often gives a shorter regex. Each round of sharing compares all pairs of states.

use std::collections::BTreeSet;

use super::count::Count;
use super::parts::transitions;
use super::sequence::REWRITE_DEPTH;
use super::terms::{EMPTY, Term, TermId, Terms};
use crate::to_regex::eliminate::{Algebra, Edge, Graph};
use crate::{Dfa, EliminationError, Order};

/// The steps that a search for an order may take, for each edge.
const STEPS: u64 = 200;

/// The one final state, which takes the dead state's number.
const END: usize = 0;

type Transitions = BTreeSet<(usize, TermId)>;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct TermNfa {
    start: usize,
    transitions: Vec<Transitions>,
}

/// Whether an automaton reads the wanted language or its reverse.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl TermNfa {
    pub(super) fn new(terms: &mut Terms, dfa: &Dfa) -> Self {
        let of = |state| {
            let edges = transitions(dfa, state).into_iter();
            let edges = edges.map(|(to, set)| (to.index(), terms.intern(Term::Letters(set))));
            edges
                .chain(dfa.label(state).map(|_| (END, EMPTY)))
                .collect()
        };
        TermNfa {
            start: dfa.start().index(),
            transitions: dfa.states().map(of).collect(),
        }
    }

    /// Moves each set of at least `fewest` transitions that several states have in common to one
    /// state, which the others reach by an ε-transition. This undoes the copying that removed the
    /// ε-transitions of `a?b?c?`.
    pub(super) fn share(mut self, terms: &Terms, fewest: usize) -> Self {
        for _ in 0..self.transitions.len() {
            let Some(shared) = self.heaviest_shared(terms, fewest) else {
                break;
            };
            let owner = self
                .transitions
                .iter()
                .position(|transitions| *transitions == shared);
            let owner = owner.unwrap_or_else(|| {
                self.transitions.push(shared.clone());
                self.transitions.len() - 1
            });
            for (state, transitions) in self.transitions.iter_mut().enumerate() {
                if state != owner && shared.is_subset(transitions) {
                    transitions.retain(|edge| !shared.contains(edge));
                    transitions.insert((owner, EMPTY));
                }
            }
        }
        self
    }

    /// Of the sets of at least `fewest` transitions that two states share, the one whose terms are
    /// longest in total.
    fn heaviest_shared(&self, terms: &Terms, fewest: usize) -> Option<Transitions> {
        let mut best = (0, None);
        for (index, a) in self
            .transitions
            .iter()
            .enumerate()
            .filter(|m| m.1.len() >= fewest)
        {
            for b in self.transitions[..index]
                .iter()
                .filter(|b| b.len() >= fewest)
            {
                let common = || a.intersection(b);
                let weight: usize = common().map(|&(_, term)| terms.length(term) + 1).sum();
                if weight > best.0.max(1) && common().count() >= fewest {
                    best = (weight, Some(common().copied().collect()));
                }
            }
        }
        best.1
    }

    /// Eliminates every state. `numbering` selects a renumbering of the states, which changes how
    /// ties break and what the naive order is. Gives `None` once `terms.work` exceeds `most_work`.
    pub(super) fn eliminate(
        &self,
        terms: &mut Terms,
        direction: Direction,
        (order, numbering): (Order, usize),
        most_work: usize,
    ) -> Result<Option<TermId>, EliminationError> {
        let states = self.transitions.len();
        let number = |state: usize| match numbering % 2 {
            0 => (state + states - 1 + numbering / 2) % states,
            _ => states - 1 - (state + numbering / 2) % states,
        };
        let ends = |from, to| match direction {
            Direction::Forward => (number(from), number(to)),
            Direction::Backward => (number(to), number(from)),
        };
        let (mut edges, mut ropes) = (Vec::new(), Vec::new());
        for (from, transitions) in self.transitions.iter().enumerate() {
            for &(to, term) in transitions {
                let ((from, to), size) = (ends(from, to), terms.length(term) as u64);
                edges.push(Edge { from, to, size });
                ropes.push(Rope::Done(term));
            }
        }
        let (start, end) = ends(self.start, END);
        let steps = STEPS * edges.len() as u64;
        let graph = Graph {
            states,
            starts: vec![start],
            finals: vec![end],
            edges,
        };
        let plan = graph.plan(order, steps)?;
        let mut builder = Builder {
            terms,
            ropes,
            most_work,
        };
        let term = graph.build(&plan, &mut builder).map(|r| builder.term(r));
        Ok(term.filter(|_| terms.work <= most_work))
    }
}

/// A concatenation that is flattened only when needed, so that a chain costs linear time.
#[derive(Clone, Copy)]
enum Rope {
    Done(TermId),
    Join(usize, usize),
}

/// The [`Algebra`] of simplified terms. The first ropes are the edges of the graph. Past
/// `most_work` the builder adds nothing, and its result must be discarded.
struct Builder<'t, 'a> {
    terms: &'t mut Terms<'a>,
    ropes: Vec<Rope>,
    most_work: usize,
}

impl Builder<'_, '_> {
    fn add(&mut self, rope: Rope) -> usize {
        self.terms.work += 1;
        if self.terms.work <= self.most_work {
            self.ropes.push(rope);
        }
        self.ropes.len() - 1
    }

    fn term(&mut self, rope: usize) -> TermId {
        let (mut stack, mut parts) = (vec![rope], Vec::new());
        while let Some(next) = stack.pop() {
            self.terms.work += 1;
            match self.ropes[next] {
                _ if self.terms.work > self.most_work => return EMPTY,
                Rope::Done(term) if next == rope => return term,
                Rope::Done(term) => parts.push(term),
                Rope::Join(left, right) => stack.extend([right, left]),
            }
        }
        let term = self.terms.sequence(&parts, REWRITE_DEPTH);
        self.ropes[rope] = Rope::Done(term);
        term
    }
}

impl Algebra for Builder<'_, '_> {
    type Term = usize;

    fn empty_word(&mut self) -> usize {
        self.add(Rope::Done(EMPTY))
    }

    fn edge(&mut self, index: usize) -> usize {
        index
    }

    fn concat(&mut self, a: usize, b: usize) -> usize {
        self.add(Rope::Join(a, b))
    }

    fn union(&mut self, a: usize, b: usize) -> usize {
        let options = [self.term(a), self.term(b)];
        let union = self.terms.choice(&options, REWRITE_DEPTH);
        self.add(Rope::Done(union))
    }

    fn star(&mut self, a: usize) -> usize {
        let body = self.term(a);
        let star = self.terms.repeat(body, Count::STAR, REWRITE_DEPTH);
        self.add(Rope::Done(star))
    }
}
