//! Proves that packed tables agree, on every text, with the NFA that they came from.
//!
//! `bounds` first shows that the tables can be read. `predecessors`, `closers` and `look_aheads`
//! check the sections of those names. `product` then walks the NFA and the tables together, and in
//! every reachable pair `choices` shows that both pick the same rule. Last, `shapes` checks the fast
//! paths against the transitions, and `minimal` checks that every state is needed.
//!
//! If the rule is `a+` and the tables were built for `a`, the pair after "aa" has a winner in the
//! NFA and none in the tables, so "aa" is the counterexample.
//!
//! This module must share no code with the alphabet, the subset construction or the minimizers, so
//! that a fault in any of those shows here.

mod bounds;
mod choices;
mod closers;
mod keywords;
mod look_aheads;
mod minimal;
mod predecessors;
mod product;
mod reading;
mod search;
mod shapes;
mod simulate;
mod symbols;

use std::fmt;

use crate::support::limits::Budget;
use crate::{Compiled, Example, LimitError, Limits, ModeId, RuleId, RuleNfa, RuleSet, Tables};
use crate::{TokenId, verify_captures};
use choices::Choices;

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
        /// The token before it, unless it comes first or after an error.
        #[doc(hidden)]
        after: Option<TokenId>,
        /// The symbol before it, unless it starts the input.
        behind: Option<char>,
        /// A shortest such text.
        text: Example,
        /// The symbol after it, unless it ends the input.
        ahead: Option<char>,
        /// The input after it, as far as look-aheads need it. It begins with `ahead`.
        #[doc(hidden)]
        rest: Example,
        /// The rule that wins it in the NFA.
        expected: Option<RuleId>,
        /// The rule that the tables give. If it equals `expected`, the tables differ from that rule
        /// in skipping, change of mode, nesting or having a closer.
        found: Option<RuleId>,
    },
    /// The tables have a state that is never reached, or two that no text tells apart.
    NotMinimal,
    /// The named part of the tables points outside them, or disagrees with their transitions.
    Damaged(&'static str),
    /// The proof would cost too much.
    Limit(LimitError),
    /// The tables judge the text after a match otherwise than a rule's look-ahead does.
    #[non_exhaustive]
    LookAheadDiffers {
        /// The first rule that has the look-ahead.
        rule: RuleId,
        /// The last symbol of the match.
        behind: Option<char>,
        /// A shortest such text, which ends the input.
        text: Example,
        /// Whether the rule's look-ahead holds before it.
        holds: bool,
    },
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
            VerifyError::LookAheadDiffers { text, .. } => {
                write!(f, "the tables and a look-ahead differ on {text}")
            }
            VerifyError::NotMinimal => f.write_str("the tables have a state too many"),
            VerifyError::Damaged(part) => write!(f, "the tables are damaged in their {part}"),
            VerifyError::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for VerifyError {}

impl Tables<'_> {
    /// Proves that these tables pick the same rule as `nfa`, the NFA of `rules`, for every text in
    /// every mode, after every token and symbol, and before any text; and that no smaller automaton
    /// does.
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
        bounds::check(tables, rules, nfa).map_err(VerifyError::Damaged)?;
        // The simulation is plain, and so costs more than the construction that it checks.
        let mut budget = Budget::new(
            "the proof",
            Limits::with_size(rules.limits.size().saturating_mul(16)),
        );
        let symbols = symbols::distinct(tables, nfa);
        let predecessors = predecessors::check(tables, rules, nfa, &mut budget)?;
        closers::check(tables, rules, nfa)?;
        look_aheads::check(tables, nfa, &symbols, &mut budget)?;
        let choices = Choices {
            tables,
            rules,
            nfa,
            symbols: &symbols,
        };
        let (pairs, reached) = product::walk(&choices, &predecessors, &mut budget)?;
        shapes::check(tables, &mut budget)?;
        let states = minimal::check(tables, &reached, &symbols, &mut budget)?;
        Ok(Proof { pairs, states })
    }
}

impl Compiled {
    /// As [`Tables::verify`], and also proves the tables that find the named groups.
    ///
    /// # Errors
    ///
    /// As [`Tables::verify`].
    #[doc(hidden)]
    pub fn verify(&self, rules: &RuleSet) -> Result<Proof, VerifyError> {
        let proof = self.tables().verify(rules, self.nfa())?;
        let patterns = rules
            .rules
            .iter()
            .map(|it| (!it.skip).then_some(&it.pattern));
        let patterns = Vec::from_iter(patterns);
        verify_captures(self.capture_bytes(), &patterns, rules.unit, rules.limits)?;
        Ok(proof)
    }
}
