//! The DFA of the look-aheads that need more than one character, and which of them can hold together.
//!
//! The DFA reads the text after a match, over the classes of the lexer's own DFA. A look-ahead holds
//! if the DFA accepts at the end of the text. It is minimal, so it has one state from which every
//! text fails and at most one from which every text passes, and a scan stops at either.
//!
//! Two rules that match one text tie only if their look-aheads can both hold. `ab` and `ac` cannot,
//! which a walk of the product of their automata shows. That product counts against the limits.

use crate::determinize::Subsets;
use crate::determinize::contexts::Contexts;
use crate::support::limits::Budget;
use crate::support::sort::distinct;
use crate::{CompileError, Dfa, LimitError, RuleId, StateId};

#[derive(Clone, Debug)]
pub(crate) struct LookAheads {
    /// It has a start state for each look-ahead, and within it each context of the last symbol of
    /// the match.
    pub(crate) dfa: Dfa,
    /// For each rule, its look-ahead.
    pub(crate) of_rule: Vec<Option<usize>>,
}

impl LookAheads {
    /// Whether every text passes from this state.
    pub(crate) fn surely_holds(&self, state: StateId) -> bool {
        self.dfa.label(state).is_some() && self.dfa.row(state).iter().all(|&to| to == state)
    }

    /// For each list of the rules that match by context of the next symbol, the sets of rules that
    /// some text after the match leaves.
    pub(crate) fn cases(
        &self,
        matches: &[Vec<Vec<RuleId>>],
        contexts: &Contexts,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Vec<RuleId>>>, CompileError> {
        let of_rule = |rule: &RuleId| self.of_rule[rule.index()];
        let mut all = Vec::new();
        for by_context in matches {
            let mut cases = Vec::new();
            for (context, matched) in by_context.iter().enumerate() {
                let Some(&rule) = matched.iter().find(|rule| of_rule(rule).is_some()) else {
                    cases.push(matched.clone());
                    continue;
                };
                let tested = distinct(matched.iter().filter_map(of_rule).collect());
                let results = self.results(&tested, contexts, context, budget);
                for holding in results.map_err(|error| CompileError::Limit { rule, error })? {
                    let holds =
                        |rule: &RuleId| of_rule(rule).is_none_or(|it| holding.contains(&it));
                    cases.push(matched.iter().copied().filter(holds).collect());
                }
            }
            all.push(cases);
        }
        Ok(all)
    }

    /// The subsets of these look-aheads that hold on some text whose first symbol has this context.
    fn results(
        &self,
        tested: &[usize],
        contexts: &Contexts,
        context: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<usize>>, LimitError> {
        let (dfa, count) = (&self.dfa, contexts.count());
        let of_classes = contexts.of_classes(dfa.alphabet());
        // The tuples of the product, tagged 1 until the first symbol is read.
        let mut tuples = Subsets::new(0);
        for behind in 0..count {
            let start = |it: &usize| dfa.starts()[it * count + behind];
            tuples.intern(&Vec::from_iter(tested.iter().map(start)), 1, budget)?;
        }
        let mut results = Vec::new();
        let mut done = 1;
        while done < tuples.len() {
            let (tuple, tag) = tuples.get(StateId::new(done));
            let (tuple, is_first) = (tuple.to_vec(), tag == 1);
            done += 1;
            if !is_first || context == contexts.of(None) {
                let holding = (0..tuple.len()).filter(|&it| dfa.label(tuple[it]).is_some());
                let holding: Vec<usize> = holding.map(|it| tested[it]).collect();
                budget.work(results.len())?;
                if !results.contains(&holding) {
                    results.push(holding);
                }
            }
            for class in dfa.alphabet().classes() {
                if !is_first || of_classes[class.index()] == context {
                    let next = tuple.iter().map(|&state| dfa.next(state, class));
                    tuples.intern(&Vec::from_iter(next), 0, budget)?;
                }
            }
        }
        Ok(results)
    }
}
