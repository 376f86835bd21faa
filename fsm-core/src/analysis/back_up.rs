//! Computes how far the scanner may read past a token before it backs up to the token's end.
//!
//! With assertions, whether a state accepts depends on the next symbol. So the analysis keeps only
//! the transitions before which no rule accepts. The distance is the longest walk over those
//! transitions to a state where the scan can fail, and a cycle makes it unbounded. The cost is
//! linear in the transitions.
//!
//! With the rules `a` and `abcd`, the scanner reads "bc" of "abcx" before it returns to the match
//! "a". The distance for `a` is 2.
//!
//! A look-ahead of more than one character reads on too, whether it is the rule's own or that of a
//! rival which is tried first. A rival with a longer match adds its look-ahead to the longest walk,
//! so that distance is an upper bound.

use std::fmt;

use crate::dfa::graph::Incoming;
use crate::support::sort::sort_by_key;
use crate::{Dfa, StateId, TokenDfa};

/// How far the scanner may read past the end of a token, in search of a longer match or to test a
/// look-ahead of more than one character, before it returns to that end. The symbol at which the
/// search for a longer match fails is not counted.
///
/// ```
/// # use fsm_core::*;
/// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("a"), rule("abcd")]);
/// let compiled = compile(&rules)?;
/// let inspector = compiled.inspect(&rules);
/// // On "abcx" the scanner reads "bc", and then returns to the end of "a".
/// assert_eq!(inspector.back_up(RuleId::new(0)), BackUp::AtMost(2));
/// assert_eq!(inspector.back_up(RuleId::new(1)), BackUp::AtMost(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BackUp {
    /// This many symbols at most.
    AtMost(usize),
    /// Any distance. Scanning is still linear in the text.
    Unbounded,
}

impl fmt::Display for BackUp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            BackUp::AtMost(0) => f.write_str("never"),
            BackUp::AtMost(1) => f.write_str("at most 1 character"),
            BackUp::AtMost(count) => write!(f, "at most {count} characters"),
            BackUp::Unbounded => f.write_str("any distance"),
        }
    }
}

impl TokenDfa {
    /// For each rule, how far the scanner may back up to a match of it.
    pub(super) fn back_ups(&self) -> Vec<BackUp> {
        let dfa = &self.dfa;
        let contexts = self.contexts.of_classes(dfa.alphabet());
        let transitions = |state| dfa.alphabet().classes().zip(dfa.row(state)).zip(&contexts);

        let mut unaccepted = Dfa::new(dfa.alphabet().clone());
        for _ in 1..dfa.state_count() {
            unaccepted.add_state(None);
        }
        let mut pending = Vec::new();
        for state in dfa.states().skip(1) {
            let mut may_end = self.fallback(state, self.contexts.of(None)).is_none();
            for ((class, &to), &context) in transitions(state) {
                if self.fallback(state, context).is_none() {
                    unaccepted.set_next(state, class, to);
                    may_end |= to == StateId::DEAD;
                }
            }
            pending.extend(may_end.then_some(state));
        }
        let incoming = Incoming::new(&unaccepted);
        let mut may_fail = vec![false; dfa.state_count()];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut may_fail[state.index()], true) {
                pending.extend(incoming.of(state).iter().map(|&(_, from)| from));
            }
        }

        let walks = unaccepted.longest_walks(|state| may_fail[state.index()]);
        let own = self.look_ahead_lengths();
        let later = self.later_look_aheads(&own, &incoming);
        let mut back_ups = vec![BackUp::AtMost(0); self.rule_count];
        for state in dfa.states() {
            for ((_, to), &context) in transitions(state) {
                let mut distance = match (walks[to.index()], later[to.index()]) {
                    (Some(walk), BackUp::AtMost(more)) => BackUp::AtMost(walk + more),
                    _ => BackUp::Unbounded,
                };
                for rule in self.candidates(state, context) {
                    distance = distance.max(own[rule.index()]);
                    back_ups[rule.index()] = back_ups[rule.index()].max(distance);
                }
            }
        }
        back_ups
    }

    /// For each rule, the most symbols that its look-ahead of more than one character reads.
    fn look_ahead_lengths(&self) -> Vec<BackUp> {
        let mut lengths = vec![BackUp::AtMost(0); self.rule_count];
        let Some(all) = &self.look_aheads else {
            return lengths;
        };
        let walks = all.dfa.longest_walks(|state| !all.surely_holds(state));
        let count = self.contexts.count();
        for (length, index) in lengths.iter_mut().zip(&all.of_rule) {
            let Some(index) = index else { continue };
            for start in &all.dfa.starts()[index * count..][..count] {
                let walk = walks[start.index()].map_or(BackUp::Unbounded, BackUp::AtMost);
                *length = walk.max(*length);
            }
        }
        lengths
    }

    /// For each state, the longest look-ahead that a run from it may test and fail before any rule
    /// accepts. `incoming` has the transitions before which none does.
    fn later_look_aheads(&self, lengths: &[BackUp], incoming: &Incoming) -> Vec<BackUp> {
        let mut pending = Vec::new();
        for state in self.dfa.states() {
            for context in 0..self.contexts.count() {
                if self.fallback(state, context).is_none() {
                    for rule in self.candidates(state, context) {
                        pending.push((state, lengths[rule.index()]));
                    }
                }
            }
        }
        // The longest are taken first, so each state is set once.
        sort_by_key(&mut pending, |&(_, length)| match length {
            BackUp::AtMost(count) => count,
            BackUp::Unbounded => usize::MAX,
        });
        let mut later = vec![BackUp::AtMost(0); self.dfa.state_count()];
        while let Some((state, length)) = pending.pop() {
            if later[state.index()] < length {
                later[state.index()] = length;
                for &(_, from) in incoming.of(state) {
                    pending.push((from, length));
                }
            }
        }
        later
    }
}
