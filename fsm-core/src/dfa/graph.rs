//! Searches of a [`Dfa`] as a graph. Each takes time linear in the transition table, and none
//! recurses.

use crate::{ClassId, Dfa, Example, StateId};

/// How many states a walk looks up before it uses any. In a large automaton each look-up misses
/// the cache, and the processor waits for many at once only if none depends on another.
pub(crate) const BATCH: usize = 256;

/// Up to this many states, an automaton is taken to fit in the cache.
pub(crate) const CACHED: usize = 1 << 15;

/// Reads values that are soon needed, in a loop with nothing else to wait for, so that their cache
/// misses overlap. Does nothing for an automaton of at most [`CACHED`] `states`.
#[inline]
pub(crate) fn prefetch(states: usize, values: impl Iterator<Item = u32>) {
    if states > CACHED {
        std::hint::black_box(values.fold(0, |all, value| all ^ value));
    }
}

/// The transitions into each state but the dead one.
pub(crate) struct Incoming {
    ends: Vec<u32>,
    transitions: Vec<(ClassId, StateId)>,
}

impl Incoming {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let cells = dfa.state_count() * dfa.alphabet().class_count();
        assert!(
            u32::try_from(cells).is_ok(),
            "a DFA has under 2³² transitions"
        );
        // The counts are shifted by one place, so that filling `transitions` advances each entry
        // from the start of its state's range to the end.
        let mut ends = vec![0_u32; dfa.state_count() + 1];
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
        let mut transitions = vec![(ClassId(0), StateId::DEAD); ends[dfa.state_count()] as usize];
        for state in dfa.states() {
            for (class, to) in dfa.row(state).iter().enumerate() {
                if to.0 != 0 {
                    let end = &mut ends[to.index()];
                    transitions[*end as usize] = (ClassId(class as u32), state);
                    *end += 1;
                }
            }
        }
        Incoming { ends, transitions }
    }

    /// Each transition into the state: its class, and where it comes from.
    #[inline]
    pub(crate) fn of(&self, state: StateId) -> &[(ClassId, StateId)] {
        let start = self.ends[state.index().saturating_sub(1)];
        &self.transitions[start as usize..self.ends[state.index()] as usize]
    }

    /// Prepares for [`Incoming::of`] on each of these states.
    pub(crate) fn prefetch(&self, states: &[StateId]) {
        let count = self.ends.len();
        prefetch(count, states.iter().map(|state| self.ends[state.index()]));
        let firsts = states.iter().filter_map(|&state| self.of(state).first());
        prefetch(count, firsts.map(|(class, _)| class.0));
    }
}

/// A breadth-first search: the states that the start states reach, each with a shortest text that
/// leads there.
pub(crate) struct Paths<'a> {
    dfa: &'a Dfa,
    /// The states reached, nearest first. The dead state is left out.
    pub(crate) order: Vec<StateId>,
    last_step: Vec<Option<(StateId, char)>>,
}

impl<'a> Paths<'a> {
    /// Searches from `starts`. Among texts of one length, the search prefers the most legible.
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

    pub(crate) fn text_to(&self, state: StateId) -> Example {
        let step_into = |state: StateId| self.last_step[state.index()];
        let symbols = path_symbols(step_into(state), step_into);
        Example::new(self.dfa.alphabet().unit(), symbols)
    }
}

/// The symbols along a path of a search tree, from the root on. A step is the node that it leaves
/// and the symbol that it reads. `last` ends the path, and `step_into` gives `None` for the root.
pub(crate) fn path_symbols<N: Copy>(
    last: Option<(N, char)>,
    step_into: impl Fn(N) -> Option<(N, char)>,
) -> Vec<char> {
    let mut symbols = Vec::new();
    let mut step = last;
    while let Some((from, symbol)) = step {
        symbols.push(symbol);
        step = step_into(from);
    }
    symbols.reverse();
    symbols
}

/// Numbers blocks in the order in which they are met, the dead state's first.
struct Numbering<'a> {
    blocks: &'a [u32],
    /// The number of each block, or `u32::MAX` until the block is met.
    numbers: Vec<u32>,
    /// For each number below `count`, the state through which that block was first met.
    members: Vec<StateId>,
    count: usize,
}

impl<'a> Numbering<'a> {
    fn new(blocks: &'a [u32]) -> Self {
        let mut numbers = vec![u32::MAX; blocks.len()];
        numbers[blocks[0] as usize] = 0;
        Numbering {
            blocks,
            numbers,
            members: vec![StateId::DEAD; blocks.len() + 1],
            count: 1,
        }
    }

