//! What a drawing of a lexer's automata needs beyond their edges: the start states, and the
//! conditions on starting, passing and accepting.

use std::collections::BTreeMap;

use crate::determinize::contexts::Contexts;
use crate::nfa::rule_nfa::{Role, Test};
use crate::{CharSet, Compiled, ModeId, RuleId, RuleNfa, StateId, TokenDfa};

/// What may stand on one side of a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Neighbour {
    /// Any of these symbols.
    pub symbols: CharSet,
    /// Whether the start or end of the text is allowed too.
    pub edge: bool,
}

/// The condition on the ε-transition that leaves a state of a [`RuleNfa`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Assertion<'a> {
    /// An assertion in the pattern itself, in the syntax of the `regex` crate.
    Look(String),
    /// The rule's `followed_by`.
    FollowedBy(&'a CharSet),
    /// The rule's `not_followed_by`.
    NotFollowedBy(&'a CharSet),
}

#[doc(hidden)]
impl Compiled {
    /// [`Compiled::determinized`], with the meaning of its labels.
    pub fn determinized_tokens(&self) -> &TokenDfa {
        &self.determinized
    }
}

#[doc(hidden)]
impl RuleNfa {
    /// The start of each pattern that applies in a mode, after a token of this class.
    pub fn starts_after(&self, mode: ModeId, class: usize) -> &[StateId] {
        let starts = self
            .starts
            .get(mode.index() * self.predecessors.count() + class);
        starts.map_or(&[], Vec::as_slice)
    }

    /// The test on a state's ε-transition.
    pub fn assertion(&self, state: StateId) -> Option<Assertion<'_>> {
        self.test(state).map(|test| match test {
            Test::Look(look) => Assertion::Look(look.to_string()),
            Test::FollowedBy(set) => Assertion::FollowedBy(set),
            Test::NotFollowedBy(set) => Assertion::NotFollowedBy(set),
        })
    }

    /// `and` or `except`, for a state of such a pattern.
    pub fn filter_name(&self, state: StateId) -> Option<&'static str> {
        match self.part(state).role {
            Role::Main { .. } => None,
            Role::And => Some("and"),
            Role::Except => Some("except"),
        }
    }
}

#[doc(hidden)]
impl TokenDfa {
    /// The start states of a mode after a token of this class, each with the symbols that must
    /// precede it, if they matter.
    pub fn starts_after(&self, mode: ModeId, class: usize) -> Vec<(StateId, Option<Neighbour>)> {
        let mut modes = self.dfa.starts().chunks(self.contexts.count());
        let starts = modes
            .nth(mode.index() * self.predecessors.count() + class)
            .unwrap_or_default();
        group(&self.contexts, starts.iter().copied().map(Some))
    }

    /// The lists of rules that may win in a state, each with what must come next, if that matters.
    /// The winner is the first of its list whose look-ahead holds.
    pub fn state_candidates(&self, state: StateId) -> Vec<(Vec<RuleId>, Option<Neighbour>)> {
        let lists = (0..self.contexts.count()).map(|context| {
            Some(Vec::from_iter(self.candidates(state, context))).filter(|it| !it.is_empty())
        });
        group(&self.contexts, lists)
    }
}

/// Turns a value for each context into the contexts of each value.
fn group<T: Ord>(
    contexts: &Contexts,
    values: impl Iterator<Item = Option<T>>,
) -> Vec<(T, Option<Neighbour>)> {
    let mut groups = BTreeMap::<T, Vec<usize>>::new();
    for (context, value) in values.enumerate() {
        if let Some(value) = value {
            groups.entry(value).or_default().push(context);
        }
    }
    let neighbour = |members: Vec<usize>| {
        (members.len() < contexts.count()).then(|| {
            let sets = members.iter().filter_map(|&it| contexts.symbols(it));
            Neighbour {
                symbols: CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied()),
                edge: members.contains(&contexts.of(None)),
            }
        })
    };
    let groups = groups.into_iter();
    groups.map(|(value, it)| (value, neighbour(it))).collect()
}
