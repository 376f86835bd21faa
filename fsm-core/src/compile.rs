//! The pipeline from rules to tables. Each stage is a function from one plain type to the next.

use std::fmt;
use std::sync::OnceLock;

use crate::pack::{Hashed, missed_keyword};
use crate::{
    Dfa, Keywords, LimitError, Limits, Minimizer, Pattern, PatternError, RuleId, Tables, Unit,
};
use crate::{Finding, MatchDfa, RuleNfa, RuleSet, Scratch, TokenDfa, pack_captures, thompson};

/// Compiles rules to tables, by running every stage. Conflicts and other faults in the rules are
/// [findings](Compiled::findings), not errors.
///
/// # Errors
/// If a pattern does not suit the unit of the text, a stage would exceed [`RuleSet::limits`], or a
/// hashed keyword fails its check. [`CompileError`] says which.
///
/// # Examples
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let compiled = compile(&rules)?;
/// let tables = compiled.tables();
/// assert_eq!(tables.tokens(b"if").next(), Some((Ok(RuleId::new(0)), 0..2)));
/// assert_eq!(tables.tokens(b"iffy").next(), Some((Ok(RuleId::new(1)), 0..4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile(rules: &RuleSet) -> Result<Compiled, CompileError> {
    let nfa = thompson(rules)?;
    let matches = nfa.determinize()?;
    let findings = matches.findings(rules);
    let determinized = matches.pick_winners(rules);
    let minimal = match rules.minimizer {
        #[cfg(feature = "compile")]
        method if method != Minimizer::Hopcroft => determinized
            .minimize_with(method, rules.limits)
            .map_err(|error| CompileError::Minimizer { method, error })?
            .into(),
        _ => OnceLock::new(),
    };
    let hashed = match rules.keywords {
        Keywords::Table => Hashed::default(),
        Keywords::Auto | Keywords::Hash => matches.hashable_keywords(rules),
    };
    let mut patterns = Vec::new();
    for rule in &rules.rules {
        patterns.push((!rule.skip).then_some(&rule.pattern));
    }
    let mut compiled = Compiled {
        capture_bytes: pack_captures(&patterns, rules.unit, rules.limits, Scratch::Allowed)?,
        nfa,
        matches,
        findings,
        determinized,
        minimal,
        table_bytes: Vec::new(),
    };
    compiled.table_bytes = match without_keywords(rules, &hashed)? {
        Some(smaller) => smaller.pack_with(rules, &hashed),
        None => compiled.minimal_tokens().pack_with(rules, &hashed),
    };
    match missed_keyword(&hashed, &compiled.tables().0) {
        Some(rule) => Err(CompileError::KeywordMissed { rule }),
        None => Ok(compiled),
    }
}

/// The minimal automaton of the lexer without the keywords that only the hash table holds; `None`
/// if there are no such keywords.
fn without_keywords(rules: &RuleSet, hashed: &Hashed) -> Result<Option<TokenDfa>, CompileError> {
    let leaving = || hashed.keywords.iter().filter(|it| it.leaves_automaton);
    if leaving().next().is_none() {
        return Ok(None);
    }
    let mut rest = rules.clone();
    for keyword in leaving() {
        // A rule of no mode keeps its number, and matches nothing.
        rest.rules[keyword.rule.index()].modes.clear();
    }
    let matches = thompson(&rest)?.determinize()?;
    Ok(Some(matches.pick_winners(&rest).minimize()))
}

/// A compiled lexer, with the automaton of every stage.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("[a-m]+"), rule("[k-z]+")]);
/// let compiled = compile(&rules)?;
/// assert!(!compiled.findings().is_empty()); // both rules match "k", at one priority
/// assert!(compiled.minimal().state_count() <= compiled.determinized().state_count());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) nfa: RuleNfa,
    pub(crate) matches: MatchDfa,
    findings: Vec<Finding>,
    pub(crate) determinized: TokenDfa,
    /// Made on request, since tables with hashed keywords come from a smaller automaton.
    minimal: OnceLock<TokenDfa>,
    table_bytes: Vec<u8>,
    capture_bytes: Vec<u8>,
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
        self.minimal_tokens().dfa()
    }

    /// [`Compiled::minimal`], with the meaning of its labels.
    #[doc(hidden)]
    pub fn minimal_tokens(&self) -> &TokenDfa {
        self.minimal.get_or_init(|| self.determinized.minimize())
    }

    /// The packed tables, the same on every host.
    pub fn table_bytes(&self) -> &[u8] {
        &self.table_bytes
    }

    /// The packed tables that find the named groups of the rules that are not skips. They are empty
    /// if there are no such groups.
    #[doc(hidden)]
    pub fn capture_bytes(&self) -> &[u8] {
        &self.capture_bytes
    }

    /// The packed tables, ready to scan with.
    pub fn tables(&self) -> Tables<'_> {
        Tables::new(&self.table_bytes)
    }
}

/// Why a rule set could not be compiled.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("a"), rule(r"(?-u:\xff)")]);
/// let Err(CompileError::Pattern { rule, .. }) = compile(&rules) else { panic!() };
/// assert_eq!(rule, RuleId::new(1)); // no `str` holds that byte
/// ```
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
    /// The scanner does not find a keyword in the hash table that was laid out for it. That is a
    /// fault in this crate, which [`Keywords::Table`] avoids.
    KeywordMissed {
        /// The keyword's rule.
        rule: RuleId,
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
            CompileError::KeywordMissed { .. } => {
                f.write_str("the scanner does not find this keyword in the hash table")
            }
        }
    }
}

impl std::error::Error for CompileError {}

impl Dfa {
    /// The minimal automaton of the texts that a pattern, as a rule, matches from end to end.
    ///
    /// # Errors
    /// If the pattern does not suit `unit`, or an automaton would exceed `limits`.
    ///
    /// # Examples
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
        let rules = RuleSet::of_pattern(pattern, unit, limits);
        let matches = thompson(&rules)?.determinize()?;
        let mut dfa = matches.accepting_at_end();
        dfa.set_starts(vec![matches.start(crate::ModeId::MAIN, None)]);
        Ok(dfa)
    }
}
