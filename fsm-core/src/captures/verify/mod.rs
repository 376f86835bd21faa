//! Proves that packed tables give the named groups of the patterns, on every text.
//!
//! The bytes must first be those that the patterns pack to, which finds any damage. The proof then
//! reads them as the scanner does, and checks them against Thompson's NFA. `distances` shows that
//! each end of a group is at its stated distance from its base, and `tagged_dfa` or `pike_vm` that
//! the automaton finds the tags.
//!
//! The proof takes the places of the tags as a hint, and shares no other code with the choice of
//! tags, the alphabet, the subset construction or the packing.

mod distances;
mod pike_vm;
mod symbols;
mod tagged_dfa;

use fsm_scan::captures::{Captures, Header, Strategy};

use super::nfa::TaggedNfa;
use super::tags::{Tags, with_boundaries};
use super::{Scratch, pack_captures};
use crate::support::limits::Budget;
use crate::{CompileError, LimitError, Limits, Pattern, Unit, VerifyError};
use symbols::Symbol;

/// Checks tables that [`pack_captures`] made from these arguments, with either kind of [`Scratch`].
///
/// # Errors
/// [`VerifyError::Damaged`] if they are wrong, or [`VerifyError::Limit`] if the proof for some
/// rule would exceed `limits`.
pub fn verify_captures(
    bytes: &[u8],
    patterns: &[Option<&Pattern>],
    unit: Unit,
    limits: Limits,
) -> Result<(), VerifyError> {
    let pack = |scratch| pack_captures(patterns, unit, limits, scratch);
    match pack(Scratch::Allowed) {
        Ok(packed) if packed == bytes => {}
        Err(CompileError::Limit { error, .. }) => return Err(VerifyError::Limit(error)),
        _ if pack(Scratch::Refused).is_ok_and(|packed| packed == bytes) => {}
        _ => return Err(DAMAGED),
    }
    match prove(&Captures::new(bytes), patterns, unit, limits) {
        Ok(true) => Ok(()),
        Ok(false) => Err(DAMAGED),
        Err(error) => Err(VerifyError::Limit(error)),
    }
}

const DAMAGED: VerifyError = VerifyError::Damaged("named groups");

/// The automaton of one rule in the tables, and the NFA that it must agree with.
struct Subject<'a> {
    captures: &'a Captures<'a>,
    header: Header,
    nfa: &'a TaggedNfa,
    symbols: Vec<Symbol>,
}

/// Whether the tables are right. Their indexes must be in bounds.
fn prove(
    captures: &Captures,
    patterns: &[Option<&Pattern>],
    unit: Unit,
    limits: Limits,
) -> Result<bool, LimitError> {
    let Some(cuts) = symbols::cuts(captures, unit) else {
        return Ok(false);
    };
    for (rule, pattern) in patterns.iter().enumerate() {
        let pattern = pattern.filter(|pattern| !pattern.groups().is_empty());
        let is_right = match (pattern, captures.header(rule)) {
            (Some(pattern), Some(header)) => {
                prove_rule(captures, header, pattern, &cuts, unit, limits)?
            }
            (pattern, header) => pattern.is_none() && header.is_none(),
        };
        if !is_right {
            return Ok(false);
        }
    }
    Ok(true)
}

fn prove_rule(
    captures: &Captures,
    header: Header,
    pattern: &Pattern,
    cuts: &[char],
    unit: Unit,
    limits: Limits,
) -> Result<bool, LimitError> {
    let names = (0..header.groups).map(|group| captures.name(&header, group));
    if !names.eq(pattern.groups().iter().map(|group| group.name.as_bytes())) {
        return Ok(false);
    }
    let budget = &mut Budget::new("verifying the named groups", limits);
    let places = Tags::new(pattern).places;
    let (all_places, tags) = with_boundaries(pattern, &places);
    let nfa = TaggedNfa::new(pattern, &all_places, unit, limits)?;
    let boundaries = (0..header.groups).flat_map(|group| captures.boundaries(&header, group));
    for (boundary, tag) in boundaries.zip(tags) {
        let is_found = boundary.tag().is_none_or(|base| base < places.len());
        if !is_found || !distances::holds(&nfa, tag, boundary, budget)? {
            return Ok(false);
        }
    }
    if places.is_empty() {
        return Ok(true);
    }
    let nfa = &TaggedNfa::new(pattern, &places, unit, limits)?;
    let symbols = symbols::distinct(captures, &header, nfa, cuts, budget)?;
    let subject = Subject {
        captures,
        header,
        nfa,
        symbols,
    };
    match header.strategy {
        Strategy::Fixed => Ok(false),
        Strategy::TaggedDfa => tagged_dfa::agrees(&subject, budget),
        Strategy::PikeVm => Ok(pike_vm::agrees(&subject)),
    }
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;

    use super::*;
    use crate::{Syntax, list_captures};

    /// Goes round the comparison of bytes, as a fault in the packing would.
    #[test]
    #[cfg(not(target_family = "wasm"))]
    fn the_proof_alone_finds_each_change_that_moves_a_group() {
        let letters = ["a", "b", "é", " "];
        let mut texts = vec![String::new()];
        for index in 0..85 {
            texts.extend(letters.map(|letter| texts[index].clone() + letter));
        }
        for (regex, size, strategy) in [
            ("a(?<x>[ab]*)(?<y>é)", 1 << 20, Strategy::Fixed),
            (
                r"(?<x>[ab ]*)(?-u:\b)(?<y>[ é]b)?a*",
                1 << 20,
                Strategy::TaggedDfa,
            ),
            (r"(?<x>[ab ]*)(?-u:\b)(?<y>[ é]b)?a*", 300, Strategy::PikeVm),
        ] {
            let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
            let whole = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
            let (patterns, limits) = ([Some(&pattern)], Limits::with_size(size));
            let bytes = pack_captures(&patterns, Unit::Chars, limits, Scratch::Allowed).unwrap();
            assert_eq!(Captures::new(&bytes).header(0).unwrap().strategy, strategy);
            let matches: Vec<_> = texts.iter().filter(|text| whole.is_match(text)).collect();
            let groups = |bytes: &[u8]| -> Vec<_> {
                let list = |text: &&String| list_captures(bytes, 0, text.as_bytes(), 0..text.len());
                matches.iter().map(list).collect()
            };
            let proof = |bytes: &[u8]| {
                prove(
                    &Captures::new(bytes),
                    &patterns,
                    Unit::Chars,
                    Limits::default(),
                )
            };
            assert_eq!(proof(&bytes), Ok(true));
            let (expected, mut moves) = (groups(&bytes), 0);
            for index in 0..bytes.len() {
                let mut changed = bytes.clone();
                changed[index] ^= 1 << (index % 2);
                // A panic is an index out of bounds, which only damage can cause.
                if catch_unwind(|| groups(&changed)).is_ok_and(|found| found != expected) {
                    let is_proved = matches!(catch_unwind(|| proof(&changed)), Ok(Ok(true)));
                    assert!(!is_proved, "{regex}, byte {index}");
                    moves += 1;
                }
            }
            assert!(moves >= 10, "{regex}: {moves}");
        }
    }
}
