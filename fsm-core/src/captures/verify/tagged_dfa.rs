//! Checks a tagged DFA by walking its product with a symbolic simulation of the NFA, once for each
//! tag. Wherever the NFA accepts, the tag's register must hold the value of the preferred match.

use std::collections::{BTreeSet, HashSet};

use fsm_scan::captures::{MAX_REGISTERS, POSITION, STOP};

use super::Subject;
use super::symbols::{Context, contexts};
use crate::LimitError;
use crate::captures::simulate::{self, Numbering, Simulation, Threads, Value, accepted};
use crate::support::limits::Budget;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    threads: Threads,
    behind: Context,
    state: usize,
    /// The values of the registers that the tag depends on.
    values: Vec<Value>,
}

pub(super) fn agrees(subject: &Subject, budget: &mut Budget) -> Result<bool, LimitError> {
    let (copies, slots) = (subject.copies(), subject.header.slots);
    let fits = |&(to, from): &(usize, usize)| to != POSITION && to < slots && from < slots;
    if subject.nfa.tag_count >= slots || slots > MAX_REGISTERS || !copies.iter().all(fits) {
        return Ok(false);
    }
    for tag in 0..subject.nfa.tag_count {
        let mut registers = vec![POSITION, tag + 1];
        let mut index = 1;
        while let Some(&to) = registers.get(index) {
            for &(_, from) in copies.range((to, 0)..(to + 1, 0)) {
                if !registers.contains(&from) {
                    registers.push(from);
                }
            }
            index += 1;
        }
        if !finds_tag(subject, tag as u32, &registers, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `registers` are [`POSITION`], the tag's own, and all that are ever copied to those listed.
fn finds_tag(
    subject: &Subject,
    tag: u32,
    registers: &[usize],
    budget: &mut Budget,
) -> Result<bool, LimitError> {
    let Subject {
        captures,
        header,
        symbols,
        ..
    } = subject;
    let contexts = contexts(symbols, header);
    let mut simulation = Simulation::new(subject.nfa);
    let mut index_of = [None; MAX_REGISTERS];
    for (index, &register) in registers.iter().enumerate() {
        index_of[register] = Some(index);
    }
    let follow = |pair: &Pair, column| {
        let (state, copies) = subject.transition(pair.state, column);
        let mut values = pair.values.clone();
        values[0] = Value::CURRENT;
        for (to, from) in copies {
            if let (Some(to), Some(from)) = (index_of[to], index_of[from]) {
                values[to] = values[from];
            }
        }
        (state, values)
    };
    let start = |&behind: &Context| Pair {
        threads: simulate::start(),
        behind,
        state: captures.transitions.get(header.first_state + behind.index),
        values: vec![Value::UNSET; registers.len()],
    };
    let mut pending: Vec<Pair> = contexts.iter().map(start).collect();
    if pending
        .iter()
        .any(|pair| pair.state == STOP || pair.state & 1 == 1)
    {
        return Ok(false);
    }
    let mut seen = HashSet::new();
    while let Some(pair) = pending.pop() {
        for ahead in &contexts {
            let around = (pair.behind.sample, ahead.sample);
            let closure = simulation.closure(&pair.threads, Some(tag), around, budget)?;
            let (_, values) = follow(&pair, header.columns + ahead.index);
            if accepted(&closure).is_some_and(|value| value != values[1]) {
                return Ok(false);
            }
            for symbol in symbols.iter().filter(|symbol| symbol.context == *ahead) {
                budget.work(closure.len() + registers.len())?;
                let mut threads = simulation.read(&closure, symbol.character);
                if threads.is_empty() {
                    continue;
                }
                let (state, mut values) = follow(&pair, symbol.column);
                if state & 1 == 1 {
                    return Ok(false);
                }
                let mut numbering = Numbering::default();
                numbering.renumber(&mut threads);
                values[0] = Value::UNSET;
                values.iter_mut().for_each(|it| *it = numbering.get(*it));
                let bytes = 96 + 8 * threads.len() + 4 * values.len();
                let next = Pair {
                    threads,
                    behind: *ahead,
                    state,
                    values,
                };
                if seen.insert(next.clone()) {
                    budget.hold(bytes)?;
                    pending.push(next);
                }
            }
        }
    }
    Ok(true)
}

impl Subject<'_> {
    /// The target of a transition, and its copies: a register to write, and one to read.
    fn transition(&self, state: usize, column: usize) -> (usize, Vec<(usize, usize)>) {
        if state == STOP {
            return (STOP, Vec::new());
        }
        let cell = self.captures.transitions.get(state / 2 + column);
        if cell & 1 == 0 {
            return (cell, Vec::new());
        }
        let number = |index: usize| self.captures.operations.get(cell / 2 + index);
        let copies = (1..=number(1)).map(|copy| (number(2 * copy), number(2 * copy + 1)));
        (number(0), copies.collect())
    }

    /// The copies of all the transitions that can be reached.
    fn copies(&self) -> BTreeSet<(usize, usize)> {
        let Subject {
            captures, header, ..
        } = self;
        let start = |context| captures.transitions.get(header.first_state + context);
        let mut pending: Vec<usize> = (0..header.contexts).map(start).collect();
        let (mut seen, mut all) = (HashSet::new(), BTreeSet::new());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                for column in 0..header.columns + header.contexts {
                    let (to, copies) = self.transition(state, column);
                    all.extend(copies);
                    pending.push(to);
                }
            }
        }
        all
    }
}
