//! Whether a text could still begin a match of a rule, by a search of all ways to go on.
//!
//! It steps the NFA of the regex crate, with its threads in order of preference. Nothing here calls
//! fsm-core.

use std::collections::{HashMap, HashSet};

use regex_automata::hybrid::LazyStateID;
use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::primitives::StateID;

use crate::generate::Generated;
use crate::oracle::Walker;
use crate::rules::Spec;

/// All that decides what the rule does with more text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    threads: Vec<StateID>,
    /// The last symbol, where the pattern has assertions; or one that they cannot tell from it.
    behind: Vec<u8>,
    filters: Vec<LazyStateID>,
}

pub struct Prefixes<'a> {
    spec: &'a Spec,
    nfa: NFA,
    /// `and` and `except`, each with whether it must match.
    filters: Vec<(Walker, bool)>,
    /// What the search tries next.
    symbols: Vec<Vec<u8>>,
    known: HashMap<Place, bool>,
}

impl<'a> Prefixes<'a> {
    /// The search tries each class of bytes of the NFA. Where the rule sees more than those, it tries the letters, which
    /// must then stand for all.
    pub fn new(spec: &'a Spec, letters: &[&[u8]]) -> Self {
        let mut compiler = NFA::compiler();
        compiler
            .syntax(spec.syntax())
            .configure(thompson::Config::new().utf8(false));
        let nfa = compiler.build(&spec.pattern.text).unwrap();
        let tests_next = spec.followed_by.or(spec.not_followed_by).is_some();
        let has_filters = spec.and.is_some() || spec.except.is_some();
        let bytes = nfa
            .byte_classes()
            .representatives(..)
            .filter_map(|unit| unit.as_u8());
        let symbols = match tests_next || has_filters || nfa.look_set_any().contains_word_unicode()
        {
            true => letters.iter().map(|letter| letter.to_vec()).collect(),
            false => bytes.map(|byte| vec![byte]).collect(),
        };
        let filter = |(pattern, is_wanted): (&Option<String>, bool)| {
            let (text, lazy) = (pattern.clone()?, false);
            let pattern = Generated { text, lazy };
            Some((
                Walker::new(&Spec {
                    pattern,
                    ..spec.clone()
                }),
                is_wanted,
            ))
        };
        let filters = [(&spec.and, true), (&spec.except, false)];
        Prefixes {
            spec,
            nfa,
            filters: filters.into_iter().filter_map(filter).collect(),
            symbols,
            known: HashMap::new(),
        }
    }

    /// How many of the symbols, read after `behind`, some match begins with.
    pub fn viable(&mut self, behind: &[u8], symbols: &[&[u8]]) -> usize {
        let mut place = Place {
            threads: vec![self.nfa.start_anchored()],
            behind: behind.to_vec(),
            filters: self.filters.iter_mut().map(|it| it.0.start()).collect(),
        };
        let is_viable = |symbol: &&&[u8]| {
            place = self.step(&place, symbol);
            self.can_match(place.clone())
        };
        symbols.iter().take_while(is_viable).count()
    }

    /// Depth first, one symbol at a time, since most searches soon succeed.
    fn can_match(&mut self, from: Place) -> bool {
        let (symbols, mut seen) = (self.symbols.clone(), HashSet::from([from.clone()]));
        let mut path = vec![(from, 0)];
        while let Some((place, tried)) = path.pop() {
            let known = self.known.get(&place).copied();
            let Some(symbol) = symbols.get(tried).filter(|_| known != Some(false)) else {
                continue;
            };
            let is_found =
                known == Some(true) || self.matches(&place, b"") || self.matches(&place, symbol);
            let next = self.step(&place, symbol);
            path.push((place, tried + 1));
            if is_found {
                self.known
                    .extend(path.into_iter().map(|(place, _)| (place, true)));
                return true;
            }
            if !next.threads.is_empty() && seen.insert(next.clone()) {
                path.push((next, 0));
            }
        }
        self.known
            .extend(seen.into_iter().map(|place| (place, false)));
        false
    }

    fn matches(&mut self, place: &Place, ahead: &[u8]) -> bool {
        let threads = self.closure(
            &place.threads,
            &[&place.behind, ahead].concat(),
            place.behind.len(),
        );
        let is_match = |&thread: &StateID| matches!(self.nfa.state(thread), State::Match { .. });
        let mut filters = self.filters.iter_mut().zip(&place.filters);
        threads.iter().any(is_match)
            && self.spec.may_precede(ahead)
            && filters.all(|((walker, is_wanted), &state)| walker.accepts(state) == *is_wanted)
    }

    fn step(&mut self, place: &Place, symbol: &[u8]) -> Place {
        let (text, mut threads) = ([&place.behind, symbol].concat(), place.threads.clone());
        for (at, &byte) in text.iter().enumerate().skip(place.behind.len()) {
            let next = |thread| match self.nfa.state(thread) {
                State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
                State::Sparse(transitions) => transitions.matches_byte(byte),
                State::Dense(transitions) => transitions.matches_byte(byte),
                _ => None,
            };
            threads = self
                .closure(&threads, &text, at)
                .into_iter()
                .filter_map(next)
                .collect();
        }
        // Of the last symbol, an assertion sees only whether it is of a word, or which line end.
        let is_word = self.nfa.look_matcher().is_word_unicode(symbol, 0).unwrap();
        let behind: &[u8] = match symbol {
            _ if self.nfa.look_set_any().is_empty() => b"",
            b"\n" | b"\r" => symbol,
            _ if !is_word => b" ",
            [_] => b"a",
            _ => "é".as_bytes(),
        };
        let filters = self.filters.iter_mut().zip(&place.filters);
        Place {
            threads,
            behind: behind.to_vec(),
            filters: filters
                .map(|((walker, _), &state)| walker.walk(state, symbol))
                .collect(),
        }
    }

    /// In a lazy pattern, a match ends the threads that come after it.
    fn closure(&self, threads: &[StateID], text: &[u8], at: usize) -> Vec<StateID> {
        let (mut pending, mut closure): (Vec<StateID>, _) =
            (threads.iter().rev().copied().collect(), Vec::new());
        while let Some(thread) = pending.pop() {
            if closure.contains(&thread) {
                continue;
            }
            closure.push(thread);
            match self.nfa.state(thread) {
                State::Union { alternates } => pending.extend(alternates.iter().rev()),
                State::BinaryUnion { alt1, alt2 } => pending.extend([alt2, alt1]),
                State::Capture { next, .. } => pending.push(*next),
                State::Look { look, next } if self.nfa.look_matcher().matches(*look, text, at) => {
                    pending.push(*next)
                }
                State::Match { .. } if self.spec.pattern.lazy => break,
                _ => {}
            }
        }
        closure
    }
}
