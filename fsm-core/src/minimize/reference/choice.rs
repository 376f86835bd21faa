//! Minimizing by a method of the caller's choice.

use super::incremental::{self, Prover};
use super::{Minimizer, brzozowski, hopcroft, moore, pairs, refine, split, table};
use crate::support::limits::Budget;
use crate::{Dfa, LimitError, Limits, Nfa};

/// Where [`Dfa::minimize_incrementally`] stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduced {
    /// Gives each text the same label as the original, and has no more states.
    pub dfa: Dfa,
    /// Whether every pair was tested, so that `dfa` is what [`Dfa::minimize`] gives.
    pub finished: bool,
}

impl Dfa {
    /// What [`Dfa::minimize`] gives, by any method. All but Hopcroft's stop at the limits.
    ///
    /// # Errors
    /// If a method other than Hopcroft's would exceed `limits`.
    ///
    /// # Examples
    /// ```
    /// use fsm_core::{Limits, Minimizer, Nfa};
    ///
    /// let nfa = Nfa::from_fa("start 0\nfinal 1 2\n0 a 1\n0 b 2")?;
    /// let dfa = nfa.determinize(Limits::default())?;
    /// assert_eq!(dfa.minimize_with(Minimizer::Moore, Limits::default())?, dfa.minimize());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_with(&self, method: Minimizer, limits: Limits) -> Result<Dfa, LimitError> {
        let dfa = self.trim();
        let budget = &mut Budget::new(method.title(), limits);
        let blocks = match method {
            Minimizer::Hopcroft => hopcroft::blocks(&dfa),
            Minimizer::Moore => moore::blocks(&dfa, budget)?,
            Minimizer::Refine => refine::blocks(&dfa, budget)?,
            Minimizer::Pairs => pairs::blocks(&dfa, budget)?,
            Minimizer::Table => table::blocks(&dfa, budget)?,
            Minimizer::Incremental => incremental::blocks(&dfa, budget)?,
            Minimizer::Brzozowski => return brzozowski::of_dfa(&dfa, budget),
            Minimizer::Split => split::blocks(&dfa, budget)?,
        };
        Ok(dfa.quotient(&blocks))
    }

    /// Trims, then merges the states that it can prove equal in `steps` steps and as many bytes,
    /// counted as [`Limits`] count them. The result is equivalent wherever it stops.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let subsets = nfa("ac|bc").determinize(Limits::default())?;
    /// let early = subsets.minimize_incrementally(0);
    /// assert!(!early.finished && early.dfa.accepts("ac"));
    /// assert_eq!(subsets.minimize_incrementally(10_000).dfa, subsets.minimize());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_incrementally(&self, steps: usize) -> Reduced {
        let trimmed = self.trim();
        let mut budget = Budget::new(Minimizer::Incremental.title(), Limits::with_size(steps));
        let mut prover = Prover::new(&trimmed);
        let finished = prover.run(&mut budget).is_ok();
        Reduced {
            dfa: trimmed.quotient(&prover.into_blocks()),
            finished,
        }
    }
}

impl Nfa {
    /// The minimal form of what [`Nfa::determinize`] gives, so the lowest label wins.
    /// Brzozowski's method never builds that automaton; the others start from it.
    ///
    /// # Errors
    /// If determinizing or minimizing would exceed `limits`.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let nfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let minimal = nfa("ac|bc").minimize_with(Minimizer::Brzozowski, Limits::default())?;
    /// assert_eq!(minimal.state_count(), 3 + 1); // and the dead state
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_with(&self, method: Minimizer, limits: Limits) -> Result<Dfa, LimitError> {
        match method {
            Minimizer::Brzozowski => brzozowski::of_nfa(self, limits),
            _ => self.determinize(limits)?.minimize_with(method, limits),
        }
    }
}
