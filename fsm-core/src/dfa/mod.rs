//! Deterministic automata, as one dense table of states by classes.
//!
//! State 0 is always [`StateId::DEAD`], so every state has a transition on every class.

pub(crate) mod graph;
pub(crate) mod look_aheads;
mod texts;
pub(crate) mod winners;

use std::collections::HashMap;

use crate::{Alphabet, ClassId, Label, StateId, Unit};

/// A complete deterministic automaton whose accepting states carry labels.
///
/// It has one start state, or several that share the other states: a lexer has one for each mode.
///
/// ```
/// # use fsm_core::*;
/// let mut digits = Dfa::new(Alphabet::new(Unit::Chars, [&CharSet::range('0', '9')]));
/// let digit = digits.alphabet().class_of('0');
/// let (start, end) = (digits.add_state(None), digits.add_state(Some(Label::ACCEPT)));
/// digits.set_next(start, digit, end);
/// digits.set_next(end, digit, end);
/// digits.set_starts(vec![start]);
/// assert!(digits.accepts("2026"));
/// assert_eq!(digits.run("2x".chars()), StateId::DEAD);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    alphabet: Alphabet,
    /// A copy of `alphabet.class_count()`, which saves a call in unoptimised loops.
    width: usize,
    table: Vec<StateId>,
    labels: Vec<Option<Label>>,
    starts: Vec<StateId>,
}

impl Dfa {
    /// The automaton of the empty language: the dead state alone, which is also its start.
    pub fn new(alphabet: Alphabet) -> Self {
        let width = alphabet.class_count();
        Dfa {
            alphabet,
            width,
            table: vec![StateId::DEAD; width],
            labels: vec![None],
            starts: vec![StateId::DEAD],
        }
    }

    /// Adds a state all of whose transitions lead to the dead state.
    pub fn add_state(&mut self, label: Option<Label>) -> StateId {
        self.table.extend_from_within(..self.width);
        self.labels.push(label);
        StateId::new(self.labels.len() - 1)
    }

    /// Sets one transition.
    ///
    /// # Panics
    /// If `from` is the dead state, or a state or the class is not of this automaton.
    pub fn set_next(&mut self, from: StateId, class: ClassId, to: StateId) {
        assert!(to.index() < self.labels.len(), "the DFA has no {to:?}");
        self.row_mut(from)[class.index()] = to;
    }

    /// Makes a state other than the dead one accept with this label, or not accept.
    ///
    /// # Panics
    /// If the state is the dead one, or is not of this automaton.
    pub fn set_label(&mut self, state: StateId, label: Option<Label>) {
        assert!(state != StateId::DEAD, "the dead state cannot be changed");
        self.labels[state.index()] = label;
    }

    /// Replaces the start states, of which there is at least one.
    ///
    /// # Panics
    /// If `starts` is empty, or holds a state that is not of this automaton.
    pub fn set_starts(&mut self, starts: Vec<StateId>) {
        let known = starts.iter().all(|start| start.index() < self.labels.len());
        assert!(
            known && !starts.is_empty(),
            "a DFA starts in one of its states"
        );
        self.starts = starts;
    }

    /// The classes that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// How many states it has, the dead one included.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Its states in order, the dead one first.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.labels.len() as u32).map(StateId)
    }

    /// Its first start state. Questions about its language are asked of this one.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// All its start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Where a state goes on a class.
    ///
    /// # Panics
    /// If the state or the class is not of this automaton.
    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.row(state)[class.index()]
    }

    /// Where a state goes on each class.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let first = state.index() * self.width;
        &self.table[first..first + self.width]
    }

    pub(crate) fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        assert!(state != StateId::DEAD, "the dead state cannot be changed");
        let first = state.index() * self.width;
        &mut self.table[first..first + self.width]
    }

    /// The label of a state that accepts.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    #[inline]
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.labels[state.index()]
    }

    /// The state that these symbols lead to from the start.
    pub fn run(&self, symbols: impl IntoIterator<Item = char>) -> StateId {
        let classes = symbols.into_iter().map(|c| self.alphabet.class_of(c));
        classes.fold(self.start(), |state, class| self.next(state, class))
    }

    /// Whether it accepts the whole text.
    pub fn accepts(&self, text: &str) -> bool {
        let end = match self.alphabet.unit() {
            Unit::Chars => self.run(text.chars()),
            Unit::Bytes => self.run(text.bytes().map(char::from)),
        };
        self.label(end).is_some()
    }

    /// The same states and transitions, with each label replaced or taken away.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert!(dfa("a+").map_labels(|_| None).is_empty());
    /// ```
    pub fn map_labels(&self, mut map: impl FnMut(Label) -> Option<Label>) -> Dfa {
        let mut dfa = self.clone();
        for label in &mut dfa.labels {
            *label = label.and_then(&mut map);
        }
        dfa
    }

    /// Merges the classes on which every state has the same transition.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let minimal = nfa("ax|bx").determinize(Limits::default())?.minimize();
    /// assert_eq!(minimal.alphabet().class_count(), 4); // a, b, x and the rest
    /// assert_eq!(minimal.merge_classes().alphabet().class_count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge_classes(&self) -> Dfa {
        self.merge_classes_within(|_| 0)
    }

    /// As [`Dfa::merge_classes`], but classes with different keys stay apart.
    pub(crate) fn merge_classes_within(&self, key: impl Fn(ClassId) -> usize) -> Dfa {
        let mut columns = HashMap::new();
        let mut groups = Vec::new();
        for class in self.alphabet.classes() {
            let mut column = Vec::with_capacity(self.labels.len());
            let mut cell = class.index();
            while cell < self.table.len() {
                column.push(self.table[cell].0);
                cell += self.width;
            }
            groups.push(*columns.entry((key(class), column)).or_insert(class.index()));
        }
        self.over(self.alphabet.merged(&groups))
    }

    /// The same automaton over another alphabet. All the symbols of a new class must have the same
    /// transitions in this automaton.
    pub(crate) fn over(&self, alphabet: Alphabet) -> Dfa {
        let old = |class| {
            self.alphabet
                .class_of(alphabet.members(class).ranges()[0].0)
        };
        let columns: Vec<usize> = alphabet.classes().map(|class| old(class).index()).collect();
        let mut table = Vec::with_capacity(self.labels.len() * columns.len());
        for row in self.table.chunks(self.width) {
            for &column in &columns {
                table.push(row[column]);
            }
        }
        Dfa {
            width: columns.len(),
            alphabet,
            table,
            labels: self.labels.clone(),
            starts: self.starts.clone(),
        }
    }
}
