//! Proves that packed tables agree, on every text, with the NFA that they came from.
//!
//! The proof walks the product of a plain simulation of the NFA and the tables as the scanner reads
//! them. In every reachable pair both must pick the same rule. The walk costs one simulation step
//! for each pair and distinct symbol. Then `shapes` checks the fast paths against the transitions,
//! and `minimal` checks that every state is needed.
//!
//! If the rule is `a+` and the tables were built for `a`, the pair after "aa" has a winner in the
//! NFA and none in the tables, so "aa" is the counterexample.
//!
//! This module must share no code with the alphabet, the subset construction or the minimizers, so
//! that a fault in any of those shows here.

mod bounds;
mod keywords;
mod minimal;
mod reading;
mod shapes;
mod simulate;
mod symbols;

use std::collections::HashSet;
use std::fmt;

use crate::support::limits::Budget;
use crate::{Example, LimitError, Limits, ModeId, RuleId, RuleNfa, RuleSet, Tables};
use keywords::{Dictionary, Prefix};
use simulate::{Simulation, Threads};
use symbols::Symbol;

/// What a verification covered. [`Tables::verify`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The pairs of a set of NFA states and a table state that some text reaches.
    pub pairs: usize,
    /// The live states of the tables, all of which differ.
    pub states: usize,
}

/// Why [`Tables::verify`] did not prove the tables correct.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VerifyError {
    /// The tables treat a text otherwise than the rules do.
    #[non_exhaustive]
    Differs {
        /// The mode in which the text is read.
        mode: ModeId,
        /// The symbol before it, unless it starts the input.
        behind: Option<char>,
        /// A shortest such text.
        text: Example,
        /// The symbol after it, unless it ends the input.
        ahead: Option<char>,
        /// The rule that wins it in the NFA.
        expected: Option<RuleId>,
        /// The rule that the tables give. If it equals `expected`, the tables differ from that rule
        /// in skipping, change of mode or nesting.
        found: Option<RuleId>,
    },
    /// The tables have a state that is never reached, or two that no text tells apart.
    NotMinimal,
    /// The named part of the tables points outside them, or disagrees with their transitions.
    Damaged(&'static str),
    /// The proof would cost too much.
    Limit(LimitError),
}

