//! Looks up the keywords of a lexer that has too many for the tokenizing automaton.
//!
//! The automaton then takes them all for their host, the rule for identifiers. After each chunk is
//! split, the host's lexemes are hashed, and each keyword is given a last state that has its code.

use alloc::vec::Vec;

use fsm_scan::split::flag::RESCAN;
use fsm_scan::split::{Output, ROOM};
use fsm_scan::tables::keywords::{Case, Key, Keywords, LONGEST_KEYWORD};

use super::Transducer;

/// [`look_up_in`] the keywords of one lexer. With those as a constant, it needs no division.
pub(in crate::buffer) type LookUp = fn(&Transducer, &[u8], Output, usize) -> bool;

pub(in crate::buffer) struct HashedKeywords {
    pub(in crate::buffer) look_up: LookUp,
    /// For each rule that is a keyword or their host, a state with no transitions.
    pub(super) state_of_rule: Vec<u16>,
}

/// Replaces the states of the keywords among so many lexemes. Returns whether any of the lexemes
/// must then be read again.
#[inline(always)]
pub(in crate::buffer) fn look_up_in(
    table: &Keywords,
    transducer: &Transducer,
    text: &[u8],
    lexemes: Output,
    count: usize,
) -> bool {
    let (rows, states) = (transducer.rows(), &mut lexemes.states[..count]);
    let state_of_rule = transducer
        .keywords
        .as_ref()
        .map_or(&[][..], |it| &it.state_of_rule);
    // Listing them first spares a branch on the kind of each lexeme.
    let (mut hosts, mut host_count) = ([0; ROOM], 0);
    for (index, &state) in states.iter().enumerate() {
        hosts[host_count] = index as u16;
        host_count += usize::from(rows.is_host(state));
    }
    for index in hosts[..host_count].iter().map(|&index| usize::from(index)) {
        let (start, end) = (lexemes.starts[index] as usize, lexemes.ends[index] as usize);
        let bytes = text[start..]
            .first_chunk()
            .filter(|_| end - start <= LONGEST_KEYWORD);
        let key = bytes.map(|bytes| Key::new(bytes, end - start));
        let rule = match key {
            Some(key) if table.case != Case::Unicode || key.is_ascii() => {
                let number = table.candidate(key);
                let rule = table.rules.get(number);
                if table.is(number, key) {
                    rule
                } else {
                    table.host
                }
            }
            _ => table.rule_of(text, start, end),
        };
        states[index] = state_of_rule[rule];
    }
    states.iter().fold(0, |all, state| all | state) & RESCAN != 0
}
