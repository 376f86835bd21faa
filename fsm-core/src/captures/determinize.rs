//! Builds a tagged DFA with one symbol of look-ahead: Laurikari's construction, as TDFA(1).
//!
//! A state is a list of threads in order of preference, and the context of the last symbol. A
//! thread is an NFA state and, for each tag, the *rank* of its value among the values that the
//! threads hold for that tag, the oldest first. Each pair of a tag and a rank has a register. An
//! unset tag counts as the oldest value, so the states need not tell it apart.
//!
//! A transition takes the ε-closure, and keeps the paths that can read its symbol. Values that no
//! thread holds any longer drop out, the rest move down to close the gaps, and the current position
//! goes on top. As values only move down, the copies need no spare register.
//!
//! In `(?<a>.*)=.*`, the threads after `x=` are "in `a`" with rank 0 (unset) and "after `=`" with
//! rank 1. On another `=` the first thread branches, and its new branch displaces the second
//! thread. So that transition writes the position to the register of rank 1.

use std::collections::HashMap;

use fsm_scan::captures::{MAX_REGISTERS, POSITION};

use super::TAGGED_DFA;
use super::nfa::{ACCEPT, START, TaggedNfa};
use crate::support::limits::Budget;
use crate::{LimitError, StateId};

/// The states are numbered from 1. After state 0 no register changes.
#[derive(Default)]
pub(super) struct TaggedDfa {
    /// The start state after each context.
    pub(super) starts: Vec<StateId>,
    /// A row for each state: a transition for each class, and then one for each context that may
    /// follow the token. Those leave each tag in the register of rank 0.
    pub(super) transitions: Vec<Transition>,
    pub(super) registers: usize,
}

pub(super) struct Transition {
    pub(super) to: StateId,
    /// Pairs of a register to write and a register to read, in order.
    pub(super) copies: Vec<u32>,
}

pub(super) fn determinize(nfa: &TaggedNfa, budget: &mut Budget) -> Result<TaggedDfa, LimitError> {
    let classes = nfa.alphabet.class_count();
    budget.hold(nfa.nfa.graph.sets.len().saturating_mul(classes))?;
    let mut builder = Builder {
        nfa,
        budget,
        memberships: nfa.memberships(),
        reaches_tag: nfa.reaches_tag(),
        states: Vec::new(),
        numbers: HashMap::new(),
        register_of: vec![Vec::new(); nfa.tag_count],
        visited: vec![0; nfa.tag_of.len()],
        round: 0,
        history: Vec::new(),
        dfa: TaggedDfa::default(),
    };
    builder.dfa.registers = POSITION + 1;
    for tag in 0..nfa.tag_count {
        builder.register(tag, 0)?;
    }
    let mut start = vec![0; 1 + nfa.tag_count];
    start[0] = START.0;
    for behind in 0..nfa.contexts.len() {
        let state = builder.intern(start.clone(), behind)?;
        builder.dfa.starts.push(state);
    }
    let mut index = 0;
    while index < builder.states.len() {
        builder.row(index)?;
        index += 1;
    }
    Ok(builder.dfa)
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    budget: &'a mut Budget,
    memberships: Vec<u32>,
    reaches_tag: Vec<bool>,
    /// Each state is its threads end to end, and then its context. A thread is an NFA state and
    /// then its ranks.
    states: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u32>,
    /// For each tag, the register of each rank.
    register_of: Vec<Vec<u32>>,
    /// For each NFA state, the last `round` that saw it.
    visited: Vec<usize>,
    round: usize,
    /// The tags that the paths of this row passed, as linked lists: a tag and the entry before it.
    /// Entry 0 ends a list.
    history: Vec<(usize, usize)>,
    dfa: TaggedDfa,
}

/// A path of ε-transitions from a thread, and the edge that it ends with.
#[derive(Clone, Copy)]
struct Path {
    /// Where its thread begins in the DFA state.
    thread: usize,
    history: usize,
    /// Where the set of its edge is in `memberships`. It is `None` if the path accepts instead.
    set: Option<usize>,
    to: StateId,
}

/// Stands for the current position until the ranks are renumbered.
const NEWEST: u32 = u32::MAX;

