//! The algebra and its decisions, against a direct run of the NFA on every short text.

use std::collections::BTreeSet;

use fsm_core::{Dfa, Example, Extent, Limits, Nfa, Pattern, Relation, Syntax, Unit};

use crate::random::Random;
use crate::{minimal, random_fa};

/// Pairs of automata with different classes. `z` stands for every symbol but `a` and `b`.
fn pairs() -> impl Iterator<Item = (Nfa, Nfa)> {
    (0..150).map(|seed| {
        let mut random = Random::new(seed);
        let mut nfa = |symbols: &[&str]| {
            let states = random.within(1..=5);
            Nfa::from_fa(&random_fa(&mut random, states, symbols)).unwrap()
        };
        (
            nfa(&["a", "b", "[ab]", "eps"]),
            nfa(&["a", "[^a]", "[^b]", "eps"]),
        )
    })
}

/// Shortest first.
fn texts(longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut done = 0;
    while texts[done].len() < longest {
        texts.extend(['a', 'b', 'z'].map(|c| format!("{}{c}", texts[done])));
        done += 1;
    }
    texts
}

fn accepts(nfa: &Nfa, text: &str) -> bool {
    let symbols: Vec<char> = text.chars().collect();
    let mut pending: Vec<_> = nfa.starts().iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = pending.pop() {
        if !seen.insert((state, at)) {
            continue;
        }
        if at == symbols.len() && nfa.label(state).is_some() {
            return true;
        }
        for (set, to) in nfa.edges(state) {
            match (set, symbols.get(at)) {
                (None, _) => pending.push((to, at)),
                (Some(set), Some(&c)) if set.contains(c) => pending.push((to, at + 1)),
                _ => {}
            }
        }
    }
    false
}

fn in_star(nfa: &Nfa, text: &str) -> bool {
    text.is_empty()
        || (1..=text.len()).any(|at| accepts(nfa, &text[..at]) && in_star(nfa, &text[at..]))
}

fn string(example: &Example) -> String {
    example.symbols().iter().collect()
}

fn pattern(source: &str) -> Nfa {
    let pattern = Pattern::regex(source, Syntax::default()).unwrap();
    Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
}

#[test]
fn operations_meet_their_definitions() {
    let limits = Limits::default();
    for (a, b) in pairs() {
        let (x, y) = (minimal(&a), minimal(&b));
        let (union, joined, star, reverse) =
            (a.union(&b), a.concatenation(&b), a.star(), a.reverse());
        let same = [
            a.remove_epsilon_transitions(limits).unwrap(),
            a.trim(),
            a.complete(),
            x.complete().to_nfa(),
        ];
        let [either, both, rest] =
            [Dfa::union, Dfa::intersection, Dfa::difference].map(|op| op(&x, &y, limits).unwrap());
        let not = y.complement();
        for text in &texts(3) {
            let (in_a, in_b) = (accepts(&a, text), accepts(&b, text));
            let splits =
                (0..=text.len()).any(|at| accepts(&a, &text[..at]) && accepts(&b, &text[at..]));
            let backwards: String = text.chars().rev().collect();
            for (name, found, expected) in [
                ("NFA union", accepts(&union, text), in_a || in_b),
                ("concatenation", accepts(&joined, text), splits),
                ("star", accepts(&star, text), in_star(&a, text)),
                ("reverse", accepts(&reverse, &backwards), in_a),
                ("no empty moves", accepts(&same[0], text), in_a),
                ("trim", accepts(&same[1], text), in_a),
                ("NFA completion", accepts(&same[2], text), in_a),
                ("DFA completion", accepts(&same[3], text), in_a),
                ("DFA union", either.accepts(text), in_a || in_b),
                ("intersection", both.accepts(text), in_a && in_b),
                ("difference", rest.accepts(text), in_a && !in_b),
                ("complement", not.accepts(text), !in_b),
            ] {
                assert_eq!(
                    found,
                    expected,
                    "{name} on {text:?}\n{}\n{}",
                    a.to_fa(),
                    b.to_fa()
                );
            }
        }
    }
}

#[test]
fn tidying_gives_the_promised_shape() {
    for (a, _) in pairs() {
        let plain = a.remove_epsilon_transitions(Limits::default()).unwrap();
        assert!(
            plain
                .states()
                .flat_map(|state| plain.edges(state))
                .all(|(set, _)| set.is_some())
        );
        for full in [
            a.complete(),
            a.trim().complete(),
            minimal(&a).complete().to_nfa(),
        ] {
            assert_eq!(
                full.starts().first().map(|_| full.complete()),
                Some(full.clone())
            );
            for (state, c) in full
                .states()
                .flat_map(|state| ['a', 'b', 'é'].map(|c| (state, c)))
            {
                assert!(
                    full.edges(state)
                        .any(|(set, _)| set.is_some_and(|set| set.contains(c)))
                );
            }
        }
    }
    let cluttered = Nfa::from_fa("start 0\nfinal 2 3\n0 a 1\n0 b 2\n1 a 1\n3 a 2").unwrap();
    assert_eq!(cluttered.trim().to_fa(), "start 0\nfinal 1\n0 b 1\n");
}

