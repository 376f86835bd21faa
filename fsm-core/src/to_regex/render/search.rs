//! Searches a minimal DFA for the term that costs a reader least.
//!
//! The candidates come from splitting the DFA into parts that are concatenated, from reversing it,
//! and from state elimination on the whole. All have the same language. A part may be reversed and
//! split again, to a depth of [`ROUNDS`]. Results are memoized, and the work of each elimination is
//! bounded in proportion to the allowed length.
//!
//! The DFA of `[ab]*a[ab][ab]` has 8 live states and does not split. Its reverse is a chain of 4
//! states, from which one candidate is read directly.

use std::collections::HashMap;

use super::RenderError;
use super::count::Count;
use super::parts;
use super::sequence::REWRITE_DEPTH;
use super::term_nfa::{Direction, TermNfa};
use super::terms::{EMPTY, Term, TermId, Terms};
use crate::support::sort::sort_by_key;
use crate::{CharSet, Dfa, EliminationError, Limits, Order, StateId};

/// How many times a part may be split or reversed.
const ROUNDS: u32 = 6;
/// Up to this many states, several orders are tried, and the whole DFA as well as its parts.
const SMALL: usize = 16;
/// Up to this many states, NFAs in which states share their common transitions are tried too.
const MEDIUM: usize = 64;
/// The regex crate's nesting limit of 250, less the nesting that flags and a class may add.
pub(super) const MAX_DEPTH: usize = 240;

/// The cheapest term found for a minimal automaton over letters.
pub(super) fn cheapest(
    terms: &mut Terms,
    dfa: &Dfa,
    order: Order,
    max_length: usize,
) -> Result<TermId, RenderError> {
    if dfa.start() == StateId::DEAD {
        return Ok(terms.intern(Term::Letters(CharSet::default())));
    }
    let too_long = RenderError::TooLong(max_length);
    let mut search = Search {
        terms,
        order,
        max_length,
        effort: max_length.max(2000),
        solved: HashMap::new(),
        refusal: None,
    };
    let Some(term) = search.either_way(dfa, Direction::Forward, ROUNDS) else {
        return Err(search.refusal.map_or(too_long, RenderError::Order));
    };
    let term = terms.distribute(term);
    let term = terms.arrange(term);
    // Under `(?i)`, a class of up to five characters may print as one.
    if terms.length(term) / 5 > max_length {
        return Err(too_long);
    }
    if terms.facts(term).depth > MAX_DEPTH {
        return Err(RenderError::TooDeep);
    }
    Ok(term)
}

struct Search<'t, 'a> {
    terms: &'t mut Terms<'a>,
    order: Order,
    max_length: usize,
    /// The regex length to which the limits on work are proportional.
    effort: usize,
    /// The term of each part so far. Equal parts get equal terms, which can become one repeat.
    solved: HashMap<(Dfa, Direction), Option<TermId>>,
    refusal: Option<EliminationError>,
}

impl Search<'_, '_> {
    fn best(&self, candidates: impl IntoIterator<Item = Option<TermId>>) -> Option<TermId> {
        let terms = &*self.terms;
        let cost = |&id: &TermId| {
            let excess = terms.length(id).saturating_sub(self.max_length);
            (
                terms.facts(id).depth > MAX_DEPTH,
                excess,
                terms.item_cost(id),
            )
        };
        candidates.into_iter().flatten().min_by_key(cost)
    }

    fn either_way(&mut self, dfa: &Dfa, direction: Direction, rounds: u32) -> Option<TermId> {
        let key = (dfa.clone(), direction);
        if let Some(&term) = self.solved.get(&key) {
            return term;
        }
        let parts = parts::split(dfa);
        let term = if parts.iter().all(|part| part.len() == 1) {
            self.by_parts(dfa, &parts, direction, rounds)
        } else {
            let reverse = (rounds > 0).then(|| reversed(dfa)).flatten();
            let opposite = match direction {
                Direction::Forward => Direction::Backward,
                Direction::Backward => Direction::Forward,
            };
            let mut ways = vec![(dfa, direction)];
            ways.extend(reverse.as_ref().map(|reverse| (reverse, opposite)));
            sort_by_key(&mut ways, |&(_, direction)| {
                direction == Direction::Backward
            });
            // Skip a direction whose DFA is far larger than that of the other.
            let fewest = ways.iter().map(|way| way.0.state_count()).min()?;
            ways.retain(|way| way.0.state_count() <= 2 * fewest + MEDIUM);
            let found: Vec<_> = (ways.into_iter())
                .map(|(dfa, direction)| self.one_way(dfa, direction, rounds))
                .collect();
            self.best(found)
        };
        self.solved.insert(key, term);
        term
    }

