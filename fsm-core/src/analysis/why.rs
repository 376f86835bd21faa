//! Says which rules matched where a token was taken, and why all but one lost.
//!
//! No match is longer than the token, so only the token's own text is read again: a whole text
//! is explained in linear time. The rules under way are found once for each state.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Compiled, MatchDfa, ModeId, RuleId, RuleSet, StateId, Unit};

impl Compiled {
    /// Tables that give skipped matches as tokens, and otherwise scan as [`Compiled::tables`].
    pub fn table_bytes_with_skips(&self, rules: &RuleSet) -> Vec<u8> {
        let mut rules = rules.clone();
        for rule in &mut rules.rules {
            rule.skip = false;
        }
        self.minimal_tokens().pack(&rules)
    }
}

/// How the rules fared at one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contest {
    /// Some rule matched.
    Won {
        /// The rule that was taken.
        winner: RuleId,
        /// The others that matched, longest first and then by priority.
        losers: Vec<Loser>,
    },
    /// No rule matched. These had read all the text of the error, and wanted more.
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
    /// It is equal in both, and comes later.
    Tie,
}

/// Explains the tokens of one lexer.
#[derive(Debug)]
pub struct Referee<'a> {
    rules: &'a RuleSet,
    matches: &'a MatchDfa,
    under_way: BTreeMap<StateId, Vec<RuleId>>,
}

/// Explains the tokens of one lexer: another name for [`Referee`].
pub type MatchExplainer<'a> = Referee<'a>;

impl<'a> Referee<'a> {
    /// For these rules, and what they compiled to.
    pub fn new(rules: &'a RuleSet, compiled: &'a Compiled) -> Self {
        Referee {
            rules,
            matches: compiled.matches(),
            under_way: BTreeMap::new(),
        }
    }

    /// What happened in a span that the scanner gave when it was in this mode.
    pub fn contest(&mut self, text: &[u8], span: Range<usize>, mode: ModeId) -> Contest {
        let (unit, dfa) = (self.rules.unit, self.matches.dfa());
        let behind = (span.start.saturating_sub(4)..span.start)
            .rev()
            .find_map(|at| symbol(unit, text, at));
        let behind = behind.filter(|_| !(self.rules.bom && text[..span.start] == *BYTE_ORDER_MARK));
        let mut state = self.matches.start(mode, behind.map(|(c, _)| c));
        let mut ends = BTreeMap::new();
        let mut ahead = symbol(unit, text, span.start);
        while let Some((c, end)) = ahead.filter(|it| it.1 <= span.end && state != StateId::DEAD) {
            state = dfa.next(state, dfa.alphabet().class_of(c));
            ahead = symbol(unit, text, end);
            for &rule in self.matches.rules(state, ahead.map(|(c, _)| c)) {
                ends.insert(rule, end);
            }
        }
        let priority = |rule: RuleId| self.rules.rules[rule.index()].priority;
        let mut ranked = Vec::from_iter(ends);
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
