//! Writes the programs of the rules in the format of [`fsm_scan::captures`].

use fsm_scan::captures::{Header, MAGIC, STOP, Strategy, guard};

use super::Program;
use super::determinize::TaggedDfa;
use super::nfa::TaggedNfa;
use crate::pack::{sections, trie::trie};
use crate::{Alphabet, StateId, Unit};

/// The sections, which [`Captures`](fsm_scan::captures::Captures) describes.
#[derive(Default)]
struct Writer {
    scratch_length: usize,
    rules: Vec<u32>,
    headers: Vec<u32>,
    groups: Vec<u32>,
    names: Vec<u32>,
    columns: Vec<u32>,
    transitions: Vec<u32>,
    operations: Vec<u32>,
    states: Vec<u32>,
    edges: Vec<u32>,
    predicates: Vec<u32>,
}

/// `shared` tells apart all the symbols that any program does, so that one trie serves them all.
pub(super) fn pack(programs: &[Program], shared: &Alphabet) -> Vec<u8> {
    let mut writer = Writer::default();
    // In these two sections, the index 0 means that there is nothing.
    writer.headers.push(0);
    writer.predicates.push(0);
    for program in programs {
        writer.program(program, shared);
    }
    let is_utf8 = shared.unit() == Unit::Chars;
    let mut levels = Default::default();
    if is_utf8 && !writer.columns.is_empty() {
        levels = trie(shared, 0);
    }
    let mut bytes = MAGIC.to_vec();
    let sections = [
        vec![u32::from(is_utf8), writer.scratch_length as u32],
        writer.rules,
        writer.headers,
        writer.groups,
        writer.names,
        writer.columns,
        writer.transitions,
        writer.operations,
        writer.states,
        writer.edges,
        writer.predicates,
    ];
    sections::write(&sections, &mut bytes);
    sections::write(&levels, &mut bytes);
    bytes
}

fn push(section: &mut Vec<u32>, numbers: &[usize]) {
    for &number in numbers {
        section.push(number as u32);
    }
}

impl Writer {
    fn program(&mut self, program: &Program, shared: &Alphabet) {
        let groups = program.pattern.groups();
        let mut header = Header {
            first_group: self.groups.len(),
            groups: groups.len(),
            ..Header::default()
        };
        for (index, group) in groups.iter().enumerate() {
            let first = self.names.len();
            for &byte in group.name.as_bytes() {
                self.names.push(byte.into());
            }
            push(&mut self.groups, &[first, self.names.len()]);
            push(
                &mut self.groups,
                &program.tags.boundaries[2 * index].numbers(),
            );
            push(
                &mut self.groups,
                &program.tags.boundaries[2 * index + 1].numbers(),
            );
        }
        if let Some(nfa) = &program.nfa {
            self.symbols(nfa, shared, &mut header);
            match &program.dfa {
                Some(dfa) => self.dfa(dfa, &mut header),
                None => self.nfa(nfa, &mut header),
            }
        }
        self.rules.resize(program.rule, 0);
        self.rules.push(self.headers.len() as u32);
        push(&mut self.headers, &header.numbers());
    }

    fn symbols(&mut self, nfa: &TaggedNfa, shared: &Alphabet, header: &mut Header) {
        let alphabet = &nfa.alphabet;
        header.first_column = self.columns.len();
        header.columns = alphabet.class_count();
        let is_utf8 = shared.unit() == Unit::Chars;
        for byte in 0..if is_utf8 { 0x80 } else { 0x100 } {
            self.columns
                .push(alphabet.class_of(char::from(byte as u8)).0);
        }
        if is_utf8 {
            for class in shared.classes() {
                let member = shared.members(class).ranges()[0].0;
                self.columns.push(alphabet.class_of(member).0);
            }
        }
        header.first_context = self.columns.len();
        header.contexts = nfa.contexts.len();
        if header.contexts > 1 {
            push(&mut self.columns, &nfa.context_of);
        }
    }

    fn dfa(&mut self, dfa: &TaggedDfa, header: &mut Header) {
        header.strategy = Strategy::TaggedDfa;
        header.first_state = self.transitions.len();
        header.slots = dfa.registers;
        let first_row = header.first_state + header.contexts;
        let cell = |state: StateId| match state.index() {
            0 => STOP,
            row => 2 * (first_row + (row - 1) * (header.columns + header.contexts)),
        };
        for &start in &dfa.starts {
            self.transitions.push(cell(start) as u32);
        }
        let mut record = Vec::new();
        for transition in &dfa.transitions {
            let mut target = cell(transition.to);
            if !transition.copies.is_empty() {
                record.clear();
                push(&mut record, &[target, transition.copies.len() / 2]);
                record.extend_from_slice(&transition.copies);
                // Neighbouring columns often have the same record.
                if !self.operations.ends_with(&record) {
                    self.operations.extend_from_slice(&record);
                }
                target = 2 * (self.operations.len() - record.len()) + 1;
            }
            self.transitions.push(target as u32);
        }
    }

    fn nfa(&mut self, tagged: &TaggedNfa, header: &mut Header) {
        let nfa = &tagged.nfa;
        header.strategy = Strategy::PikeVm;
        header.first_state = self.states.len();
        header.states = nfa.graph.state_count();
        let first_set = self.predicates.len();
        self.predicates.append(&mut tagged.memberships());
        let first_test = self.predicates.len();
        for test in &nfa.tests {
            for &behind in &tagged.contexts {
                for &ahead in &tagged.contexts {
                    self.predicates.push(test.holds(behind, ahead).into());
                }
            }
        }
        let (mut threads, mut stack_depth) = (0, 1);
        for (index, state) in nfa.graph.states.iter().enumerate() {
            let guard = match (tagged.tag_of[index], nfa.test_of[index]) {
                (Some(tag), _) => guard::tag(tag as usize),
                (_, Some(test)) => {
                    guard::assertion(first_test + test as usize * header.contexts.pow(2))
                }
                _ => guard::NONE,
            };
            push(&mut self.states, &[self.edges.len() / 2, guard]);
            // The edges of a state are all ε-transitions, or all on sets that do not overlap.
            match state.edges.first() {
                Some(edge) if edge.on.is_some() => threads += 1,
                Some(_) => stack_depth += state.edges.len() - 1,
                None => {}
            }
            for edge in &state.edges {
                let set = match edge.on {
                    Some(set) => first_set + set.0 as usize * header.columns,
                    None => 0,
                };
                push(&mut self.edges, &[set, edge.to.index()]);
            }
        }
        self.states.push(self.edges.len() as u32 / 2);
        header.slots = threads.max(1);
        let length = header.states + 4 * header.slots + stack_depth;
        self.scratch_length = self.scratch_length.max(length);
    }
}
