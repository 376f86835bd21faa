//! Explains a token: which rules matched at its start, and why all but one lost.
//!
//! The subset DFA is run over the token, and the last end of each rule is recorded, if its
//! look-ahead holds there. No match is longer than the token, and a delimited token's is its opener.
//! For an error, the rules that could still match are computed once per state and cached.
//!
//! With the rules `if` and `[a-z]+`, both match all of "if", and the second loses on priority. In
//! "iffy" the first loses because its match is shorter.

pub(crate) mod rejections;
mod runs;
pub(crate) mod text;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fsm_scan::tables::BYTE_ORDER_MARK;

use self::runs::{Acceptance, Runs};
use crate::{Compiled, MatchDfa, ModeId, RuleId, RuleSet, StateId, TokenId, Unit};

impl Compiled {
    /// Packs tables that yield skipped matches as tokens, and otherwise scan as
    /// [`Compiled::tables`] do.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    /// let mut space = rule(" ");
    /// space.skip = true;
    /// let rules = RuleSet::new(Unit::Chars, vec![rule("a"), space]);
    /// let compiled = compile(&rules)?;
    /// assert_eq!(compiled.tables().tokens(b"a a").count(), 2);
    /// let bytes = compiled.table_bytes_with_skips(&rules);
    /// assert_eq!(Tables::new(&bytes).tokens(b"a a").count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn table_bytes_with_skips(&self, rules: &RuleSet) -> Vec<u8> {
        let mut rules = rules.clone();
        for rule in &mut rules.rules {
            rule.skip = false;
        }
        self.minimal_tokens().pack(&rules)
    }
}

/// Which rules matched at the start of one token or error. [`Referee`] has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contest {
    /// Some rule matched.
    Won {
        /// The rule that was taken.
        winner: RuleId,
        /// The others that matched, longest first and then by priority.
        losers: Vec<Loser>,
    },
    /// No rule matched. These rules had read the whole text of the error, and needed more.
    UnderWay(Vec<RuleId>),
}

/// Which rule won a token, and why the others lost: another name for [`Contest`].
pub type Explanation = Contest;

/// A rule that matched and was not taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loser {
    /// The rule.
    pub rule: RuleId,
    /// Where its longest match ends.
    pub end: usize,
    /// Why it lost.
    pub loss: Loss,
}

/// Why a rule lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    /// Its match is shorter, whatever its priority.
    Shorter,
    /// Its match is as long, and its priority is lower.
    LowerPriority,
    /// Its match has the same length and priority, and the rule comes later in the rule set.
    Tie,
}

/// The start condition of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// The mode.
    pub mode: ModeId,
    /// The token before, or any other of its class. `None` is the start of the text, or an error.
    pub last: Option<TokenId>,
}

/// The end of each rule's longest match.
type Ends = BTreeMap<RuleId, usize>;

/// Explains the tokens of one lexer.
///
/// ```
/// # use fsm_core::*;
/// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let compiled = compile(&rules)?;
/// let mut referee = Referee::new(&rules, &compiled);
///
/// // Why is "iffy" not the keyword?
/// let Contest::Won { winner, losers } = referee.contest(b"iffy", 0..4, ModeId::MAIN) else {
///     panic!("expected a match");
/// };
/// assert_eq!(winner, RuleId::new(1));
/// assert_eq!((losers[0].end, losers[0].loss), (2, Loss::Shorter));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Referee<'a> {
    rules: &'a RuleSet,
    matches: &'a MatchDfa,
    under_way: BTreeMap<StateId, Vec<RuleId>>,
}

/// Explains the tokens of one lexer: another name for [`Referee`].
pub type MatchExplainer<'a> = Referee<'a>;

impl<'a> Referee<'a> {
    /// Prepares to explain the tokens of `compiled`, which must have been built from `rules`.
    pub fn new(rules: &'a RuleSet, compiled: &'a Compiled) -> Self {
        Referee {
            rules,
            matches: compiled.matches(),
            under_way: BTreeMap::new(),
        }
    }

    /// Explains the token or error that the scanner gave at `span` of `text`, in `mode`, as if no
    /// token came before it.
    ///
    /// # Panics
    ///
    /// May panic if `span` starts past the end of `text`, or if the lexer has no such mode.
    pub fn contest(&mut self, text: &[u8], span: Range<usize>, mode: ModeId) -> Contest {
        let start = Start { mode, last: None };
        let (ends, state) = self.ends(text, span, start, &mut Runs::default());
        self.rank(&ends, state)
    }

