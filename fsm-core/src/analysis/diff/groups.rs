//! Compares the named groups and the closers of two rules, on the texts that both win.
//!
//! Groups are paired by name. Two closers are the same if they have the same texts, and the groups
//! between those always have the same ranges. Closers that are written otherwise are filled in for
//! each opener, if there are few: `(?<q>['"])` closed by `${q}` equals a rule for each quote.

use std::collections::{BTreeMap, HashMap};

use super::closers::{Match, with_endings};
use super::side::{NamedLexer, Winners};
use super::symbols::{Symbol, step};
use crate::captures::compare::{compare_groups, paired_by_name};
use crate::support::limits::Budget;
use crate::{
    Alphabet, CloserPart, Dfa, Example, Label, LimitError, Limits, Pattern, Rule, StateId,
};

/// The most openers for which closers are filled in and compared.
const MAX_OPENERS: usize = 256;
/// How many more texts are tried, beside one on which the groups are known to differ.
const EXAMPLES: usize = 8;

/// The pairs of states in which two rules win together, each with texts that may follow there.
pub(super) type Wins = BTreeMap<[StateId; 2], Vec<Vec<char>>>;

pub(super) struct Groups<'a> {
    sides: [&'a NamedLexer<'a>; 2],
    symbols: &'a [Symbol],
    limits: Limits,
    /// Stands for unmatched text, which has no groups and may give the same token as a rule.
    unmatched: Rule,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        sides: [&'a NamedLexer<'a>; 2],
        symbols: &'a [Symbol],
        limits: Limits,
    ) -> Self {
        let unmatched = Rule::new(Pattern::anything(sides[0].rules.unit));
        Groups {
            sides,
            symbols,
            limits,
            unmatched,
        }
    }

    fn rules(&self, ids: Winners) -> [&Rule; 2] {
        [0, 1].map(|side| ids[side].map_or(&self.unmatched, |it| self.sides[side].rule(it)))
    }

    /// Whether two winners that give the same token may still differ in groups or closers.
    pub(super) fn may_differ(&self, ids: Winners) -> bool {
        let [old, new] = self.rules(ids);
        let has_groups = !old.pattern.groups().is_empty() || !new.pattern.groups().is_empty();
        old.closer != new.closer || has_groups && old.pattern != new.pattern
    }

    /// Texts on which the rules may differ. If there are none, they are proved the same.
    pub(super) fn differences(
        &self,
        ids: Winners,
        wins: &Wins,
        (starts, behind): ([StateId; 2], Option<char>),
        budget: &mut Budget,
    ) -> Result<Vec<Vec<char>>, LimitError> {
        let rules = self.rules(ids);
        let patterns = rules.map(|rule| &rule.pattern);
        let within = self.language(ids, starts, wins, budget)?;
        let mut compare = |pairs: &[[Option<usize>; 2]]| {
            let unit = within.alphabet().unit();
            compare_groups(patterns, pairs, &within, unit, self.limits, budget)
        };
        let mut tokens = Vec::new();
        if !rules[0].skip {
            tokens.extend(compare(&paired_by_name(patterns))?);
        }
        match paired_in_closers(rules)
            .map(|it| compare(&it))
            .transpose()?
        {
            Some(None) => {}
            found => match self.openers_closed_apart(ids, &within, budget)? {
                Some(openers) => tokens.extend(openers.into_iter().take(EXAMPLES)),
                None => tokens.extend(found.flatten().or_else(|| within.shortest_text())),
            },
        }
        if !tokens.is_empty() {
            tokens.extend(within.examples(EXAMPLES));
        }

        let mut texts = Vec::new();
        for token in tokens.iter().map(Example::symbols) {
            let states = [0, 1].map(|side| {
                let dfa = &self.sides[side].automaton.dfa;
                let classes = token.iter().map(|&it| dfa.alphabet().class_of(it));
                classes.fold(starts[side], |state, class| dfa.next(state, class))
            });
            let length = token.len();
            let matches = ids.map(|id| id.map(|rule| Match { rule, length }));
            for rest in &wins[&states] {
                let more = with_endings(self.sides, matches, behind, &[token, rest].concat());
                budget.work(more.iter().map(Vec::len).sum())?;
                texts.extend(more);
            }
        }
        Ok(texts)
    }

    /// The texts, other than the empty one, that lead from `starts` to a pair of `wins`.
    fn language(
        &self,
        ids: Winners,
        starts: [StateId; 2],
        wins: &Wins,
        budget: &mut Budget,
    ) -> Result<Dfa, LimitError> {
        let alphabets = self.sides.map(|side| side.automaton.dfa.alphabet());
        let sets = (alphabets.iter()).flat_map(|it| it.classes().map(|class| it.members(class)));
        let mut product = Dfa::new(Alphabet::new(alphabets[0].unit(), sets));
        let start = product.add_state(None);
        product.set_starts(vec![start]);
        let (mut known, mut pending) = (HashMap::new(), vec![(starts, start)]);
        while let Some((states, from)) = pending.pop() {
            budget.work(4 * self.symbols.len())?;
            for symbol in self.symbols {
                let next = step(self.sides, states, symbol);
                if (0..2).any(|side| ids[side].is_some() && next[side] == StateId::DEAD) {
                    continue;
                }
                let to = *known.entry(next).or_insert_with(|| {
                    let to = product.add_state(wins.contains_key(&next).then_some(Label::ACCEPT));
                    pending.push((next, to));
                    to
                });
                product.set_next(from, product.alphabet().class_of(symbol.sample), to);
            }
        }
        Ok(product.minimize())
    }

    /// The openers whose closers differ, if all the openers can be tried.
    fn openers_closed_apart(
        &self,
        ids: Winners,
        within: &Dfa,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Example>>, LimitError> {
        // With an assertion, a group may depend on the text around the opener.
        let needs_context =
            |rule: &Rule| rule.pattern.has_assertion() && !rule.pattern.groups().is_empty();
        if self.rules(ids).into_iter().any(needs_context) {
            return Ok(None);
        }
        let Some(mut openers) = within.texts(MAX_OPENERS) else {
            return Ok(None);
        };
        budget.work(openers.iter().map(|it| it.symbols().len()).sum())?;
        openers.retain(|opener| {
            let [old, new] = [0, 1].map(|side| {
                let found = Match {
                    rule: ids[side]?,
                    length: opener.symbols().len(),
                };
                Some(self.sides[side].closer(found, None, opener.symbols()))
            });
            old != new
        });
        openers.sort_by_key(|opener| opener.symbols().len());
        Ok(Some(openers))
    }
}

/// The groups at the same places in two closers, if the closers are otherwise the same.
fn paired_in_closers(rules: [&Rule; 2]) -> Option<Vec<[Option<usize>; 2]>> {
    let [old, new] = rules.map(|rule| {
        let (mut texts, mut groups) = (vec![Vec::<u8>::new()], Vec::new());
        for part in rule.closer.iter().flat_map(|closer| &closer.parts) {
            match part {
                CloserPart::Text(text) => texts[groups.len()].extend(text),
                CloserPart::Group(group) => {
                    groups.push(Some(*group));
                    texts.push(Vec::new());
                }
            }
        }
        let whole_line = rule.closer.as_ref().is_some_and(|it| it.whole_line);
        ((texts, whole_line), groups)
    });
    let pairs = old.1.into_iter().zip(new.1).map(<[_; 2]>::from);
    (old.0 == new.0).then(|| pairs.collect())
}