    /// Replaces each state by the number of its block.
    fn rename(&mut self, states: &mut [StateId]) {
        let (numbers, members) = (&mut self.numbers[..], &mut self.members[..]);
        let blocks = states.iter().map(|state| self.blocks[state.index()]);
        prefetch(numbers.len(), blocks.clone());
        prefetch(numbers.len(), blocks.map(|block| numbers[block as usize]));
        let mut count = self.count as u32;
        for state in states {
            if state.0 != 0 {
                // There is no branch on whether the block is new, since a misprediction would stall
                // the next reads.
                let number = &mut numbers[self.blocks[state.index()] as usize];
                members[count as usize] = *state;
                state.0 = count.min(*number);
                count += (*number == u32::MAX) as u32;
                *number = state.0;
            }
        }
        self.count = count as usize;
    }
}

impl Dfa {
    /// Drops the states that are never reached or never lead to acceptance, and numbers the rest
    /// breadth first, by class.
    ///
    /// A backward search from the accepting states finds the live states. Every other state is
    /// merged into the dead state, and a forward search numbers what the start states reach. The
    /// cost is linear in the table.
    ///
    /// # Panics
    /// If the table has 2³² transitions or more.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let only_ab = dfa("ab|cd").intersection(&dfa("ab|ce"), Limits::default())?;
    /// assert_ne!(only_ab.run(['c']), StateId::DEAD);
    /// assert_eq!(only_ab.trim().run(['c']), StateId::DEAD);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trim(&self) -> Dfa {
        let incoming = Incoming::new(self);
        let mut blocks = vec![0; self.state_count()];
        let mut live: Vec<StateId> = self.states().filter(|&s| self.label(s).is_some()).collect();
        for state in &live {
            blocks[state.index()] = state.0;
        }
        let mut done = 0;
        // Once only the dead state is left, there is nothing more to find.
        while done < live.len() && live.len() + 1 < self.state_count() {
            let batch = done..live.len().min(done + BATCH);
            done = batch.end;
            incoming.prefetch(&live[batch.clone()]);
            for index in batch {
                for &(_, from) in incoming.of(live[index]) {
                    if blocks[from.index()] == 0 {
                        blocks[from.index()] = from.0;
                        live.push(from);
                    }
                }
            }
        }
        // Freeing these first lets the quotient use memory that is already mapped.
        drop((incoming, live));
        self.quotient(&blocks)
    }

    /// Makes one state of each block of equivalent states, numbered breadth first, by class.
    /// `blocks` gives each state a number below the state count.
    pub(crate) fn quotient(&self, blocks: &[u32]) -> Dfa {
        debug_assert_eq!(blocks.len(), self.state_count(), "each state has a block");
        let mut numbering = Numbering::new(blocks);
        let mut starts = self.starts().to_vec();
        numbering.rename(&mut starts);
        let mut dfa = Dfa::new(self.alphabet().clone());
        let width = self.alphabet().class_count();
        let (mut rows, mut labels) = (Vec::new(), Vec::new());
        while dfa.state_count() < numbering.count {
            let waiting = &numbering.members[dfa.state_count()..numbering.count];
            let batch = &waiting[..waiting.len().min(BATCH)];
            prefetch(blocks.len(), batch.iter().map(|&s| self.row(s)[0].0));
            for &member in batch {
                rows.extend_from_slice(self.row(member));
                labels.push(self.label(member));
            }
            numbering.rename(&mut rows);
            for (row, label) in rows.chunks_exact(width).zip(labels.drain(..)) {
                let state = dfa.add_state(label);
                dfa.row_mut(state).copy_from_slice(row);
            }
            rows.clear();
        }
        dfa.set_starts(starts);
        dfa
    }

    /// For each state, the number of states on the longest path from it that stays `within`, itself
    /// included; `None` if such a path reaches a cycle. The dead state is never within.
    ///
    /// This is a topological sort from the sinks: a state is settled once all its successors are.
    /// The chain 1 → 2 → 3 gives 3, 2 and 1. A loop on state 2 makes that `None`, `None` and 1.
    pub(crate) fn longest_walks(&self, within: impl Fn(StateId) -> bool) -> Vec<Option<usize>> {
        let within: Vec<bool> = self.states().map(|s| s.0 != 0 && within(s)).collect();
        let mut open_successors = vec![0; self.state_count()];
        let mut sources = vec![Vec::new(); self.state_count()];
        let mut settled = Vec::new();
        for state in self.states().filter(|state| within[state.index()]) {
            for to in self.row(state) {
                if within[to.index()] && sources[to.index()].last() != Some(&state) {
                    sources[to.index()].push(state);
                    open_successors[state.index()] += 1;
                }
            }
            if open_successors[state.index()] == 0 {
                settled.push(state);
            }
        }
        let mut lengths: Vec<usize> = within.into_iter().map(usize::from).collect();
        while let Some(state) = settled.pop() {
            for from in &sources[state.index()] {
                lengths[from.index()] = lengths[from.index()].max(lengths[state.index()] + 1);
                open_successors[from.index()] -= 1;
                if open_successors[from.index()] == 0 {
                    settled.push(*from);
                }
            }
        }
        let walks = lengths.into_iter().zip(open_successors);
        walks
            .map(|(length, open)| (open == 0).then_some(length))
            .collect()
    }
}