    /// The matches within `span`, and the state in which the run stops.
    fn ends(
        &self,
        text: &[u8],
        span: Range<usize>,
        start: Start,
        look_aheads: &mut Runs,
    ) -> (Ends, StateId) {
        let (unit, matches, dfa) = (self.rules.unit, self.matches, self.matches.dfa());
        let class = matches.predecessors.class_of(start.last);
        let context = matches.contexts.of(behind(self.rules, text, span.start));
        let mut state = matches.starts(start.mode)[class * matches.contexts.count() + context];
        let mut ends = BTreeMap::new();
        let mut ahead = symbol(unit, text, span.start);
        while let Some((c, end)) = ahead.filter(|it| it.1 <= span.end && state != StateId::DEAD) {
            state = dfa.next(state, dfa.alphabet().class_of(c));
            ahead = symbol(unit, text, end);
            for &rule in matches.rules(state, ahead.map(|(c, _)| c)) {
                if self.look_ahead_holds(rule, text, end, c, look_aheads) {
                    ends.insert(rule, end);
                }
            }
        }
        (ends, state)
    }

    /// Whether a match that ends at `end`, in the symbol `last`, passes the rule's look-ahead of
    /// more than one character.
    fn look_ahead_holds(
        &self,
        rule: RuleId,
        text: &[u8],
        end: usize,
        last: char,
        runs: &mut Runs,
    ) -> bool {
        let Some(all) = &self.matches.look_aheads else {
            return true;
        };
        let Some(index) = all.of_rule[rule.index()] else {
            return true;
        };
        let contexts = &self.matches.contexts;
        let first = all.dfa.starts()[index * contexts.count() + contexts.of(Some(last))];
        let accepts = |state, ahead: Option<char>| {
            let holds_at_end = ahead.is_none() && all.dfa.label(state).is_some();
            match holds_at_end || all.surely_holds(state) {
                true => Acceptance::Final,
                false => Acceptance::No,
            }
        };
        runs.longest(&all.dfa, text, (end, first), accepts)
            .is_some()
    }

    /// Orders the matches of a run that has stopped in `state`.
    fn rank(&mut self, ends: &Ends, state: StateId) -> Contest {
        let priority = |rule: RuleId| self.rules.rules[rule.index()].priority;
        let mut ranked = Vec::from_iter(ends.iter().map(|(&rule, &end)| (rule, end)));
        ranked.sort_by_key(|&(rule, end)| std::cmp::Reverse((end, priority(rule))));
        let Some((&(winner, longest), rest)) = ranked.split_first() else {
            let known = self.under_way.entry(state);
            return Contest::UnderWay(known.or_insert_with(|| reach(self.matches, state)).clone());
        };
        let losers = rest.iter().map(|&(rule, end)| {
            debug_assert!((end, priority(rule)) <= (longest, priority(winner)));
            let loss = if end < longest {
                Loss::Shorter
            } else if priority(rule) < priority(winner) {
                Loss::LowerPriority
            } else {
                Loss::Tie
            };
            Loser { rule, end, loss }
        });
        Contest::Won {
            winner,
            losers: losers.collect(),
        }
    }
}

/// The rules that can still match from a state.
fn reach(matches: &MatchDfa, from: StateId) -> Vec<RuleId> {
    let mut rules = BTreeSet::new();
    let mut seen = BTreeSet::from([from]);
    let mut pending = vec![from];
    while let Some(state) = pending.pop() {
        rules.extend(matches.by_context(state).iter().flatten().copied());
        let row = matches.dfa().row(state).iter();
        pending.extend(row.filter(|&&to| seen.insert(to)));
    }
    rules.into_iter().collect()
}

/// The offset that assertions take for the start of the text: 0, or the end of a byte-order mark.
fn text_start(rules: &RuleSet, text: &[u8]) -> usize {
    match rules.bom && text.starts_with(BYTE_ORDER_MARK) {
        true => BYTE_ORDER_MARK.len(),
        false => 0,
    }
}

/// The symbol that assertions see before an offset.
fn behind(rules: &RuleSet, text: &[u8], at: usize) -> Option<char> {
    let offsets = at.saturating_sub(4).max(text_start(rules, text))..at;
    let found = offsets.rev().find_map(|at| symbol(rules.unit, text, at));
    found.map(|(c, _)| c)
}

/// The symbol that starts at an offset, if one does, and its end.
fn symbol(unit: Unit, text: &[u8], at: usize) -> Option<(char, usize)> {
    match unit {
        Unit::Bytes => Some((char::from(*text.get(at)?), at + 1)),
        Unit::Chars => {
            let window = text.get(at..text.len().min(at + 4))?;
            let c = window.utf8_chunks().next()?.valid().chars().next()?;
            Some((c, at + c.len_utf8()))
        }
    }
}
