//! An automaton as plain text labels, the same for every stage and every format.

use std::collections::{BTreeMap, BTreeSet};

use fsm_core::{RuleId, StateId};

#[derive(Default)]
pub struct Drawing {
    pub starts: Vec<Start>,
    /// Each with a line for each rule that it accepts. A mode has one line, and no rule.
    pub states: BTreeMap<StateId, Vec<(Option<RuleId>, String)>>,
    pub edges: Vec<Edge>,
}

/// Where a mode begins, after the tokens of one class.
pub struct Start {
    pub name: String,
    /// Each with its condition, which may be empty.
    pub arrows: Vec<(StateId, String)>,
}

pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: String,
    pub kind: Transition,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transition {
    Reads,
    Empty,
    /// A `pop`.
    Returns,
}

impl Drawing {
    /// Drops every state from which no wanted rule can be accepted, the dead state among them.
    pub fn keep_leading_to(&mut self, wanted: impl Fn(RuleId) -> bool) {
        let mut sources = BTreeMap::<_, Vec<_>>::new();
        for edge in &self.edges {
            sources.entry(edge.to).or_default().push(edge.from);
        }
        let mut pending: Vec<_> = (self.states.iter())
            .filter(|(_, accepts)| accepts.iter().any(|(rule, _)| rule.is_some_and(&wanted)))
            .map(|(state, _)| *state)
            .collect();
        let mut kept = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if kept.insert(state) {
                pending.extend(sources.remove(&state).unwrap_or_default());
            }
        }
        self.states.retain(|state, _| kept.contains(state));
        self.edges.retain(|edge| kept.contains(&edge.to));
        self.starts.retain_mut(|start| {
            start.arrows.retain(|(state, _)| kept.contains(state));
            !start.arrows.is_empty()
        });
    }
}
