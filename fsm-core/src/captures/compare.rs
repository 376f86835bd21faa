//! Decides whether two patterns give the same named groups on every text of a language.
//!
//! The search is breadth first over the product of the language's DFA and a symbolic simulation of
//! each pattern, once for each end of each group. It may cost as much as both tagged DFAs
//! multiplied, for each group.
//!
//! `(?<a>x*)x*` and `(?<a>x*?)x*` match the same texts. After "x", the first match of one holds the
//! current position as the end of `a` and that of the other an older position, so they differ.

use std::collections::{BTreeMap, HashSet, VecDeque};

use super::nfa::TaggedNfa;
use super::simulate::{self, Numbering, Simulation, Threads, accepted};
use super::tags::with_boundaries;
use crate::determinize::contexts::Contexts;
use crate::support::limits::Budget;
use crate::{Alphabet, Dfa, Example, LimitError, Limits, Pattern, StateId, Unit};

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The tag of one end of one group, in each pattern that has it.
    tags: [Option<u32>; 2],
    threads: [Threads; 2],
    within: StateId,
    behind: Option<char>,
}

/// For each name, the index of its group in each pattern that has one.
pub(crate) fn paired_by_name(patterns: [&Pattern; 2]) -> Vec<[Option<usize>; 2]> {
    let mut pairs: BTreeMap<&str, [Option<usize>; 2]> = BTreeMap::new();
    for (side, pattern) in patterns.into_iter().enumerate() {
        for (index, group) in pattern.groups().iter().enumerate() {
            pairs.entry(&group.name).or_default()[side] = Some(index);
        }
    }
    pairs.into_values().collect()
}

/// A shortest text of `within` that both patterns match, with different ranges for some pair of
/// `groups`. A group that a pattern lacks takes no part. `None` proves that there is no such text.
///
/// Assertions are tried with every symbol before and after the text. The example leaves those out.
pub(crate) fn compare_groups(
    [old, new]: [&Pattern; 2],
    groups: &[[Option<usize>; 2]],
    within: &Dfa,
    unit: Unit,
    limits: Limits,
    budget: &mut Budget,
) -> Result<Option<Example>, LimitError> {
    if groups.is_empty() || old == new && groups.iter().all(|[old, new]| old == new) {
        return Ok(None);
    }
    let [(old_places, old_tags), (new_places, new_tags)] =
        [old, new].map(|pattern| with_boundaries(pattern, &[]));
    let nfas = [
        TaggedNfa::new(old, &old_places, unit, limits)?,
        TaggedNfa::new(new, &new_places, unit, limits)?,
    ];
    budget.work(nfas[0].tag_of.len() + nfas[1].tag_of.len())?;
    let mut pairs = Vec::new();
    for &[in_old, in_new] in groups {
        for side in 0..2 {
            let tag = |tags: &[Option<u32>], group: Option<usize>| tags[2 * group? + side];
            pairs.push([tag(&old_tags, in_old), tag(&new_tags, in_new)]);
        }
    }
    let symbols = search(&nfas, &pairs, within, unit, budget)?;
    Ok(symbols.map(|symbols| Example::new(unit, symbols)))
}

fn search(
    nfas: &[TaggedNfa; 2],
    pairs: &[[Option<u32>; 2]],
    within: &Dfa,
    unit: Unit,
    budget: &mut Budget,
) -> Result<Option<Vec<char>>, LimitError> {
    let tests = [&nfas[0].nfa.tests[..], &nfas[1].nfa.tests].concat();
    let tested: Vec<_> = tests.iter().flat_map(|test| test.sets()).collect();
    let contexts = Contexts::new(unit, &tests, &tested);
    let alphabets = [&nfas[0].alphabet, &nfas[1].alphabet, within.alphabet()];
    let classes = alphabets.map(|it| it.classes().map(|class| it.members(class)));
    let symbols = Alphabet::new(unit, classes.into_iter().flatten()).samples();
    let mut simulations = nfas.each_ref().map(Simulation::new);

    // Each state that waits comes with an index into `steps`: the step before it, and a symbol.
    let (mut seen, mut pending, mut steps) = (HashSet::new(), VecDeque::new(), Vec::new());
    for &tags in pairs {
        pending.extend(contexts.samples.iter().map(|&behind| {
            let (threads, within) = ([simulate::start(), simulate::start()], within.start());
            (
                State {
                    tags,
                    threads,
                    within,
                    behind,
                },
                None,
            )
        }));
    }
    while let Some((state, step)) = pending.pop_front() {
        let mut closures = Vec::new();
        for &ahead in &contexts.samples {
            let mut closure = |side: usize| {
                let (threads, tag) = (&state.threads[side], state.tags[side]);
                simulations[side].closure(threads, tag, (state.behind, ahead), budget)
            };
            closures.push([closure(0)?, closure(1)?]);
        }
        let differs = |[old, new]: &[Threads; 2]| {
            accepted(old)
                .zip(accepted(new))
                .is_some_and(|(old, new)| old != new)
        };
        if within.label(state.within).is_some() && closures.iter().any(differs) {
            return Ok(Some(text_of(step, &steps)));
        }
        for &(_, symbol) in &symbols {
            budget.work(1)?;
            let next = within.next(state.within, within.alphabet().class_of(symbol));
            if next == StateId::DEAD {
                continue;
            }
            let context = contexts.of(Some(symbol));
            let closures = &closures[context];
            budget.work(closures[0].len() + closures[1].len())?;
            let mut threads = [0, 1].map(|side| simulations[side].read(&closures[side], symbol));
            if threads.iter().any(Vec::is_empty) {
                continue;
            }
            let mut numbering = Numbering::default();
            threads.iter_mut().for_each(|it| numbering.renumber(it));
            let bytes = 128 + 8 * (threads[0].len() + threads[1].len());
            let next = State {
                tags: state.tags,
                threads,
                within: next,
                behind: contexts.samples[context],
            };
            if seen.insert(next.clone()) {
                budget.hold(bytes)?;
                pending.push_back((next, Some(steps.len())));
                steps.push((step, symbol));
            }
        }
    }
    Ok(None)
}

fn text_of(mut step: Option<usize>, steps: &[(Option<usize>, char)]) -> Vec<char> {
    let mut symbols = Vec::new();
    while let Some(index) = step {
        symbols.push(steps[index].1);
        step = steps[index].0;
    }
    symbols.reverse();
    symbols
}
