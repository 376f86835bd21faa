//! Decides whether a language is empty, finite or infinite. It is infinite exactly when its minimal
//! DFA has a cycle of live states.
//!
//! The witness is a path from the start to some state, a cycle through that state, and a path on to
//! acceptance, with the least total length. States are tried in ascending order of the length of
//! the two paths, so a later state cannot improve on a cycle through an earlier one. Each tried
//! state is therefore removed from the graph, with the states that only it led to. Chains and rings
//! take linear time; the worst case is quadratic, and [`Limits`] bounds it.
//!
//! For `ab*c`, only the state after "a" is on a cycle, so the witness is "a", "b", "c".

use std::collections::{HashMap, VecDeque};

use crate::dfa::graph::{Paths, path_symbols};
use crate::support::limits::Budget;
use crate::{ClassId, Dfa, Example, Label, LimitError, Limits, StateId};

/// How many texts a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extent {
    /// None.
    Empty,
    /// Finitely many, of which this is a shortest.
    Finite(Example),
    /// Infinitely many, as this shows.
    Infinite(Pump),
}

/// A text in three parts, which stays in the language however often the middle one is repeated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pump {
    /// What comes first.
    pub prefix: Example,
    /// What may be left out or repeated. It is never empty.
    pub cycle: Example,
    /// What comes last.
    pub suffix: Example,
}

impl Dfa {
    /// Whether its language is empty, finite or infinite. The witness of an infinite one is a
    /// shortest text on which the language's minimal DFA passes a state twice.
    ///
    /// # Errors
    /// If the search for the witness would exceed `limits`.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let Extent::Infinite(pump) = dfa("ab*c").extent(Limits::default())? else { panic!() };
    /// let parts = [pump.prefix, pump.cycle, pump.suffix].map(|part| part.to_bytes());
    /// assert_eq!(parts, [b"a", b"b", b"c"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extent(&self, limits: Limits) -> Result<Extent, LimitError> {
        let mut dfa = self.map_labels(|_| Some(Label::ACCEPT));
        dfa.set_starts(vec![self.start()]);
        let Some(shortest) = dfa.shortest_text() else {
            return Ok(Extent::Empty);
        };
        let pump = shortest_pump(&dfa.minimize(), limits)?;
        Ok(pump.map_or(Extent::Finite(shortest), Extent::Infinite))
    }
}

fn shortest_pump(dfa: &Dfa, limits: Limits) -> Result<Option<Pump>, LimitError> {
    let mut budget = Budget::new("the search for a text to pump", limits);
    let paths = Paths::new(dfa, &[dfa.start()]);
    let mut from_start = vec![usize::MAX; dfa.state_count()];
    from_start[dfa.start().index()] = 0;
    for &state in &paths.order {
        for to in dfa.row(state) {
            from_start[to.index()] = from_start[to.index()].min(from_start[state.index()] + 1);
        }
    }
    let to_accept = dfa.distances();
    let through =
        |&state: &StateId| Some((from_start[state.index()] + to_accept[state.index()]?, state));
    let mut candidates: Vec<_> = paths.order.iter().filter_map(through).collect();
    candidates.sort_by_key(|&(length, _)| length);

    let mut graph = Remaining::new(dfa);
    let (mut best, mut best_length) = (None, usize::MAX);
    for (length, state) in candidates {
        if length + 1 >= best_length {
            break;
        }
        if let Some(cycle) = graph.shortest_cycle(state, best_length - length - 1, &mut budget)? {
            debug_assert!(
                length + cycle.len() < best_length,
                "each witness is shorter than the last"
            );
            best_length = length + cycle.len();
            best = Some((state, cycle));
        }
        graph.remove(state);
    }
    Ok(best.map(|(state, cycle)| {
        let mut rest = dfa.clone();
        rest.set_starts(vec![state]);
        Pump {
            prefix: paths.text_to(state),
            cycle: Example::new(dfa.alphabet().unit(), cycle),
            suffix: rest.shortest_text().expect("the state is live"),
        }
    }))
}

/// The states that may still lie on a better cycle.
struct Remaining<'a> {
    dfa: &'a Dfa,
    samples: Vec<(ClassId, char)>,
    /// For each state, how many transitions enter it from remaining states; 0 once it is removed.
    in_degrees: Vec<usize>,
}

impl<'a> Remaining<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        // One more for the start, which is entered from outside.
        let mut in_degrees = vec![0; dfa.state_count()];
        for to in dfa
            .states()
            .flat_map(|state| dfa.row(state))
            .chain(dfa.starts())
        {
            in_degrees[to.index()] += 1;
        }
        for (count, walk) in in_degrees.iter_mut().zip(dfa.longest_walks(|_| true)) {
            if walk.is_some() {
                *count = 0;
            }
        }
        let samples = dfa.alphabet().samples();
        Remaining {
            dfa,
            samples,
            in_degrees,
        }
    }

    fn remove(&mut self, state: StateId) {
        let present = std::mem::take(&mut self.in_degrees[state.index()]) > 0;
        let mut leaving = Vec::from_iter(present.then_some(state));
        while let Some(state) = leaving.pop() {
            for &to in self.dfa.row(state) {
                let count = &mut self.in_degrees[to.index()];
                if *count == 1 {
                    leaving.push(to);
                }
                *count = count.saturating_sub(1);
            }
        }
    }

    /// The symbols of a shortest cycle through `origin`, unless it is longer than `most`.
    fn shortest_cycle(
        &self,
        origin: StateId,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<char>>, LimitError> {
        if self.in_degrees[origin.index()] == 0 {
            return Ok(None);
        }
        let mut last_steps: HashMap<StateId, (StateId, char)> = HashMap::new();
        let mut queue = VecDeque::from([(origin, 0)]);
        while let Some((state, length)) = queue.pop_front().filter(|next| next.1 < most) {
            budget.work(8 + self.samples.len())?;
            for &(class, symbol) in &self.samples {
                let to = self.dfa.next(state, class);
                if to == origin {
                    let step_into = |state| last_steps.get(&state).copied();
                    return Ok(Some(path_symbols(Some((state, symbol)), step_into)));
                }
                if self.in_degrees[to.index()] > 0 {
                    last_steps.entry(to).or_insert_with(|| {
                        queue.push_back((to, length + 1));
                        (state, symbol)
                    });
                }
            }
        }
        Ok(None)
    }
}