impl From<LimitError> for VerifyError {
    fn from(error: LimitError) -> Self {
        VerifyError::Limit(error)
    }
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            VerifyError::Differs { text, .. } => {
                write!(f, "the tables and the rules differ on {text}")
            }
            VerifyError::NotMinimal => f.write_str("the tables have a state too many"),
            VerifyError::Damaged(part) => write!(f, "the tables are damaged in their {part}"),
            VerifyError::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for VerifyError {}

/// A pair of the product, and the step that first reached it.
struct Pair {
    threads: Threads,
    behind: Option<char>,
    state: usize,
    /// The text so far, while it could become a hashed keyword.
    prefix: Option<Prefix>,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    Start(ModeId, Option<char>),
    After(usize, char),
}

impl Tables<'_> {
    /// Proves that these tables pick the same rule as `nfa`, the NFA of `rules`, for every text in
    /// every mode and between any two symbols; and that no smaller automaton does.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    /// let rules = RuleSet::new(Unit::Chars, vec![rule("a+")]);
    /// let compiled = compile(&rules)?;
    /// let proof = compiled.tables().verify(&rules, compiled.nfa())?;
    /// assert_eq!(proof.states, 2);
    ///
    /// // Tables that were built for another rule are refused, with a counterexample.
    /// let stale = compile(&RuleSet::new(Unit::Chars, vec![rule("a")]))?;
    /// let Err(VerifyError::Differs { text, .. }) = stale.tables().verify(&rules, compiled.nfa())
    /// else {
    ///     panic!("the tables are stale");
    /// };
    /// assert_eq!(text.symbols(), ['a', 'a']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the tables are damaged, differ from the rules or are not minimal, or if the proof
    /// exceeds 16 times the size limit of `rules`.
    ///
    /// # Panics
    ///
    /// May panic if `nfa` was not built from `rules`.
    pub fn verify(&self, rules: &RuleSet, nfa: &RuleNfa) -> Result<Proof, VerifyError> {
        let tables = &self.0;
        bounds::check(tables, rules).map_err(VerifyError::Damaged)?;
        // The simulation is plain, and so costs more than the construction that it checks.
        let mut budget = Budget::new(
            "the proof",
            Limits::with_size(rules.limits.size().saturating_mul(16)),
        );
        let symbols = symbols::distinct(tables, nfa);
        let simulation = Simulation::new(rules, nfa, &symbols);
        let sides = || [None].into_iter().chain(symbols.iter().map(Some));

        let keywords = Dictionary::new(&tables.keywords);
        let mut pairs = Vec::new();
        let mut seen = HashSet::new();
        let mut add = |pairs: &mut Vec<Pair>, pair: Pair| {
            if seen.insert((
                pair.threads.clone(),
                pair.behind,
                pair.state,
                pair.prefix.as_ref().map(Prefix::key),
            )) {
                pairs.push(pair);
            }
        };
        for mode in (0..rules.mode_count()).map(|mode| ModeId::new(mode as u8)) {
            for behind in sides() {
                let text = behind.map_or(&[][..], |symbol| &symbol.bytes);
                let pair = Pair {
                    threads: simulation.start(mode),
                    behind: simulation.as_behind(behind),
                    state: tables.start(
                        mode.index() * tables.predecessors.count(),
                        text,
                        text.len(),
                    ),
                    prefix: Some(Prefix::default()),
                    origin: Origin::Start(mode, behind.map(|symbol| symbol.value)),
                };
                add(&mut pairs, pair);
            }
        }
        let mut index = 0;
        while let Some(pair) = pairs.get(index) {
            budget.hold(128 + 8 * pair.threads.len())?;
            budget.work(symbols.len() * (4 + pair.threads.len()))?;
            let mut onward = Vec::new();
            for ahead in sides() {
                let (expected, threads) = simulation.step(&pair.threads, pair.behind, ahead);
                let outcome = tables.accepted(pair.state, ahead.map(|symbol| symbol.column));
                let outcome =
                    outcome.and_then(|outcome| keywords.look_up(pair.prefix.as_ref(), outcome));
                if !reading::means(tables, outcome, rules, expected) {
                    let found = outcome.map(|outcome| RuleId::new(outcome % rules.rules.len()));
                    return Err(differs(rules, &pairs, index, ahead, [expected, found]));
                }
                let Some(symbol) = ahead else { continue };
                for state in reading::successors(tables, pair.state, symbol) {
                    onward.push(Pair {
                        threads: threads.clone(),
                        behind: simulation.as_behind(ahead),
                        state,
                        prefix: pair
                            .prefix
                            .as_ref()
                            .and_then(|so_far| keywords.then(so_far, symbol)),
                        origin: Origin::After(index, symbol.value),
                    });
                }
            }
            onward.into_iter().for_each(|pair| add(&mut pairs, pair));
            index += 1;
        }

        shapes::check(tables, &mut budget)?;
        let reached: HashSet<usize> = pairs.iter().map(|pair| pair.state).collect();
        let states = minimal::check(tables, &reached, &symbols, &mut budget)?;
        Ok(Proof {
            pairs: pairs.len(),
            states,
        })
    }
}

/// Builds the error for a pair, with the text that first reached that pair.
fn differs(
    rules: &RuleSet,
    pairs: &[Pair],
    mut index: usize,
    ahead: Option<&Symbol>,
    [expected, found]: [Option<RuleId>; 2],
) -> VerifyError {
    let mut symbols: Vec<char> = Vec::new();
    let (mode, behind) = loop {
        match pairs[index].origin {
            Origin::Start(mode, behind) => break (mode, behind),
            Origin::After(from, symbol) => {
                debug_assert!(from < index, "a parent precedes its children");
                symbols.push(symbol);
                index = from;
            }
        }
    };
    symbols.reverse();
    VerifyError::Differs {
        mode,
        behind,
        text: Example::new(rules.unit, symbols),
        ahead: ahead.map(|symbol| symbol.value),
        expected,
        found,
    }
}
