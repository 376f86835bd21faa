//! The minimal DFA has as many states as Moore's method leaves.

use std::collections::HashMap;
use std::hash::Hash;

use fsm_core::Unit;

use crate::generate::{ASSERTIONS, BYTES, SMALL, UNICODE};
use crate::oracle::Walker;
use crate::random::Random;
use crate::rules::{Spec, build, random_rules};

/// Gives equal keys equal numbers, from 0 up.
fn number<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> (Vec<usize>, usize) {
    let mut seen = HashMap::new();
    let numbers = keys.map(|key| {
        let fresh = seen.len();
        *seen.entry(key).or_insert(fresh)
    });
    (numbers.collect(), seen.len())
}

/// How many states some text tells apart: splits blocks, round by round, until none splits.
fn moore<L: Hash + Eq>(labels: &[L], rows: &[Vec<usize>]) -> usize {
    let (mut blocks, mut count) = number(labels.iter());
    loop {
        let (refined, refined_count) = number(rows.iter().zip(&blocks).map(|(row, block)| {
            let targets: Vec<_> = row.iter().map(|&target| blocks[target]).collect();
            (block, targets)
        }));
        if refined_count == count {
            return count;
        }
        (blocks, count) = (refined, refined_count);
    }
}

/// Minimizes the product of regex-automata's DFAs, so that no stage of the compiler has a part.
fn count_from_scratch(specs: &[Spec], letters: &[&[u8]]) -> usize {
    let mut walkers: Vec<_> = specs.iter().map(Walker::new).collect();
    let mut states: Vec<Vec<_>> = vec![walkers.iter_mut().map(Walker::start).collect()];
    let mut indexes = HashMap::from([(states[0].clone(), 0)]);
    let (mut labels, mut rows) = (Vec::new(), Vec::new());
    while let Some(state) = states.get(rows.len()).cloned() {
        let accepting = (0..specs.len()).filter(|&rule| walkers[rule].accepts(state[rule]));
        labels.push(accepting.max_by_key(|&rule| specs[rule].priority));
        let row = letters.iter().map(|letter| {
            let parts = walkers.iter_mut().zip(&state);
            let target: Vec<_> = parts.map(|(dfa, &from)| dfa.walk(from, letter)).collect();
            *indexes.entry(target.clone()).or_insert_with(|| {
                states.push(target);
                states.len() - 1
            })
        });
        rows.push(row.collect());
    }
    // The compiler counts a dead state even where no text leads to it.
    labels.push(None);
    rows.push(vec![rows.len(); letters.len()]);
    moore(&labels, &rows)
}

#[test]
fn state_count_agrees_with_an_automaton_built_elsewhere() {
    for seed in 0..300 {
        let specs = random_rules(&SMALL, &mut Random::new(seed));
        assert_eq!(
            build(Unit::Chars, &specs).minimal().state_count(),
            count_from_scratch(&specs, SMALL.letters),
            "seed {seed}, {specs:#?}"
        );
    }
}

#[test]
fn hopcroft_agrees_with_moore() {
    let mut shrunk = 0;
    for (unit, grammar) in [
        (Unit::Chars, UNICODE),
        (Unit::Chars, ASSERTIONS.with_lazy_repeats()),
        (Unit::Bytes, BYTES),
    ] {
        for seed in 0..100 {
            let specs = random_rules(&grammar, &mut Random::new(seed));
            let compiled = build(unit, &specs);
            let dfa = compiled.determinized();
            let labels: Vec<_> = dfa.states().map(|state| dfa.label(state)).collect();
            let row = |state| {
                let classes = dfa.alphabet().classes();
                classes
                    .map(|class| dfa.next(state, class).index())
                    .collect()
            };
            let rows: Vec<_> = dfa.states().map(row).collect();
            let count = compiled.minimal().state_count();
            assert_eq!(count, moore(&labels, &rows), "seed {seed}, {specs:#?}");
            shrunk += usize::from(count < dfa.state_count());
        }
    }
    assert!(shrunk > 20, "only {shrunk} automata had states to merge");
}
