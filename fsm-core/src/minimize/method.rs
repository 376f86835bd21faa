//! The methods of minimization, and their names.

use std::fmt;
use std::str::FromStr;

/// A minimization algorithm. All give equal automata, and differ in cost, which is given here for n
/// states and k classes.
///
/// ```
/// # use fsm_core::*;
/// # let nfa = |regex| {
/// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
/// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
/// # };
/// let method: Minimizer = "moore".parse()?;
/// let subsets = nfa("ac|bc").determinize(Limits::default())?;
/// assert_eq!(subsets.minimize_with(method, Limits::default())?, subsets.minimize());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimizer {
    /// Splits blocks by a work list of smaller halves. O(k n log n), and ignores the limits.
    #[default]
    Hopcroft,
    /// Distinguishes states by ever longer texts, a round for each length. O(k n²).
    Moore,
    /// Splits any block by any block until none splits. Up to n passes over the transitions.
    Refine,
    /// Marks the pairs that lead to marked pairs until nothing changes. O(k n³).
    Pairs,
    /// Marks pairs in one pass, with lists of those that wait on others. O(k n²), in memory too.
    Table,
    /// Proves one pair equivalent at a time. See
    /// [`Dfa::minimize_incrementally`](crate::Dfa::minimize_incrementally).
    Incremental,
    /// Reverses and determinizes, twice. Exponential at worst.
    Brzozowski,
    /// Splits blocks by the subsets of the reversed automaton. Exponential at worst.
    Split,
}

impl Minimizer {
    /// Every method.
    pub const ALL: &[Minimizer] = &[
        Minimizer::Hopcroft,
        Minimizer::Moore,
        Minimizer::Refine,
        Minimizer::Pairs,
        Minimizer::Table,
        Minimizer::Incremental,
        Minimizer::Brzozowski,
        Minimizer::Split,
    ];

    /// The name that it displays as and is parsed from.
    pub const fn name(self) -> &'static str {
        self.name_and_title().0
    }

    /// The name of the method in a [`LimitError`](crate::LimitError).
    pub(super) const fn title(self) -> &'static str {
        self.name_and_title().1
    }

    const fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Minimizer::Hopcroft => ("hopcroft", "the `hopcroft` minimizer"),
            Minimizer::Moore => ("moore", "the `moore` minimizer"),
            Minimizer::Refine => ("refine", "the `refine` minimizer"),
            Minimizer::Pairs => ("pairs", "the `pairs` minimizer"),
            Minimizer::Table => ("table", "the `table` minimizer"),
            Minimizer::Incremental => ("incremental", "the `incremental` minimizer"),
            Minimizer::Brzozowski => ("brzozowski", "the `brzozowski` minimizer"),
            Minimizer::Split => ("split", "the `split` minimizer"),
        }
    }
}

impl fmt::Display for Minimizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Minimizer {
    type Err = ParseMinimizerError;

    fn from_str(name: &str) -> Result<Self, ParseMinimizerError> {
        let found = Minimizer::ALL.iter().find(|method| method.name() == name);
        found
            .copied()
            .ok_or_else(|| ParseMinimizerError(name.into()))
    }
}

/// A text that names no [`Minimizer`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseMinimizerError(String);

impl fmt::Display for ParseMinimizerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Minimizer::ALL.iter().map(|method| method.name()).collect();
        write!(
            f,
            "no minimizer is named {:?}; there are {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for ParseMinimizerError {}