    fn one_way(&mut self, dfa: &Dfa, direction: Direction, rounds: u32) -> Option<TermId> {
        let parts = parts::split(dfa);
        let cut = parts.len() > 1 && rounds > 0;
        let mut found = Vec::new();
        if cut {
            found.push(self.by_parts(dfa, &parts, direction, rounds - 1));
        }
        if !cut || (dfa.state_count() <= SMALL && rounds + 1 >= ROUNDS) {
            found.push(self.whole(dfa, direction));
        }
        self.best(found)
    }

    fn by_parts(
        &mut self,
        dfa: &Dfa,
        parts: &[Vec<StateId>],
        direction: Direction,
        rounds: u32,
    ) -> Option<TermId> {
        let mut items = Vec::new();
        for part in parts {
            let &[state] = &part[..] else {
                items.push(self.either_way(&parts::extract(dfa, part), direction, rounds)?);
                continue;
            };
            // A lone state has at most a loop and a transition to the next part.
            let mut pair = [EMPTY; 2];
            for (to, letters) in parts::transitions(dfa, state) {
                pair[usize::from(to != state)] = self.terms.intern(Term::Letters(letters));
            }
            items.extend([self.terms.repeat(pair[0], Count::STAR, 0), pair[1]]);
        }
        if direction == Direction::Backward {
            items.reverse();
        }
        let term = self.terms.sequence(&items, REWRITE_DEPTH);
        Some(self.terms.shorten(term))
    }

    fn whole(&mut self, dfa: &Dfa, direction: Direction) -> Option<TermId> {
        let states = dfa.state_count();
        if states > self.effort {
            return None;
        }
        let mut nfas = vec![TermNfa::new(self.terms, dfa)];
        if states <= MEDIUM {
            nfas.extend([2, 1].map(|fewest| nfas[0].clone().share(self.terms, fewest)));
            nfas.dedup();
        }
        // An order is planned on sizes before simplification, so another order may give a shorter
        // term after it.
        let plans = match self.order {
            Order::Search if states <= SMALL => vec![
                (Order::Search, 0),
                (Order::Weight, 1),
                (Order::Naive, 0),
                (Order::Naive, 1),
            ],
            Order::Search if states > MEDIUM => vec![(Order::Weight, 0), (Order::Weight, 1)],
            order => vec![(order, 0)],
        };
        let mut found = Vec::new();
        for nfa in &nfas {
            for &plan in &plans {
                let most_work = self
                    .terms
                    .work
                    .saturating_add(self.effort.saturating_mul(30));
                match nfa.eliminate(self.terms, direction, plan, most_work) {
                    Ok(term) => found.extend(term),
                    Err(EliminationError::TooMuchWork { .. }) => {}
                    Err(refusal) => self.refusal = Some(refusal),
                }
            }
        }
        found.dedup();
        found.retain(|&term| self.terms.length(term) / 10 <= self.effort);
        let shortened: Vec<_> = found.iter().map(|&t| Some(self.terms.shorten(t))).collect();
        self.best(shortened)
    }
}

/// The minimal automaton of the reversed words, unless it is much larger.
fn reversed(dfa: &Dfa) -> Option<Dfa> {
    let cells = (dfa.state_count() + MEDIUM) * (dfa.alphabet().class_count() + MEDIUM);
    let limits = Limits::with_size((32 * cells).min(Limits::default().size()));
    let reverse = dfa.reverse().determinize(limits).ok()?;
    Some(reverse.over(dfa.alphabet().clone()).minimize())
}
