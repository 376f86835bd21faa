//! Ties and rules that never win, against trying every short text.

use std::collections::{BTreeMap, BTreeSet};

use fsm_core::{Finding, Unit};
use regex::bytes::Regex;

use crate::generate::SMALL;
use crate::oracle::whole;
use crate::random::Random;
use crate::rules::{Spec, build, random_rules};

const LONGEST: usize = 4;

/// The rules of the highest priority among those that match all of `text`.
fn winners(specs: &[Spec], regexes: &[Regex], text: &[u8]) -> Vec<usize> {
    let mut rules: Vec<_> = (0..specs.len())
        .filter(|&rule| regexes[rule].is_match(text))
        .collect();
    let top = rules.iter().map(|&rule| specs[rule].priority).max();
    rules.retain(|&rule| Some(specs[rule].priority) == top);
    rules
}

fn length(text: &[u8]) -> usize {
    std::str::from_utf8(text).unwrap().chars().count()
}

#[test]
fn findings_agree_with_brute_force() {
    let texts = SMALL.all_texts(LONGEST);
    let (mut ties, mut unreachable) = (0, 0);
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let mut specs = random_rules(&SMALL, random);
        for spec in &mut specs {
            spec.priority = random.below(2);
        }
        let context = format!("seed {seed}, {specs:#?}");
        let regex = |spec: &Spec| whole(&spec.pattern.text, spec);
        let regexes: Vec<_> = specs.iter().map(regex).collect();

        let mut shortest = BTreeMap::new();
        let mut winning = BTreeSet::new();
        for text in &texts {
            let rules = winners(&specs, &regexes, text);
            // Where three or more tie, each is reported with the first of them.
            for &second in rules.iter().skip(1) {
                shortest.entry((rules[0], second)).or_insert(length(text));
            }
            winning.extend(rules);
        }

        let mut reported = BTreeMap::new();
        for finding in build(Unit::Chars, &specs).findings() {
            match finding {
                Finding::Tie {
                    first,
                    second,
                    text,
                    ..
                } => {
                    let (first, second, text) = (first.index(), second.index(), &text.to_bytes());
                    let rules = winners(&specs, &regexes, text);
                    assert!(
                        rules.contains(&first) && rules.contains(&second),
                        "{finding:?} is no tie: {context}"
                    );
                    if length(text) <= LONGEST {
                        reported.insert((first, second), length(text));
                    }
                    ties += 1;
                }
                Finding::Unreachable { rule, .. } => {
                    assert!(!winning.contains(&rule.index()), "{finding:?}: {context}");
                    unreachable += 1;
                }
                _ => panic!("unexpected {finding:?}: {context}"),
            }
        }
        assert_eq!(reported, shortest, "{context}");
    }
    assert!(
        ties > 30 && unreachable > 3,
        "too little was tried: {ties} ties, {unreachable} unreachable rules"
    );
}
