//! The pipeline from rules to tables. Each stage is a function from one plain type to the next.

#[cfg(feature = "compile")]
pub(crate) mod annotations;
mod back_up;
mod contexts;
#[cfg(feature = "compile")]
mod diff;
mod findings;
mod inspect;
mod keywords;
mod matches;
mod pack;
pub(crate) mod rule_nfa;
mod rules;
mod thompson;
mod trie;
mod utf8;
#[cfg(feature = "compile")]
mod why;
mod winners;

use std::fmt;

pub use back_up::BackUp;
#[cfg(feature = "compile")]
pub use diff::{Comparison, Difference, NamedLexer, Piece, PieceKind};
pub use findings::Finding;
pub use inspect::Inspector;
pub use keywords::Keywords;
pub use matches::MatchDfa;
pub use rule_nfa::RuleNfa;
pub use rules::{Delimiters, Rule, RuleSet};
pub use thompson::thompson;
#[cfg(feature = "compile")]
pub use why::{Contest, Loser, Loss, Referee};
pub use winners::TokenDfa;

use crate::{Dfa, LimitError, Limits, Minimizer, Pattern, PatternError, RuleId, Tables, Unit};

/// Runs every stage. Faults in the rules are [findings](Compiled::findings), not errors.
pub fn compile(rules: &RuleSet) -> Result<Compiled, CompileError> {
    let nfa = thompson(rules)?;
    let matches = nfa.determinize()?;
    let findings = matches.findings(rules);
    let determinized = matches.pick_winners(rules);
    let minimal = match rules.minimizer {
        #[cfg(feature = "compile")]
        method if method != Minimizer::Hopcroft => determinized
            .minimize_with(method, rules.limits)
            .map_err(|error| CompileError::Minimizer { method, error })?,
        _ => determinized.minimize(),
    };
    let table_bytes = match without_keywords(rules, &matches, &minimal)? {
        Some(bytes) => bytes,
        None => minimal.pack(rules),
    };
    Ok(Compiled {
        nfa,
        matches,
        findings,
        determinized,
        minimal,
        table_bytes,
    })
}

/// With more states than a byte can number, keywords double the size of the table.
const MOST_STATES_WITH_KEYWORDS: usize = 254;

/// The tables of the lexer less its keywords, with those hashed; if it is to be that way.
fn without_keywords(
    rules: &RuleSet,
    matches: &MatchDfa,
    minimal: &TokenDfa,
) -> Result<Option<Vec<u8>>, CompileError> {
    let wanted = match rules.keywords {
        Keywords::Auto => minimal.dfa().state_count() > MOST_STATES_WITH_KEYWORDS,
        choice => choice == Keywords::Hash,
    };
    let Some(hashed) = wanted.then(|| matches.hashable_keywords(rules)).flatten() else {
        return Ok(None);
    };
    let mut rest = rules.clone();
    for &rule in &hashed.rules {
        // A rule of no mode keeps its number, and matches nothing.
        rest.rules[rule as usize].modes.clear();
    }
    let minimal = thompson(&rest)?
        .determinize()?
        .pick_winners(&rest)
        .minimize();
    Ok(Some(minimal.pack_with(rules, hashed)))
}

/// A lexer at every stage.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) nfa: RuleNfa,
    pub(crate) matches: MatchDfa,
    findings: Vec<Finding>,
    pub(crate) determinized: TokenDfa,
    pub(crate) minimal: TokenDfa,
    table_bytes: Vec<u8>,
}

impl Compiled {
    /// The Thompson automaton.
    pub fn nfa(&self) -> &RuleNfa {
        &self.nfa
    }

    /// The subset automaton, with every rule that matches.
    pub fn matches(&self) -> &MatchDfa {
        &self.matches
    }

    /// What is wrong with the rules.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The subset automaton, labelled as [`TokenDfa::dfa`] says.
    pub fn determinized(&self) -> &Dfa {
        self.determinized.dfa()
    }

    /// The minimal automaton, labelled as [`TokenDfa::dfa`] says.
    pub fn minimal(&self) -> &Dfa {
        self.minimal.dfa()
    }

    /// The packed tables, the same on every host.
    pub fn table_bytes(&self) -> &[u8] {
        &self.table_bytes
    }

    /// The packed tables, ready to scan with.
    pub fn tables(&self) -> Tables<'_> {
        Tables::new(&self.table_bytes)
    }
}

/// Why a rule set could not be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompileError {
    /// A pattern does not suit the unit of the text.
    Pattern {
        /// The pattern's rule.
        rule: RuleId,
        /// The cause.
        error: PatternError,
    },
    /// An automaton grew past the limits.
    Limit {
        /// The rule that adds most to it.
        rule: RuleId,
        /// What grew past what.
        error: LimitError,
    },
    /// The chosen minimizer would cost more than the limits allow. No rule is at fault.
    Minimizer {
        /// The method that refused.
        method: Minimizer,
        /// What it needed.
        error: LimitError,
    },
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CompileError::Pattern { error, .. } => error.fmt(f),
            CompileError::Limit { error, .. } => error.fmt(f),
            CompileError::Minimizer { error, .. } => write!(
                f,
                "{error} for this lexer; raise the size limit, or use `{}`, which gives the same tables",
                Minimizer::default()
            ),
        }
    }
}

impl std::error::Error for CompileError {}

impl Dfa {
    /// The minimal automaton of the texts that a pattern, as a rule, matches from end to end.
    ///
    /// ```
    /// use fsm_core::{Dfa, Limits, Pattern, Syntax, Unit};
    ///
    /// let pattern = Pattern::regex("(a|b)*abb", Syntax::default())?;
    /// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
    /// assert!(dfa.accepts("babb"));
    /// assert_eq!(dfa.state_count(), 4 + 1); // and the dead state
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_pattern(
        pattern: &Pattern,
        unit: Unit,
        limits: Limits,
    ) -> Result<Dfa, CompileError> {
        let dfa = Dfa::unminimized(pattern, unit, limits)?;
        Ok(dfa.minimize().merge_classes())
    }

    /// As [`Dfa::from_pattern`], as the subset construction leaves it.
    pub(crate) fn unminimized(
        pattern: &Pattern,
        unit: Unit,
        limits: Limits,
    ) -> Result<Dfa, CompileError> {
        let mut rules = RuleSet::new(unit, vec![Rule::new(pattern.clone())]);
        rules.limits = limits;
        let matches = thompson(&rules)?.determinize()?;
        let at_end = matches.contexts.of(None);
        let mut dfa = matches.dfa.map_labels(|label| {
            let matched = &matches.matches[label.index()][at_end];
            (!matched.is_empty()).then_some(crate::Label::ACCEPT)
        });
        dfa.set_starts(vec![matches.start(crate::ModeId::MAIN, None)]);
        Ok(dfa)
    }
}
