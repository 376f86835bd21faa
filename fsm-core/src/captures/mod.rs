//! Compiles the named groups of a lexer's rules to the tables that
//! [`Captures`](fsm_scan::captures::Captures) reads.
//!
//! `tags` measures each end of a group from an end of the token, or else from a tag. If a rule has
//! tags, `nfa` builds its tagged NFA, and `determinize` makes a tagged DFA of that. Where the DFA
//! would be too large, `pack` writes the NFA instead, for the Pike VM.
//!
//! The other modules serve the `fsm` command, and the derive does not compile them.

#[cfg(feature = "compile")]
pub(crate) mod compare;
mod determinize;
#[cfg(feature = "compile")]
pub(crate) mod list;
mod nfa;
mod pack;
#[cfg(feature = "compile")]
mod simulate;
mod tags;
#[cfg(feature = "compile")]
pub(crate) mod verify;

use crate::support::limits::Budget;
use crate::{Alphabet, CompileError, LimitError, Limits, Pattern, RuleId, Unit};
use determinize::{TaggedDfa, determinize};
use nfa::TaggedNfa;
use tags::Tags;

/// Whether the caller of `Captures::find` can give it scratch space, which the Pike VM needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scratch {
    /// A rule whose tagged DFA would be too large uses the Pike VM.
    Allowed,
    /// Such a rule is an error.
    Refused,
}

const TAGGED_DFA: &str = "the automaton that finds the named groups";

/// Where the Pike VM may be used, a tagged DFA may cost this much, and [`COST_PER_STATE`] for each
/// state of its NFA. A larger one would slow the build and swell the program.
const BASE_COST: usize = 1 << 20;
const COST_PER_STATE: usize = 256;

/// All that is packed for one rule.
struct Program<'a> {
    rule: usize,
    pattern: &'a Pattern,
    tags: Tags,
    /// `None` if there are no tags.
    nfa: Option<TaggedNfa>,
    dfa: Option<TaggedDfa>,
}

/// The tables that find the named groups of each rule's pattern. They are empty if there are none.
///
/// # Errors
/// With [`Scratch::Refused`], if the tagged DFAs would exceed `limits`. Otherwise only if
/// [`thompson`](crate::thompson) refuses a pattern too.
pub fn pack_captures(
    patterns: &[Option<&Pattern>],
    unit: Unit,
    limits: Limits,
    scratch: Scratch,
) -> Result<Vec<u8>, CompileError> {
    let mut programs = Vec::new();
    for (rule, pattern) in patterns.iter().enumerate() {
        match pattern {
            Some(pattern) if !pattern.groups().is_empty() => programs.push(Program {
                rule,
                pattern,
                tags: Tags::new(pattern),
                nfa: None,
                dfa: None,
            }),
            _ => {}
        }
    }
    if programs.is_empty() {
        return Ok(Vec::new());
    }
    let share = limits.size() / programs.len();
    let mut shared = Budget::new(TAGGED_DFA, limits);
    let mut sets = Vec::new();
    for program in &mut programs {
        let rule = RuleId::new(program.rule);
        if let Err(error) = program.pattern.check(unit) {
            return Err(CompileError::Pattern { rule, error });
        }
        if program.tags.places.is_empty() {
            continue;
        }
        let too_large = |error: LimitError| CompileError::Limit { rule, error };
        let nfa = TaggedNfa::new(program.pattern, &program.tags.places, unit, limits);
        let nfa = &*program.nfa.insert(nfa.map_err(too_large)?);
        program.dfa = match scratch {
            Scratch::Refused => Some(determinize(nfa, &mut shared).map_err(too_large)?),
            Scratch::Allowed => {
                let cost = COST_PER_STATE.saturating_mul(nfa.tag_of.len());
                let limits = Limits::with_size(share.min(cost.saturating_add(BASE_COST)));
                determinize(nfa, &mut Budget::new(TAGGED_DFA, limits)).ok()
            }
        };
        for class in nfa.alphabet.classes() {
            sets.push(nfa.alphabet.members(class).clone());
        }
    }
    Ok(pack::pack(&programs, &Alphabet::new(unit, &sets)))
}
