//! Nondeterministic automata whose edges carry sets of characters.

pub(crate) mod conditions;
pub(crate) mod rule_nfa;
pub(crate) mod thompson;
mod utf8;

use std::collections::BTreeMap;

use crate::{Alphabet, CharSet, Label, StateId, Unit};

/// A nondeterministic automaton, with ε-transitions and any number of start states.
///
/// ```
/// use fsm_core::{CharSet, Label, Limits, Nfa, Unit};
///
/// let mut nfa = Nfa::new(Unit::Chars);
/// let (start, end) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(start);
/// nfa.add_edge(start, &CharSet::range('0', '9'), end);
/// nfa.add_empty(end, start);
/// nfa.set_label(end, Some(Label::ACCEPT));
/// assert!(nfa.determinize(Limits::default())?.accepts("2026"));
/// # Ok::<(), fsm_core::LimitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    unit: Unit,
    pub(crate) states: Vec<State>,
    starts: Vec<StateId>,
    /// Each set once: `\w{1,255}` has one copy of `\w`.
    pub(crate) sets: Vec<CharSet>,
    set_ids: BTreeMap<CharSet, SetId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) edges: Vec<Edge>,
    pub(crate) label: Option<Label>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    /// `None` for an ε-transition.
    pub(crate) on: Option<SetId>,
    pub(crate) to: StateId,
}

/// An index into [`Nfa::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SetId(pub(crate) u32);

impl Nfa {
    /// An automaton with no states.
    pub fn new(unit: Unit) -> Self {
        Nfa {
            unit,
            states: Vec::new(),
            starts: Vec::new(),
            sets: Vec::new(),
            set_ids: BTreeMap::new(),
        }
    }

    /// Adds a state with no edges, which does not accept. States are numbered from 0.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    /// Makes a state one of the start states.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn add_start(&mut self, state: StateId) {
        self.expect_state(state);
        self.starts.push(state);
    }

    /// Makes a state accept with this label, or not accept.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn set_label(&mut self, state: StateId, label: Option<Label>) {
        self.states[state.index()].label = label;
    }

    /// Adds an edge that reads one symbol of the set.
    ///
    /// # Panics
    /// If either state is not of this automaton.
    pub fn add_edge(&mut self, from: StateId, on: &CharSet, to: StateId) {
        let on = self.intern(on);
        self.link(from, Some(on), to);
    }

    /// Adds an edge that reads nothing.
    ///
    /// # Panics
    /// If either state is not of this automaton.
    pub fn add_empty(&mut self, from: StateId, to: StateId) {
        self.link(from, None, to);
    }

    pub(crate) fn link(&mut self, from: StateId, on: Option<SetId>, to: StateId) {
        self.expect_state(to);
        self.states[from.index()].edges.push(Edge { on, to });
    }

    pub(crate) fn intern(&mut self, set: &CharSet) -> SetId {
        if let Some(&id) = self.set_ids.get(set) {
            return id;
        }
        let id = SetId(self.sets.len() as u32);
        self.sets.push(set.clone());
        self.set_ids.insert(set.clone(), id);
        id
    }

    fn expect_state(&self, state: StateId) {
        assert!(
            state.index() < self.states.len(),
            "the NFA has no {state:?}"
        );
    }

    /// What its symbols are.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Its states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    /// Its start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The label of a state that accepts.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.states[state.index()].label
    }

    /// The edges out of a state, as they were added. An ε-transition has no set.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (Option<&CharSet>, StateId)> {
        let edges = self.states[state.index()].edges.iter();
        edges.map(|edge| (edge.on.map(|set| &self.sets[set.0 as usize]), edge.to))
    }

    /// The coarsest classes that no edge tells apart.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.unit, &self.sets)
    }
}
