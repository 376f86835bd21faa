//! Decodes the UTF-8 sequences of a DFA over bytes, so that they can be written as characters.
//!
//! A lead byte is decoded if every accepting path through it goes on to complete a valid sequence.
//! Any other byte above ASCII stays a byte. Each state inside a sequence is decoded once for each
//! number of bytes that remain.
//!
//! The transitions `p -\xc3-> q -[\xa8\xa9]-> r` become `p -[èé]-> r`.

use std::collections::HashMap;

use crate::{Alphabet, CharSet, Dfa, StateId, Unit};

/// Ranges of code points, or of their last bits, in order, and the state that each leads to.
type Ranges = Vec<(u32, u32, StateId)>;

/// Two DFAs with the same states, which make one automaton: the first has its transitions on
/// characters, and the second those on bytes that are not part of a character.
pub(super) fn decode(dfa: &Dfa) -> [Dfa; 2] {
    let mut decoder = Decoder {
        dfa,
        tails: HashMap::new(),
    };
    let mut states = vec![StateId::DEAD];
    let mut numbers = vec![StateId::DEAD; dfa.state_count()];
    let mut number = |state: StateId, states: &mut Vec<StateId>| {
        if state != StateId::DEAD && numbers[state.index()] == StateId::DEAD {
            numbers[state.index()] = StateId(states.len() as u32);
            states.push(state);
        }
        numbers[state.index()]
    };
    let start = number(dfa.start(), &mut states);
    let mut edges: [Vec<(StateId, CharSet, StateId)>; 2] = [Vec::new(), Vec::new()];
    let mut from = 1;
    while let Some(&state) = states.get(from) {
        let own = [edges[0].len(), edges[1].len()];
        for byte in 0..=255 {
            let (side, ranges) = match decoder.characters(state, byte) {
                Some(ranges) => (0, ranges),
                None => (1, vec![(byte, byte, decoder.next(state, byte))]),
            };
            let edges = &mut edges[side];
            for (first, last, to) in ranges {
                let to = number(to, &mut states);
                let mut at = own[side];
                while at < edges.len() && edges[at].2 != to {
                    at += 1;
                }
                if at == edges.len() {
                    edges.push((StateId(from as u32), CharSet::default(), to));
                }
                if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
                    edges[at].1.push(first, last);
                }
            }
        }
        from += 1;
    }
    let build = |unit, edges: &[(StateId, CharSet, StateId)]| {
        let sets: Vec<CharSet> = edges.iter().map(|edge| edge.1.clone()).collect();
        let mut built = Dfa::new(Alphabet::new(unit, &sets));
        for &state in &states[1..] {
            built.add_state(dfa.label(state));
        }
        for (from, set, to) in edges {
            for class in built.alphabet().classes_in(set) {
                built.set_next(*from, class, *to);
            }
        }
        built.set_starts(vec![start]);
        built.merge_classes()
    };
    [build(Unit::Chars, &edges[0]), build(Unit::Bytes, &edges[1])]
}

struct Decoder<'a> {
    dfa: &'a Dfa,
    tails: HashMap<(StateId, u32), Option<Ranges>>,
}

impl Decoder<'_> {
    fn next(&self, state: StateId, byte: u32) -> StateId {
        let class = self.dfa.alphabet().class_of(char::from(byte as u8));
        self.dfa.next(state, class)
    }

    /// The characters that start with `lead`, unless it can start anything else.
    fn characters(&mut self, state: StateId, lead: u32) -> Option<Ranges> {
        let to = self.next(state, lead);
        let (remaining, bits, least) = match lead {
            _ if to == StateId::DEAD => return Some(Vec::new()),
            0..=0x7f => (0, lead, 0),
            0xc0..=0xdf => (1, lead & 0x1f, 0x80),
            0xe0..=0xef => (2, lead & 0x0f, 0x800),
            0xf0..=0xf7 => (3, lead & 0x07, 0x1_0000),
            _ => return None,
        };
        let mut ranges = Vec::new();
        self.append(&mut ranges, bits, to, remaining)?;
        let valid = |&(first, last, _): &(u32, u32, StateId)| {
            least <= first && last <= 0x10_ffff && (last < 0xd800 || first > 0xdfff)
        };
        ranges.iter().all(valid).then_some(ranges)
    }

    /// Appends the values that start with `bits` and end with `remaining` bytes read from `state`.
    fn append(
        &mut self,
        ranges: &mut Ranges,
        bits: u32,
        state: StateId,
        remaining: u32,
    ) -> Option<()> {
        if !self.tails.contains_key(&(state, remaining)) {
            let tail = self.tail(state, remaining);
            self.tails.insert((state, remaining), tail);
        }
        let base = bits << (6 * remaining);
        for &(first, last, to) in self.tails[&(state, remaining)].as_ref()? {
            match ranges.last_mut() {
                Some(range) if range.1 + 1 == base + first && range.2 == to => {
                    range.1 = base + last;
                }
                _ => ranges.push((base + first, base + last, to)),
            }
        }
        Some(())
    }

    /// The values of the next `remaining` continuation bytes, unless anything else can follow.
    fn tail(&mut self, state: StateId, remaining: u32) -> Option<Ranges> {
        if remaining == 0 {
            return Some(vec![(0, 0, state)]);
        }
        let mut ranges = Vec::new();
        for byte in 0..=255 {
            match self.next(state, byte) {
                StateId::DEAD => {}
                to if byte & 0xc0 == 0x80 => {
                    self.append(&mut ranges, byte & 0x3f, to, remaining - 1)?;
                }
                _ => return None,
            }
        }
        self.dfa.label(state).is_none().then_some(ranges)
    }
}
