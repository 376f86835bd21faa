use fsm_core::{EliminationError, Nfa, Order};

use crate::random::Random;
use crate::{chains, minimal, random_fa, sample};

fn size(nfa: &Nfa, order: Order) -> u64 {
    nfa.eliminate(order).unwrap().size()
}

fn automaton(last: usize, edges: impl Iterator<Item = (usize, usize)>) -> Nfa {
    let lines: String = edges.map(|(from, to)| format!("{from} a {to}\n")).collect();
    Nfa::from_fa(&format!("start 0\nfinal {last}\n{lines}")).unwrap()
}

fn complete(states: usize) -> Nfa {
    automaton(0, (0..states * states).map(|n| (n / states, n % states)))
}

#[test]
fn sizes_are_the_published_ones() {
    use Order::*;
    for (name, sizes) in [
        ("poi4", &[(Naive, 1807), (Weight, 491)][..]),
        ("poi5", &[(Naive, 107_438), (Weight, 8602)]),
        ("popi4", &[(Naive, 8381), (Weight, 704), (Lookahead, 423)]),
        ("popi5", &[(Naive, 398_620), (Weight, 11_528)]),
        (
            "fig1_3",
            &[(Naive, 28), (Weight, 17), (Exact, 16), (Search, 16)],
        ),
        ("fig2_18", &[(Weight, 10), (Exact, 10)]),
        (
            "fig4_10",
            &[(Weight, 16), (Acyclic, 16), (Exact, 15), (Search, 15)],
        ),
        ("fig5_1", &[(Naive, 6), (Exact, 6)]),
    ] {
        for &(order, expected) in sizes {
            assert_eq!(size(&sample(name), order), expected, "{name}, {order}");
        }
    }
}

#[test]
fn counts_on_chains_are_the_reference_ones() {
    assert_eq!(chains::census(4), [8, 6, 38, 8, 8]);
    assert_eq!(chains::census(5), [64, 22, 510, 60, 64]);
    assert_eq!(chains::census(6), [1024, 90, 12_916, 782, 998]);
}

#[test]
fn a_short_search_beats_weight_and_repeats_itself() {
    for name in ["poi4", "poi5", "popi4", "popi5"] {
        let nfa = sample(name);
        let search = |steps| nfa.eliminate_within(Order::Search, steps).unwrap();
        let (first, second) = (search(500_000), search(500_000));
        assert!(first.size() < size(&nfa, Order::Weight), "{name}");
        assert_eq!(first.removals(), second.removals(), "{name}");
        assert!(search(0).size() <= size(&nfa, Order::Weight), "{name}");
    }
}

#[test]
fn every_order_keeps_the_language() {
    let mut texts = vec![String::new()];
    for shorter in 0..40 {
        texts.extend(['a', 'b', '*'].map(|c| format!("{}{c}", texts[shorter])));
    }
    for seed in 0..120 {
        let text = random_fa(
            &mut Random::new(seed),
            1 + seed as usize % 5,
            &["a", "b", "*", "[ab]", "eps"],
        );
        let nfa = Nfa::from_fa(&text).unwrap();
        let dfa = minimal(&nfa);
        for &order in Order::ALL {
            let elimination = match nfa.eliminate(order) {
                Err(EliminationError::Cyclic) if order == Order::Acyclic => continue,
                other => other.unwrap(),
            };
            let regex = elimination.regex(1 << 20).unwrap();
            let symbols = regex.replace("[a-b]", "a").replace(r"\*", "a");
            assert_eq!(
                symbols.matches(['a', 'b']).count() as u64,
                elimination.size(),
                "{regex}"
            );
            let oracle = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
            for word in &texts {
                assert_eq!(
                    oracle.is_match(word),
                    dfa.accepts(word),
                    "{order}: {regex} on {word:?}\n{text}"
                );
            }
        }
    }
}

/// The least size over every order, on a matrix whose last two states are the start and the end.
fn brute_force(sizes: &[Vec<Option<u64>>], left: &[usize]) -> u64 {
    let results = left.iter().map(|&via| {
        let mut next = sizes.to_vec();
        for (from, row) in next.iter_mut().enumerate() {
            for (to, cell) in row.iter_mut().enumerate() {
                if let (Some(into), Some(out)) = (sizes[from][via], sizes[via][to]) {
                    *cell = Some(cell.unwrap_or(0) + into + sizes[via][via].unwrap_or(0) + out);
                }
            }
        }
        let rest: Vec<_> = left.iter().copied().filter(|&state| state != via).collect();
        brute_force(&next, &rest)
    });
    let whole = sizes[sizes.len() - 2][sizes.len() - 1];
    results.min().or(whole).unwrap_or(0)
}

#[test]
fn exact_is_the_best_of_all_orders() {
    for seed in 0..100 {
        let text = random_fa(&mut Random::new(seed), 6, &["a"]);
        let nfa = Nfa::from_fa(&text).unwrap();
        let mut sizes = vec![vec![None; 8]; 8];
        for from in nfa.states() {
            sizes[6][from.index()] = nfa.starts().contains(&from).then_some(0);
            sizes[from.index()][7] = nfa.label(from).map(|_| 0);
            for (_, to) in nfa.edges(from) {
                *sizes[from.index()][to.index()].get_or_insert(0) += 1;
            }
        }
        assert_eq!(
            size(&nfa, Order::Exact),
            brute_force(&sizes, &[0, 1, 2, 3, 4, 5]),
            "{text}"
        );
    }
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let nfa = automaton(20_000, (0..20_000).map(|state| (state, state + 1)));
    assert!(nfa.is_series_parallel());
    for order in [Order::Weight, Order::Exact] {
        assert_eq!(
            nfa.eliminate(order).unwrap().regex(20_000).unwrap(),
            "a".repeat(20_000)
        );
    }
}

#[test]
fn a_cycle_is_not_series_parallel() {
    assert!(!automaton(0, [(0, 1), (1, 0)].into_iter()).is_series_parallel());
}

#[test]
fn what_is_too_large_is_refused() {
    for (states, order, reason) in [
        (11, Order::Exact, "at most 10 states, and there are 11"),
        (101, Order::Kleene, "at most 100 states"),
        (2, Order::Acyclic, "no cycle"),
        (40, Order::Weight, "18446744073709551615 or more symbols"),
        (2, Order::Weight, "longer than 8 bytes"),
    ] {
        let nfa = complete(states);
        let error = nfa
            .eliminate(order)
            .and_then(|plan| plan.regex(8))
            .unwrap_err();
        assert!(error.to_string().contains(reason), "{order}: {error}");
    }
    let spokes = (0..2100).flat_map(|state| [(state, 2100), (2100, state)]);
    let error = automaton(0, spokes).eliminate(Order::Naive).unwrap_err();
    assert!(matches!(error, EliminationError::TooMuchWork { .. }));
}
