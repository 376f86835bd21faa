//! Simulates a tagged NFA for one tag, with symbolic values in place of positions.
//!
//! A value only says which threads passed the tag at the same position. Once values are numbered in
//! order of appearance there are finitely many lists of threads, so a search over them covers
//! every text. This module shares no code with `determinize`, so that a fault there shows here.

use super::nfa::{ACCEPT, START, TaggedNfa};
use crate::support::limits::Budget;
use crate::{LimitError, StateId};

/// Stands for a position. Two values are equal exactly when their positions are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Value(u32);

impl Value {
    /// The tag was not passed.
    pub(super) const UNSET: Value = Value(0);
    /// The position that the simulation has reached.
    pub(super) const CURRENT: Value = Value(u32::MAX);
    /// Some position that no thread holds.
    const OTHER: Value = Value(u32::MAX - 1);
}

/// NFA states in order of preference, each with its value of the tag.
pub(super) type Threads = Vec<(StateId, Value)>;

pub(super) fn start() -> Threads {
    vec![(START, Value::UNSET)]
}

/// The value of the most preferred match in a closure, if it has a match.
pub(super) fn accepted(closure: &Threads) -> Option<Value> {
    let mut threads = closure.iter();
    threads.find_map(|&(state, value)| (state == ACCEPT).then_some(value))
}

pub(super) struct Simulation<'a> {
    nfa: &'a TaggedNfa,
    /// All false between calls.
    is_seen: Vec<bool>,
}

impl<'a> Simulation<'a> {
    pub(super) fn new(nfa: &'a TaggedNfa) -> Self {
        let is_seen = vec![false; nfa.tag_of.len()];
        Simulation { nfa, is_seen }
    }

    /// The threads that can read a symbol or accept, after the ε-transitions between two symbols.
    pub(super) fn closure(
        &mut self,
        threads: &Threads,
        tag: Option<u32>,
        (behind, ahead): (Option<char>, Option<char>),
        budget: &mut Budget,
    ) -> Result<Threads, LimitError> {
        let nfa = &self.nfa.nfa;
        let (mut closure, mut seen) = (Vec::new(), Vec::new());
        let mut stack: Threads = threads.iter().rev().copied().collect();
        while let Some((state, mut value)) = stack.pop() {
            if std::mem::replace(&mut self.is_seen[state.index()], true) {
                continue;
            }
            seen.push(state);
            if nfa.test(state).is_some_and(|it| !it.holds(behind, ahead)) {
                continue;
            }
            if tag.is_some() && self.nfa.tag_of[state.index()] == tag {
                value = Value::CURRENT;
            }
            let edges = &nfa.graph.states[state.index()].edges;
            match edges.iter().all(|edge| edge.on.is_some()) {
                true => closure.push((state, value)),
                false => stack.extend(edges.iter().rev().map(|edge| (edge.to, value))),
            }
        }
        for state in &seen {
            self.is_seen[state.index()] = false;
        }
        budget.work(1 + seen.len())?;
        Ok(closure)
    }

    /// The threads of a closure after a symbol.
    pub(super) fn read(&self, closure: &Threads, symbol: char) -> Threads {
        let mut threads = Vec::new();
        for &(state, value) in closure {
            let edges = self.nfa.nfa.graph.edges(state);
            let taken = edges.filter(|(set, _)| set.is_some_and(|set| set.contains(symbol)));
            threads.extend(taken.map(|(_, to)| (to, value)));
        }
        threads
    }
}

/// Numbers values in order of appearance.
#[derive(Default)]
pub(super) struct Numbering {
    /// The new number of each old one, or 0. The current position takes the place of "unset".
    numbers: Vec<u32>,
    count: u32,
}

impl Numbering {
    fn index(value: Value) -> usize {
        match value {
            Value::CURRENT => 0,
            Value(number) => number as usize,
        }
    }

    pub(super) fn renumber(&mut self, threads: &mut Threads) {
        for (_, value) in threads.iter_mut().filter(|it| it.1 != Value::UNSET) {
            let index = Self::index(*value);
            self.numbers.resize(self.numbers.len().max(index + 1), 0);
            if self.numbers[index] == 0 {
                self.count += 1;
                self.numbers[index] = self.count;
            }
            *value = Value(self.numbers[index]);
        }
    }

    /// The new name of a value, which the renumbered threads may or may not hold.
    pub(super) fn get(&self, value: Value) -> Value {
        match self.numbers.get(Self::index(value)) {
            _ if value == Value::UNSET => value,
            None | Some(0) => Value::OTHER,
            Some(&number) => Value(number),
        }
    }
}
