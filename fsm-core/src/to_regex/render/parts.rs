//! Splits a DFA over letters at its *cuts*: states that every accepted word passes, and from which
//! no earlier part is reachable.
//!
//! The language is the concatenation of the parts between cuts, which are found in linear time.
//! The DFA of `a*bc*` splits into the parts `a*b` and `c*`.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::terms::letter;
use crate::{Alphabet, CharSet, Dfa, Label, StateId, Unit};

/// The same automaton with a letter for each class. `bytes` has more transitions of its states.
pub(super) fn over_letters(dfa: &Dfa, bytes: Option<&Dfa>) -> Option<Dfa> {
    let width = dfa.alphabet().class_count();
    let more = bytes.map_or(0, |bytes| bytes.alphabet().class_count());
    let letters: Vec<char> = (0..width + more).map(letter).collect::<Option<_>>()?;
    let sets: Vec<CharSet> = letters.iter().map(|&c| CharSet::single(c)).collect();
    let mut lettered = Dfa::new(Alphabet::new(Unit::Chars, &sets));
    for state in dfa.states().skip(1) {
        lettered.add_state(dfa.label(state));
        // Class 0 holds all that is no letter.
        let row = &mut lettered.row_mut(state)[1..];
        row[..width].copy_from_slice(dfa.row(state));
        row[width..].copy_from_slice(bytes.map_or(&[], |bytes| bytes.row(state)));
    }
    lettered.set_starts(vec![dfa.start()]);
    Some(lettered)
}

/// The letters that lead from a state to each live state.
pub(super) fn transitions(dfa: &Dfa, state: StateId) -> BTreeMap<StateId, CharSet> {
    let mut transitions: BTreeMap<StateId, CharSet> = BTreeMap::new();
    for (class, &to) in dfa.alphabet().classes().zip(dfa.row(state)) {
        if to != StateId::DEAD {
            let letter = dfa.alphabet().members(class).ranges()[0].0;
            transitions.entry(to).or_default().push(letter, letter);
        }
    }
    transitions
}

/// The states of each part, in order and with its entry first. The automaton is trim.
pub(super) fn split(dfa: &Dfa) -> Vec<Vec<StateId>> {
    let path = shortest_path(dfa);
    // A state's place is its index on the path. A state off the path takes the place of the first
    // state on the path that reaches it.
    let mut place = vec![None; dfa.state_count()];
    for (at, state) in path.iter().enumerate() {
        place[state.index()] = Some(at);
    }
    // For each place, the furthest place whose cut a transition from or to here rules out.
    let mut ruled_out = vec![0; path.len()];
    let mut regions = Vec::new();
    for (at, &entry) in path.iter().enumerate() {
        let (mut region, mut next) = (vec![entry], 0);
        while let Some(&state) = region.get(next) {
            next += 1;
            if dfa.label(state).is_some() {
                ruled_out[at] = path.len();
            }
            for &to in dfa.row(state).iter().filter(|&&to| to != StateId::DEAD) {
                let there = *place[to.index()].get_or_insert_with(|| {
                    region.push(to);
                    at
                });
                let (low, high) = if there > at {
                    (at, there - 1)
                } else {
                    (there, at)
                };
                ruled_out[low] = ruled_out[low].max(high);
            }
        }
        regions.push(region);
    }
    let (mut parts, mut reach) = (Vec::<Vec<StateId>>::new(), 0);
    for (at, region) in regions.into_iter().enumerate() {
        match parts.last_mut() {
            Some(part) if at <= reach => part.extend(region),
            _ => parts.push(region),
        }
        reach = reach.max(ruled_out[at]);
    }
    parts
}

/// The states that a shortest accepted word passes.
fn shortest_path(dfa: &Dfa) -> Vec<StateId> {
    let mut parents = vec![None; dfa.state_count()];
    let mut queue = VecDeque::from([dfa.start()]);
    while let Some(state) = queue.pop_front() {
        if dfa.label(state).is_some() {
            let back = std::iter::successors(Some(state), |state| parents[state.index()]);
            let mut path: Vec<StateId> = back.collect();
            path.reverse();
            return path;
        }
        for &to in dfa.row(state) {
            if to != StateId::DEAD && to != dfa.start() && parents[to.index()].is_none() {
                parents[to.index()] = Some(state);
                queue.push_back(to);
            }
        }
    }
    Vec::new()
}

/// The minimal automaton of a part, which accepts on leaving it.
pub(super) fn extract(dfa: &Dfa, states: &[StateId]) -> Dfa {
    let mut part = Dfa::new(dfa.alphabet().clone());
    let exit = part.add_state(Some(Label::ACCEPT));
    let mut renamed = HashMap::from([(StateId::DEAD, StateId::DEAD)]);
    renamed.extend(states.iter().map(|&s| (s, part.add_state(dfa.label(s)))));
    for state in states {
        for (cell, to) in part.row_mut(renamed[state]).iter_mut().zip(dfa.row(*state)) {
            *cell = renamed.get(to).copied().unwrap_or(exit);
        }
    }
    part.set_starts(vec![renamed[&states[0]]]);
    part.minimize()
}