#[test]
fn witnesses_are_true_and_shortest() {
    let (limits, texts) = (Limits::default(), texts(4));
    for (a, b) in pairs() {
        let (x, y) = (minimal(&a), minimal(&b));
        let overlap = x.compare(&y, limits).unwrap();
        let sides = |text: &str| (accepts(&a, text), accepts(&b, text));
        let known: Vec<_> = texts.iter().map(|text| (text.len(), sides(text))).collect();
        let (both, first, second) = ((true, true), (true, false), (false, true));
        for (witness, wanted) in [
            (x.shortest_text(), &[both, first][..]),
            (x.subset_counterexample(&y, limits).unwrap(), &[first]),
            (
                x.equality_counterexample(&y, limits).unwrap(),
                &[first, second],
            ),
            (overlap.both, &[both]),
            (overlap.only_first, &[first]),
            (overlap.only_second, &[second]),
        ] {
            let shortest = known
                .iter()
                .find(|it| wanted.contains(&it.1))
                .map(|it| it.0);
            let length = witness.as_ref().map(|text| text.symbols().len());
            assert_eq!(length.filter(|&length| length <= 4), shortest);
            assert!(witness.is_none_or(|text| wanted.contains(&sides(&string(&text)))));
        }
    }
}

#[test]
fn pumps_are_true_and_shortest() {
    let texts = texts(5);
    for nfa in pairs().flat_map(|(a, b)| [a, b]) {
        let dfa = minimal(&nfa);
        let repeats = |text: &&String| {
            let states: BTreeSet<_> = (0..=text.len())
                .map(|at| dfa.run(text[..at].chars()))
                .collect();
            states.len() <= text.len()
        };
        let mut accepted = texts.iter().filter(|text| dfa.accepts(text));
        match dfa.extent(Limits::default()).unwrap() {
            Extent::Empty => assert_eq!(accepted.next(), None),
            Extent::Finite(text) => {
                assert!(accepts(&nfa, &string(&text)) && dfa.is_finite());
                assert_eq!(accepted.find(repeats), None);
            }
            Extent::Infinite(pump) => {
                let [x, y, z] = [&pump.prefix, &pump.cycle, &pump.suffix].map(string);
                assert!(!y.is_empty());
                assert!((0..4).all(|n| accepts(&nfa, &format!("{x}{}{z}", y.repeat(n)))));
                let length = Some(x.len() + y.len() + z.len()).filter(|&length| length <= 5);
                assert_eq!(length, accepted.find(repeats).map(String::len));
            }
        }
    }
}

#[test]
fn long_chains_and_rings_stay_within_a_linear_limit() {
    for source in [
        "a{3000}b*",
        "(a{3000})*",
        "(a{1500})*b{1500}",
        "a{0,3000}(bc)*",
    ] {
        let extent = minimal(&pattern(source)).extent(Limits::with_size(100_000));
        assert!(matches!(extent, Ok(Extent::Infinite(_))), "{source}");
    }
    let tight = Limits::with_size(100);
    assert!(minimal(&pattern("(a{50})*")).extent(tight).is_err());
    assert!(pattern("(a?){50}").remove_empty_moves(tight).is_err());
}

#[test]
fn relations() {
    for (a, b, relation) in [
        ("(a|b)*", "(a*b*)*", Relation::Equal),
        ("a+?", "a", Relation::Equal),
        ("[a&&b]", "a", Relation::Subset),
        (r"\w", "é", Relation::Superset),
        ("a|b", "b|c", Relation::Overlapping),
        ("a", "b", Relation::Disjoint),
    ] {
        let overlap = minimal(&pattern(a)).compare(&minimal(&pattern(b)), Limits::default());
        assert_eq!(overlap.unwrap().relation(), relation, "{a} and {b}");
    }
}

#[test]
fn patterns_agree_with_the_regex_crate() {
    let texts = texts(4);
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let mut source = String::new();
        for _ in 0..random.within(1..=5) {
            let atom = random.pick(&["a", "b", "[^a]", "(a|bz)", "$", "^", r"(?-u:\B)"]);
            source = format!(
                "({source}{}{atom}){}",
                random.pick(&["", "", "|"]),
                random.pick(&["", "", "*", "?", "{1,2}"])
            );
        }
        let (nfa, regex) = (
            pattern(&source),
            regex::Regex::new(&format!("^{source}$")).unwrap(),
        );
        for text in &texts {
            assert_eq!(
                accepts(&nfa, text),
                regex.is_match(text),
                "{source} on {text:?}"
            );
        }
    }
}