impl Builder<'_> {
    fn intern(&mut self, mut state: Vec<u32>, context: usize) -> Result<StateId, LimitError> {
        state.push(context as u32);
        self.budget.work(16 + state.len())?;
        if let Some(&number) = self.numbers.get(&state) {
            return Ok(StateId(number));
        }
        self.budget.hold(64 + 8 * state.len())?;
        self.states.push(state.clone());
        self.numbers.insert(state, self.states.len() as u32);
        Ok(StateId::new(self.states.len()))
    }

    fn row(&mut self, index: usize) -> Result<(), LimitError> {
        let mut threads = std::mem::take(&mut self.states[index]);
        let behind = threads.pop().unwrap_or(0) as usize;
        let (nfa, classes) = (self.nfa, self.nfa.alphabet.class_count());
        self.history = vec![(0, 0)];
        let mut closures = Vec::new();
        for &ahead in &nfa.contexts {
            closures.push(self.closure(&threads, nfa.contexts[behind], ahead)?);
        }
        for column in 0..classes + nfa.contexts.len() {
            let context = match column.checked_sub(classes) {
                Some(context) => context,
                None => nfa.context_of[column],
            };
            self.budget.work(1 + closures[context].len())?;
            self.round += 1;
            let mut successors = Vec::new();
            for path in &closures[context] {
                let is_taken = match path.set {
                    Some(set) => column < classes && self.memberships[set + column] != 0,
                    None => column >= classes,
                };
                if is_taken && self.visit(path.to) {
                    self.extend(&mut successors, &threads, path)?;
                }
            }
            let copies = self.renumber(&mut successors)?;
            let mut to = StateId::DEAD;
            if !self.is_settled(&successors) {
                to = self.intern(successors, context)?;
            }
            self.budget.hold(16 + 4 * copies.len())?;
            self.dfa.transitions.push(Transition { to, copies });
        }
        Ok(())
    }

    /// Whether this round sees the state for the first time.
    fn visit(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.visited[state.index()], self.round) != self.round
    }

    /// The paths from the threads between two symbols, the most preferred first.
    fn closure(
        &mut self,
        threads: &[u32],
        behind: Option<char>,
        ahead: Option<char>,
    ) -> Result<Vec<Path>, LimitError> {
        let nfa = self.nfa;
        self.round += 1;
        let (mut paths, mut stack, mut thread) = (Vec::new(), Vec::new(), 0);
        while thread < threads.len() {
            stack.push((threads[thread] as usize, 0));
            while let Some((index, mut history)) = stack.pop() {
                self.budget.work(4)?;
                let state = StateId::new(index);
                if !self.visit(state)
                    || matches!(nfa.nfa.test(state), Some(test) if !test.holds(behind, ahead))
                {
                    continue;
                }
                if let Some(tag) = nfa.tag_of[index] {
                    self.history.push((tag as usize, history));
                    history = self.history.len() - 1;
                }
                let path = |set, to| Path {
                    thread,
                    history,
                    set,
                    to,
                };
                if state == ACCEPT {
                    paths.push(path(None, ACCEPT));
                }
                for edge in nfa.nfa.graph.states[index].edges.iter().rev() {
                    match edge.on {
                        Some(set) => {
                            let row = set.0 as usize * nfa.alphabet.class_count();
                            paths.push(path(Some(row), edge.to));
                        }
                        None => stack.push((edge.to.index(), history)),
                    }
                }
            }
            thread += 1 + nfa.tag_count;
        }
        Ok(paths)
    }

    /// Appends the thread that a path leads to.
    fn extend(
        &mut self,
        successors: &mut Vec<u32>,
        threads: &[u32],
        path: &Path,
    ) -> Result<(), LimitError> {
        let first = successors.len();
        successors.extend_from_slice(&threads[path.thread..path.thread + 1 + self.nfa.tag_count]);
        successors[first] = path.to.0;
        let (mut entry, mut steps) = (path.history, self.nfa.tag_count);
        while entry != 0 {
            let (tag, before) = self.history[entry];
            successors[first + 1 + tag] = NEWEST;
            (entry, steps) = (before, steps + 1);
        }
        self.budget.work(steps)
    }

    /// Closes the gaps in the ranks of each tag, and returns the copies that go with that.
    fn renumber(&mut self, threads: &mut [u32]) -> Result<Vec<u32>, LimitError> {
        let mut copies = Vec::new();
        if threads.is_empty() {
            return Ok(copies);
        }
        let stride = 1 + self.nfa.tag_count;
        for tag in 0..self.nfa.tag_count {
            let newest = self.register_of[tag].len();
            self.budget.work(newest)?;
            let mut new_ranks = vec![None; newest + 1];
            for thread in 0..threads.len() / stride {
                new_ranks[newest.min(threads[thread * stride + 1 + tag] as usize)] = Some(0);
            }
            let mut count = 0;
            for (old, new) in new_ranks.iter_mut().enumerate() {
                let Some(new) = new else { continue };
                if old == newest {
                    copies.extend_from_slice(&[self.register(tag, count)?, POSITION as u32]);
                } else if old != count {
                    copies
                        .extend_from_slice(&[self.register(tag, count)?, self.register(tag, old)?]);
                }
                *new = count as u32;
                count += 1;
            }
            for thread in 0..threads.len() / stride {
                let rank = &mut threads[thread * stride + 1 + tag];
                *rank = new_ranks[newest.min(*rank as usize)].unwrap_or(0);
            }
        }
        Ok(copies)
    }

    /// The register of a rank, which is at most one above the tag's highest so far.
    fn register(&mut self, tag: usize, rank: usize) -> Result<u32, LimitError> {
        if rank == self.register_of[tag].len() {
            if self.dfa.registers == MAX_REGISTERS {
                return Err(LimitError::new(TAGGED_DFA, MAX_REGISTERS, "registers"));
            }
            self.register_of[tag].push(self.dfa.registers as u32);
            self.dfa.registers += 1;
        }
        Ok(self.register_of[tag][rank])
    }

    /// Whether the threads agree on every tag, and none of them can pass another.
    fn is_settled(&self, threads: &[u32]) -> bool {
        for (index, &number) in threads.iter().enumerate() {
            let is_open = match index % (1 + self.nfa.tag_count) {
                0 => self.reaches_tag[number as usize],
                _ => number != 0,
            };
            if is_open {
                return false;
            }
        }
        true
    }
}
