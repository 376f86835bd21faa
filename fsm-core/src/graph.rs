//! Walks over a [`Dfa`] as a graph. Each takes time linear in its table, and none recurses.

use crate::{ClassId, Dfa, Example, StateId};

/// The moves into each state but the dead one.
pub(crate) struct Incoming {
    ends: Vec<usize>,
    moves: Vec<(ClassId, StateId)>,
}

impl Incoming {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        // Shifted by one, so that filling turns each state's start into its end.
        let mut ends = vec![0; dfa.state_count() + 1];
        for state in dfa.states() {
            for to in dfa.row(state) {
                if to.0 != 0 {
                    ends[to.index() + 1] += 1;
                }
            }
        }
        for index in 1..ends.len() {
            ends[index] += ends[index - 1];
        }
        let mut moves = vec![(ClassId(0), StateId::DEAD); ends[dfa.state_count()]];
        for state in dfa.states() {
            for (class, to) in dfa.row(state).iter().enumerate() {
                if to.0 != 0 {
                    let end = &mut ends[to.index()];
                    moves[*end] = (ClassId(class as u32), state);
                    *end += 1;
                }
            }
        }
        Incoming { ends, moves }
    }

    /// Each move into the state: its class, and where it comes from.
    pub(crate) fn of(&self, state: StateId) -> &[(ClassId, StateId)] {
        &self.moves[self.ends[state.index().saturating_sub(1)]..self.ends[state.index()]]
    }
}

/// The states that one start state reaches, each with a shortest text that leads there.
pub(crate) struct Paths<'a> {
    dfa: &'a Dfa,
    /// Nearest first. The dead state is left out.
    pub(crate) order: Vec<StateId>,
    last_step: Vec<Option<(StateId, char)>>,
}

impl<'a> Paths<'a> {
    /// Among texts of one length, it prefers the one that reads best.
    pub(crate) fn new(dfa: &'a Dfa, starts: &[StateId]) -> Self {
        let samples = dfa.alphabet().samples();
        let mut seen = vec![false; dfa.state_count()];
        seen[0] = true;
        let mut order = starts.to_vec();
        order.retain(|start| !std::mem::replace(&mut seen[start.index()], true));
        let mut last_step = vec![None; dfa.state_count()];
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            let row = dfa.row(state);
            for &(class, symbol) in &samples {
                let to = row[class.index()];
                if !seen[to.index()] {
                    seen[to.index()] = true;
                    last_step[to.index()] = Some((state, symbol));
                    order.push(to);
                }
            }
        }
        Paths {
            dfa,
            order,
            last_step,
        }
    }

    pub(crate) fn text_to(&self, mut state: StateId) -> Example {
        let mut symbols = Vec::new();
        while let Some((from, symbol)) = self.last_step[state.index()] {
            symbols.push(symbol);
            state = from;
        }
        symbols.reverse();
        Example::new(self.dfa.alphabet().unit(), symbols)
    }
}

impl Dfa {
    /// Drops the states that are never reached or never lead to acceptance, and numbers the rest
    /// breadth first, by class.
    pub fn trim(&self) -> Dfa {
        let incoming = Incoming::new(self);
        let mut blocks = vec![0; self.state_count()];
        let mut live: Vec<StateId> = self.states().filter(|&s| self.label(s).is_some()).collect();
        for state in &live {
            blocks[state.index()] = state.0;
        }
        while let Some(state) = live.pop() {
            for &(_, from) in incoming.of(state) {
                if blocks[from.index()] == 0 {
                    blocks[from.index()] = from.0;
                    live.push(from);
                }
            }
        }
        self.quotient(&blocks)
    }

    /// Makes one state of each block of equivalent states, numbered breadth first, by class.
    /// `blocks` gives each state a number below the state count.
    pub(crate) fn quotient(&self, blocks: &[u32]) -> Dfa {
        let mut renamed = vec![None; self.state_count()];
        renamed[blocks[0] as usize] = Some(StateId::DEAD);
        let mut members = vec![StateId::DEAD];
        let mut rename = |state: StateId, members: &mut Vec<StateId>| {
            let slot = &mut renamed[blocks[state.index()] as usize];
            if let Some(id) = *slot {
                return id;
            }
            members.push(state);
            *slot.insert(StateId::new(members.len() - 1))
        };
        let starts = self
            .starts()
            .iter()
            .map(|&s| rename(s, &mut members))
            .collect();
        let mut dfa = Dfa::new(self.alphabet().clone());
        while let Some(&member) = members.get(dfa.state_count()) {
            let state = dfa.add_state(self.label(member));
            let row = dfa.row_mut(state);
            for (class, &to) in self.row(member).iter().enumerate() {
                if to.0 != 0 {
                    row[class] = rename(to, &mut members);
                }
            }
        }
        dfa.set_starts(starts);
        dfa
    }

    /// For each state, how many states a walk from it can pass while it stays `within`, itself
    /// included; `None` if it can go on for ever. The dead state is never within.
    pub(crate) fn longest_walks(&self, within: impl Fn(StateId) -> bool) -> Vec<Option<usize>> {
        let within: Vec<bool> = self.states().map(|s| s.0 != 0 && within(s)).collect();
        let mut ways_on = vec![0; self.state_count()];
        let mut sources = vec![Vec::new(); self.state_count()];
        let mut settled = Vec::new();
        for state in self.states().filter(|state| within[state.index()]) {
            for to in self.row(state) {
                if within[to.index()] && sources[to.index()].last() != Some(&state) {
                    sources[to.index()].push(state);
                    ways_on[state.index()] += 1;
                }
            }
            if ways_on[state.index()] == 0 {
                settled.push(state);
            }
        }
        let mut lengths: Vec<usize> = within.into_iter().map(usize::from).collect();
        while let Some(state) = settled.pop() {
            for from in &sources[state.index()] {
                lengths[from.index()] = lengths[from.index()].max(lengths[state.index()] + 1);
                ways_on[from.index()] -= 1;
                if ways_on[from.index()] == 0 {
                    settled.push(*from);
                }
            }
        }
        let walks = lengths.into_iter().zip(ways_on);
        walks
            .map(|(length, open)| (open == 0).then_some(length))
            .collect()
    }
}
