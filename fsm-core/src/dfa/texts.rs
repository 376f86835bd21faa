//! Lists the texts of a language, the shortest few or all of them, and decides whether it is
//! finite.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::dfa::graph::{Incoming, path_symbols};
use crate::support::sort::sort_by;
use crate::{Dfa, Example, StateId};

impl Dfa {
    /// Up to `count` texts that it accepts, shortest first. Each takes another path through the
    /// automaton, so `[a-z]+` gives "a", "aa" and "aaa".
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let texts: Vec<_> = dfa("[a-z]+").examples(2).iter().map(Example::to_bytes).collect();
    /// assert_eq!(texts, [&b"a"[..], b"aa"]);
    /// ```
    pub fn examples(&self, count: usize) -> Vec<Example> {
        let distances = self.distances();
        let samples = self.alphabet().samples();
        // A tree of prefixes: the state reached, the length, and the last step.
        let mut prefixes = vec![(self.start(), 0, None)];
        // A best-first search. Prefixes are ordered by the length of their shortest accepted text.
        // In a tie the longer prefix goes first, so that one text is finished before others are
        // begun.
        let mut queue = BinaryHeap::new();
        queue.extend(distances[self.start().index()].map(|rest| (Reverse(rest), 0, Reverse(0))));
        let mut examples = Vec::new();
        while examples.len() < count {
            let Some((_, _, Reverse(index))) = queue.pop() else {
                break;
            };
            let (state, length, last) = prefixes[index];
            if self.label(state).is_some() {
                let symbols = path_symbols(last, |from: usize| prefixes[from].2);
                examples.push(Example::new(self.alphabet().unit(), symbols));
            }
            let siblings = prefixes.len();
            for &(class, symbol) in &samples {
                let to = self.next(state, class);
                let Some(rest) = distances[to.index()] else {
                    continue;
                };
                if prefixes[siblings..].iter().all(|sibling| sibling.0 != to) {
                    queue.push((
                        Reverse(length + 1 + rest),
                        length + 1,
                        Reverse(prefixes.len()),
                    ));
                    prefixes.push((to, length + 1, Some((index, symbol))));
                }
            }
        }
        examples
    }

    /// All the texts that it accepts, in order, unless there are more than `most`.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert_eq!(dfa("[ab]c?").texts(10).unwrap().len(), 4);
    /// assert_eq!(dfa("[ab]c?").texts(3), None);
    /// ```
    pub fn texts(&self, most: usize) -> Option<Vec<Example>> {
        let trimmed = self.trim_if_finite()?;
        let mut texts = Vec::new();
        let mut pending = vec![(trimmed.start(), Vec::new())];
        while let Some((state, prefix)) = pending.pop() {
            for (set, to) in trimmed.edges(state) {
                // Each pending prefix leads to a text of its own.
                if texts.len() + pending.len() + set.len() > most {
                    return None;
                }
                pending.extend(set.chars().map(|c| (to, [&prefix[..], &[c]].concat())));
            }
            if trimmed.label(state).is_some() {
                texts.push(Example::new(self.alphabet().unit(), prefix));
            }
        }
        sort_by(&mut texts, |a, b| a.symbols().cmp(b.symbols()));
        (texts.len() <= most).then_some(texts)
    }

    /// Whether it accepts only finitely many texts.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert!(dfa("a{1,9}").is_finite());
    /// assert!(!dfa("a+").is_finite());
    /// ```
    pub fn is_finite(&self) -> bool {
        self.trim_if_finite().is_some()
    }

    /// The trimmed automaton, unless its start state reaches a cycle.
    fn trim_if_finite(&self) -> Option<Dfa> {
        let trimmed = self.trim();
        trimmed.longest_walks(|_| true)[trimmed.start().index()].map(|_| trimmed)
    }

    /// For each state, the length of the shortest text that leads from it to an accepting state.
    pub(crate) fn distances(&self) -> Vec<Option<usize>> {
        let incoming = Incoming::new(self);
        let mut distances: Vec<_> = self.states().map(|s| self.label(s).map(|_| 0)).collect();
        let mut queue: VecDeque<StateId> =
            self.states().filter(|&s| self.label(s).is_some()).collect();
        while let Some(state) = queue.pop_front() {
            for &(_, from) in incoming.of(state) {
                if distances[from.index()].is_none() {
                    distances[from.index()] = distances[state.index()].map(|distance| distance + 1);
                    queue.push_back(from);
                }
            }
        }
        distances
    }
}
