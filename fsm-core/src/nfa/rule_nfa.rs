//! The NFA of a rule set: a plain [`Nfa`], and what its states mean beyond their edges.

use crate::pattern::look::Look;
use crate::{CharSet, Limits, Nfa, Predecessors, RuleId, RuleSet, StateId};

/// The Thompson automaton of all the rules of a lexer.
#[derive(Clone, Debug)]
pub struct RuleNfa {
    pub(crate) graph: Nfa,
    /// One part for each pattern, in the order of their states. A rule's own pattern comes before
    /// its filters, which are its `and` and `except` patterns.
    pub(crate) parts: Vec<Part>,
    /// For each state, an index into `parts`.
    pub(crate) part_of: Vec<u32>,
    /// For each state, the test that must hold for the state to be entered: an index into `tests`.
    pub(crate) test_of: Vec<Option<u32>>,
    pub(crate) tests: Vec<Test>,
    /// For each mode, and within it each class of the token before, the start of each part that
    /// applies.
    pub(crate) starts: Vec<Vec<StateId>>,
    pub(crate) predecessors: Predecessors,
    pub(crate) look_aheads: Option<Box<LookAheadNfa>>,
    /// The packed groups of the openers whose closers repeat them.
    pub(crate) openers: Vec<u8>,
    pub(crate) rule_count: usize,
    pub(crate) limits: Limits,
}

impl RuleNfa {
    /// An automaton for these rules that has no states yet.
    pub(super) fn new(rules: &RuleSet) -> Self {
        RuleNfa {
            graph: Nfa::new(rules.unit),
            parts: Vec::new(),
            part_of: Vec::new(),
            test_of: Vec::new(),
            tests: Vec::new(),
            starts: Vec::new(),
            predecessors: Predecessors::new(rules),
            look_aheads: None,
            openers: Vec::new(),
            rule_count: rules.rules.len(),
            limits: rules.limits,
        }
    }

    /// Its states and edges. Each pattern has its own start, and its end is labelled with its rule.
    /// Assertions show as ε-transitions, and `and` and `except` as patterns of their own.
    pub fn graph(&self) -> &Nfa {
        &self.graph
    }

    /// The rule that a state belongs to.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn rule_of(&self, state: StateId) -> RuleId {
        self.part(state).rule
    }

    pub(crate) fn part(&self, state: StateId) -> &Part {
        &self.parts[self.part_of[state.index()] as usize]
    }

    pub(crate) fn test(&self, state: StateId) -> Option<&Test> {
        self.test_of[state.index()].map(|index| &self.tests[index as usize])
    }
}

/// The automaton of the look-aheads that need more than one character.
#[derive(Clone, Debug)]
pub(crate) struct LookAheadNfa {
    /// It has a rule and a set of starts for each distinct look-ahead. The rule matches all the text
    /// after a token if the look-ahead holds there.
    pub(crate) nfa: RuleNfa,
    /// For each rule of the lexer, its look-ahead.
    pub(crate) of_rule: Vec<Option<usize>>,
}

/// The states of one pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) rule: RuleId,
    pub(crate) role: Role,
    /// Its lowest state.
    pub(crate) start: StateId,
    /// Whether the pattern is lazy. Its active states are then kept in order of preference, and a
    /// match drops the less preferred ones.
    pub(crate) lazy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The rule's own pattern, and how many `and` patterns must match with it.
    Main {
        and_count: usize,
    },
    And,
    Except,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Look(Look),
    FollowedBy(CharSet),
    NotFollowedBy(CharSet),
}

impl Test {
    /// Whether the test holds between two symbols. `None` is the start or the end of the text.
    pub(crate) fn holds(&self, behind: Option<char>, ahead: Option<char>) -> bool {
        match self {
            Test::Look(look) => look.holds(behind, ahead),
            Test::FollowedBy(set) => ahead.is_some_and(|c| set.contains(c)),
            Test::NotFollowedBy(set) => !ahead.is_some_and(|c| set.contains(c)),
        }
    }

    /// The sets of symbols on whose membership the test depends.
    pub(crate) fn sets(&self) -> Vec<CharSet> {
        match self {
            Test::Look(look) => look.sets(),
            Test::FollowedBy(set) | Test::NotFollowedBy(set) => vec![set.clone()],
        }
    }
}
