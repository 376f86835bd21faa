//! How far the scanner may read past a token in vain.
//!
//! Under assertions, whether a state accepts depends on the next symbol. So a back-up is a walk
//! over the transitions before which nothing is accepted, to a state where the run can end with no match.

use std::fmt;

use crate::dfa::graph::Incoming;
use crate::{Dfa, StateId, TokenDfa};

/// How far the scanner may read past the end of a token, hoping for a longer one, and then return.
/// The one symbol at which it gives up is not counted.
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
            let mut may_end = self.winner(state, self.contexts.of(None)).is_none();
            for ((class, &to), &context) in transitions(state) {
                if self.winner(state, context).is_none() {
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
        let mut back_ups = vec![BackUp::AtMost(0); self.rule_count];
        for state in dfa.states() {
            for ((_, to), &context) in transitions(state) {
                if let Some(rule) = self.winner(state, context) {
                    let walk = walks[to.index()].map_or(BackUp::Unbounded, BackUp::AtMost);
                    back_ups[rule.index()] = back_ups[rule.index()].max(walk);
                }
            }
        }
        back_ups
    }
}
