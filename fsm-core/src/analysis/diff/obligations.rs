//! The look-aheads that a walk has taken to hold or to fail, and whose text it has yet to read.
//!
//! Where a winner depends on look-aheads, the walk tries each candidate in turn. That leaves
//! *obligations*: the candidate's look-ahead must hold, and those before it must fail. Each is a
//! state of a look-ahead's DFA, and reads the text along with the walk. A guess is kept only if some
//! text meets all its obligations, so the guesses are exactly the cases that can occur.
//!
//! If one lexer needs `a+` and the other `a`, the guess that only the first holds ends at once: "a"
//! meets both, and every other symbol neither. There may be exponentially many sets of obligations,
//! and each counts against the limit.

use std::collections::{HashMap, HashSet, VecDeque};

use super::side::{NamedLexer, Winners};
use super::symbols::Symbol;
use crate::support::limits::Budget;
use crate::{Dfa, LimitError, RuleId, StateId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Obligation {
    side: usize,
    state: StateId,
    must_hold: bool,
}

/// A set of obligations that some text meets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pending(usize);

impl Pending {
    pub(super) const NONE: Pending = Pending(0);
}

/// The winners at a position, and what they ask of the text after the next symbol.
pub(super) type Case = (Winners, Pending);

pub(super) struct Obligations<'a> {
    sides: [&'a NamedLexer<'a>; 2],
    symbols: &'a [Symbol],
    /// For each side and each state of its look-aheads, the result if no text can change it.
    results: [Vec<Option<bool>>; 2],
    /// The sorted set of each [`Pending`].
    sets: Vec<Vec<Obligation>>,
    /// `None` for a set that no text meets.
    known: HashMap<Vec<Obligation>, Option<Pending>>,
}

impl<'a> Obligations<'a> {
    pub(super) fn new(sides: [&'a NamedLexer<'a>; 2], symbols: &'a [Symbol]) -> Self {
        let results = sides.map(|side| {
            let Some(look_aheads) = &side.automaton.look_aheads else {
                return Vec::new();
            };
            let result = |state| match state {
                StateId::DEAD => Some(false),
                _ => look_aheads.surely_holds(state).then_some(true),
            };
            look_aheads.dfa.states().map(result).collect()
        });
        Obligations {
            sides,
            symbols,
            results,
            sets: vec![Vec::new()],
            known: HashMap::from([(Vec::new(), Some(Pending::NONE))]),
        }
    }

    /// Each way in which the lexers can stop in these states, between these symbols.
    pub(super) fn cases(
        &mut self,
        pending: Pending,
        states: [StateId; 2],
        (behind, ahead): (Option<char>, Option<&Symbol>),
        budget: &mut Budget,
    ) -> Result<Vec<Case>, LimitError> {
        let next = ahead.map(|symbol| symbol.sample);
        let candidates = [0, 1].map(|side| self.sides[side].candidates(states[side], next));
        let is_certain = |side: usize| {
            let automaton = self.sides[side].automaton;
            (candidates[side].first()).is_none_or(|&it| automaton.look_ahead_of(it).is_none())
        };
        if pending == Pending::NONE && is_certain(0) && is_certain(1) {
            return Ok(vec![(candidates.map(|it| it.first().copied()), pending)]);
        }
        let [old, new] = [0, 1].map(|side| self.guesses(side, pending, &candidates[side], behind));
        let mut cases = Vec::new();
        for (old_winner, old_set) in &old {
            for (new_winner, new_set) in &new {
                let set = [&old_set[..], new_set].concat();
                budget.work(1 + set.len())?;
                let pending = match ahead.map(|symbol| self.step(&set, symbol)) {
                    Some(Some(set)) => self.intern(set, budget)?,
                    Some(None) => None,
                    None => self.is_met_at_end(&set).then_some(Pending::NONE),
                };
                cases.extend(pending.map(|pending| ([*old_winner, *new_winner], pending)));
            }
        }
        Ok(cases)
    }

    /// Each winner that one side may have, and that side's obligations then.
    fn guesses(
        &self,
        side: usize,
        pending: Pending,
        candidates: &[RuleId],
        behind: Option<char>,
    ) -> Vec<(Option<RuleId>, Vec<Obligation>)> {
        let (mut guesses, mut failed) = (Vec::new(), Vec::new());
        // After a match, nothing depends on what this side did at shorter lengths.
        for &rule in candidates {
            let Some(state) = self.sides[side].look_ahead_start(rule, behind) else {
                guesses.push((Some(rule), failed));
                return guesses;
            };
            let obligation = |must_hold| Obligation {
                side,
                state,
                must_hold,
            };
            guesses.push((Some(rule), [&failed[..], &[obligation(true)]].concat()));
            failed.push(obligation(false));
        }
        failed.extend(self.sets[pending.0].iter().filter(|it| it.side == side));
        guesses.push((None, failed));
        guesses
    }

    fn dfa(&self, obligation: &Obligation) -> &Dfa {
        let look_aheads = self.sides[obligation.side].automaton.look_aheads.as_ref();
        &look_aheads.expect("it comes from a look-ahead").dfa
    }

    fn is_met_at_end(&self, set: &[Obligation]) -> bool {
        (set.iter()).all(|it| self.dfa(it).label(it.state).is_some() == it.must_hold)
    }

    /// What is left of the obligations after a symbol, unless it breaks one.
    fn step(&self, set: &[Obligation], symbol: &Symbol) -> Option<Vec<Obligation>> {
        let mut left = Vec::new();
        for &obligation in set {
            let class = symbol.classes[obligation.side];
            let state = self.dfa(&obligation).next(obligation.state, class);
            match self.results[obligation.side][state.index()] {
                Some(holds) if holds != obligation.must_hold => return None,
                Some(_) => {}
                None => left.push(Obligation {
                    state,
                    ..obligation
                }),
            }
        }
        left.sort_unstable();
        left.dedup();
        let conflict =
            |two: &[Obligation]| (two[0].side, two[0].state) == (two[1].side, two[1].state);
        (!left.windows(2).any(conflict)).then_some(left)
    }

    /// Numbers a set, if some text meets it.
    fn intern(
        &mut self,
        set: Vec<Obligation>,
        budget: &mut Budget,
    ) -> Result<Option<Pending>, LimitError> {
        if let Some(&known) = self.known.get(&set) {
            return Ok(known);
        }
        let mut seen = HashSet::from([set.clone()]);
        let mut queue = VecDeque::from([set.clone()]);
        while let Some(current) = queue.pop_front() {
            let is_known = self.known.get(&current).is_some_and(Option::is_some);
            if is_known || self.is_met_at_end(&current) {
                budget.hold(96 + 32 * set.len())?;
                let pending = Some(Pending(self.sets.len()));
                self.sets.push(set.clone());
                self.known.insert(set, pending);
                return Ok(pending);
            }
            budget.work(self.symbols.len() * current.len())?;
            for symbol in self.symbols {
                let next = self.step(&current, symbol);
                let next = next.filter(|next| self.known.get(next) != Some(&None));
                if let Some(next) = next.filter(|next| seen.insert(next.clone())) {
                    budget.work(48 + 32 * next.len())?;
                    queue.push_back(next);
                }
            }
        }
        for set in seen {
            budget.hold(48 + 16 * set.len())?;
            self.known.insert(set, None);
        }
        Ok(None)
    }
}
