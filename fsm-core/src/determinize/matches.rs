//! Determinizes a [`RuleNfa`], keeping every rule that matches and not just the winner.
//!
//! Three things are added to the plain subset construction.
//! - **Assertions.** A subset remembers the context behind it, and is expanded once for each
//!   context ahead. So which rules match may depend on the next symbol.
//! - **Lazy patterns.** Their threads stay in order of preference, and a match ends the later
//!   ones. The last match that is left is the one that the `regex` crate reports.
//! - **Filters.** The patterns of `and` and `except` run beside their rule, and end with it.
//!
//! A *thread* is an NFA state in a subset, and a *part* is the states of one pattern. The threads
//! of a subset are always grouped by part, in the order of the parts. With the rules `if` and
//! `[a-z]+`, the state after "i" records the second rule, and the state after "if" records both.

use std::collections::{HashMap, HashSet};

use super::contexts::Contexts;
use crate::determinize::{Closure, Subsets, Transitions};
use crate::dfa::look_aheads::LookAheads;
use crate::nfa::conditions::blame_owner;
use crate::nfa::rule_nfa::Role;
use crate::support::limits::Budget;
use crate::support::sort::{distinct, sort_by_key};
use crate::{
    Alphabet, CharSet, ClassId, CompileError, Dfa, Label, LimitError, ModeId, Predecessors, RuleId,
    RuleNfa, StateId,
};

/// A DFA that knows, for each text, all the rules that match it.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let matches = thompson(&rules)?.determinize()?;
/// let state = matches.dfa().run("if".chars());
/// assert_eq!(matches.rules(state, None), [RuleId::new(0), RuleId::new(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatchDfa {
    /// The DFA has a start state for each mode, each class of the token before and each context of
    /// the preceding symbol. Its labels are indices into `matches`.
    pub(crate) dfa: Dfa,
    /// For each label and each context of the next symbol, the rules that match, in order. Those
    /// with one of `look_aheads` are listed whether it holds or not.
    pub(crate) matches: Vec<Vec<Vec<RuleId>>>,
    pub(crate) contexts: Contexts,
    pub(crate) predecessors: Predecessors,
    pub(crate) look_aheads: Option<LookAheads>,
    /// As in the NFA.
    pub(crate) openers: Vec<u8>,
    /// What [`MatchDfa::cases`] gives, if there are look-aheads.
    cases: Option<Vec<Vec<Vec<RuleId>>>>,
}

impl MatchDfa {
    /// Its states and transitions. States have equal labels where the same rules match.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Where a token starts in this mode, after this symbol or at the start of the text.
    ///
    /// # Panics
    /// If the mode is not below [`RuleSet::mode_count`](crate::RuleSet::mode_count).
    pub fn start(&self, mode: ModeId, behind: Option<char>) -> StateId {
        self.starts(mode)[self.contexts.of(behind)]
    }

    /// The rules that match in this state, before this symbol or at the end of the text.
    ///
    /// # Panics
    /// If the state is not of this automaton.
    pub fn rules(&self, state: StateId, ahead: Option<char>) -> &[RuleId] {
        self.by_context(state)
            .get(self.contexts.of(ahead))
            .map_or(&[], Vec::as_slice)
    }

    pub(crate) fn starts(&self, mode: ModeId) -> &[StateId] {
        let count = self.predecessors.count() * self.contexts.count();
        &self.dfa.starts()[mode.index() * count..][..count]
    }

    /// For each label, the sets of rules that match together before some text.
    pub(crate) fn cases(&self) -> &[Vec<Vec<RuleId>>] {
        self.cases.as_ref().unwrap_or(&self.matches)
    }

    /// The DFA that accepts where some rule matches at the end of the text.
    pub(crate) fn accepting_at_end(&self) -> Dfa {
        let at_end = self.contexts.of(None);
        self.dfa.map_labels(|label| {
            let matched = &self.matches[label.index()][at_end];
            (!matched.is_empty()).then_some(Label::ACCEPT)
        })
    }

    /// The rules that match in a state, for each context of the next symbol. The slice is empty if
    /// no rule matches in any context.
    pub(crate) fn by_context(&self, state: StateId) -> &[Vec<RuleId>] {
        self.dfa
            .label(state)
            .map_or(&[], |label| &self.matches[label.index()])
    }
}

impl RuleNfa {
    /// The subset construction, within the rule set's limits.
    ///
    /// # Errors
    /// [`CompileError::Limit`] if the DFA would exceed the limits. It names the rule that adds
    /// most.
    pub fn determinize(&self) -> Result<MatchDfa, CompileError> {
        let mut budget = Budget::new("the DFA", self.limits);
        let ahead = self.look_aheads.as_deref();
        let mut tests = self.tests.clone();
        tests.extend(ahead.iter().flat_map(|it| it.nfa.tests.clone()));
        let mut sets: Vec<CharSet> = distinct(tests.iter().flat_map(|test| test.sets()).collect());
        let contexts = Contexts::new(self.graph.unit(), &tests, &sets);
        sets.extend(ahead.iter().flat_map(|it| it.nfa.graph.sets.clone()));
        let alphabet = self.graph.classes(&sets, &mut budget);
        let alphabet = alphabet.map_err(|error| CompileError::Limit {
            rule: self.rule_with_most_sets(),
            error,
        })?;
        let mut result = self.subsets(alphabet, contexts, &mut budget)?;
        if let Some(ahead) = ahead {
            let (alphabet, contexts) = (result.dfa.alphabet().clone(), result.contexts.clone());
            let subsets = ahead.nfa.subsets(alphabet, contexts, &mut budget);
            let subsets = subsets.map_err(|error| blame_owner(&ahead.of_rule, error))?;
            let look_aheads = LookAheads {
                dfa: subsets.accepting_at_end().minimize(),
                of_rule: ahead.of_rule.clone(),
            };
            let cases = look_aheads.cases(&result.matches, &result.contexts, &mut budget)?;
            (result.look_aheads, result.cases) = (Some(look_aheads), Some(cases));
        }
        Ok(result)
    }

    fn subsets(
        &self,
        alphabet: Alphabet,
        contexts: Contexts,
        budget: &mut Budget,
    ) -> Result<MatchDfa, CompileError> {
        let mut states = States {
            nfa: self,
            subsets: Subsets::new(alphabet.class_count()),
            budget,
            reaches_test: self.reaches_test(),
            plain: self.parts.len() == self.rule_count && self.parts.iter().all(|part| !part.lazy),
        };
        let mut result = MatchDfa {
            dfa: Dfa::new(alphabet),
            matches: Vec::new(),
            contexts,
            predecessors: self.predecessors.clone(),
            look_aheads: None,
            openers: self.openers.clone(),
            cases: None,
        };
        match self.explore(&mut states, &mut result) {
            Ok(()) => Ok(result),
            Err(error) => Err(CompileError::Limit {
                rule: states.most_varied_rule(),
                error,
            }),
        }
    }

    fn explore(&self, states: &mut States, result: &mut MatchDfa) -> Result<(), LimitError> {
        let MatchDfa {
            dfa,
            matches,
            contexts,
            ..
        } = result;
        let mut classes_of_context = vec![Vec::new(); contexts.count()];
        for (class, context) in contexts.of_classes(dfa.alphabet()).into_iter().enumerate() {
            classes_of_context[context].push(ClassId::new(class));
        }
        let mut starts = Vec::new();
        for threads in &self.starts {
            for behind in 0..contexts.count() {
                starts.push(states.intern(&mut threads.clone(), behind)?);
            }
        }
        let mut transitions = Transitions::new(&self.graph, dfa.alphabet());
        let mut closure = Closure::new(&self.graph);
        let mut labels = HashMap::new();
        while dfa.state_count() < states.subsets.len() {
            let state = dfa.add_state(None);
            let mut found = Vec::with_capacity(contexts.count());
            for (ahead, classes) in classes_of_context.iter().enumerate() {
                let (threads, tag) = states.subsets.get(state);
                let behind = tag.checked_sub(1);
                if ahead == 0 || behind.is_some() {
                    let sides = [behind.unwrap_or(0), ahead].map(|side| contexts.samples[side]);
                    let steps = self.follow(&mut closure, threads, sides);
                    states
                        .budget
                        .work(steps + transitions.group(&closure.edges))?;
                }
                states.budget.work(8 + closure.edges.len())?;
                found.push(self.matched(&closure.accepting));
                transitions.fill(dfa.row_mut(state), classes.iter().copied(), |targets| {
                    states.intern(targets, ahead)
                })?;
            }
            if found.iter().any(|rules| !rules.is_empty()) {
                let label = labels.entry(found).or_insert_with_key(|found| {
                    matches.push(found.clone());
                    Label::new(matches.len() - 1)
                });
                dfa.set_label(state, Some(*label));
            }
        }
        dfa.set_starts(starts);
        Ok(())
    }

    fn follow(
        &self,
        closure: &mut Closure,
        threads: &[StateId],
        sides: [Option<char>; 2],
    ) -> usize {
        // Threads come part by part, so only the latest part to match can have any left.
        let mut ended = None;
        closure.follow(threads, |state| {
            let part = self.part_of[state.index()];
            let passes = self
                .test(state)
                .is_none_or(|test| test.holds(sides[0], sides[1]));
            if ended == Some(part) || !passes {
                return false;
            }
            if self.graph.label(state).is_some() && self.parts[part as usize].lazy {
                ended = Some(part);
            }
            true
        })
    }

    /// The rules that match, given the accepting states `ends`, which are grouped by part. A rule
    /// matches if its own pattern and all its `and` patterns do, and no `except` pattern does.
    fn matched(&self, ends: &[StateId]) -> Vec<RuleId> {
        debug_assert!(ends.is_sorted(), "accepting states come part by part");
        let by_rule = ends.chunk_by(|&a, &b| self.rule_of(a) == self.rule_of(b));
        let agreed = by_rule.filter(|ends| match self.part(ends[0]).role {
            Role::Main { and_count } => {
                let filters = &ends[1..];
                filters.len() == and_count
                    && filters.iter().all(|&s| self.part(s).role == Role::And)
            }
            Role::And | Role::Except => false,
        });
        agreed.map(|ends| self.rule_of(ends[0])).collect()
    }

    /// For each state, whether ε-transitions lead from it to a test.
    fn reaches_test(&self) -> Vec<bool> {
        let mut reaches: Vec<bool> = self.test_of.iter().map(Option::is_some).collect();
        if self.tests.is_empty() {
            return reaches;
        }
        let mut sources = vec![Vec::new(); reaches.len()];
        for state in self.graph.states() {
            for (_, to) in self.graph.edges(state).filter(|(on, _)| on.is_none()) {
                sources[to.index()].push(state.index());
            }
        }
        let mut pending: Vec<usize> = (0..reaches.len()).filter(|&s| reaches[s]).collect();
        while let Some(state) = pending.pop() {
            let fresh = |&&from: &&usize| !std::mem::replace(&mut reaches[from], true);
            pending.extend(sources[state].iter().filter(fresh));
        }
        reaches
    }

    fn rule_with_most_sets(&self) -> RuleId {
        let mut sets = vec![HashSet::new(); self.rule_count];
        for state in self.graph.states() {
            let edges = &self.graph.states[state.index()].edges;
            sets[self.rule_of(state).index()].extend(edges.iter().filter_map(|e| Some(e.on?.0)));
        }
        RuleId::new(
            (0..sets.len())
                .max_by_key(|&rule| sets[rule].len())
                .unwrap_or(0),
        )
    }
}

/// The subsets found so far. A subset's tag is 1 more than the context of the preceding symbol if
/// the subset can reach a test, and otherwise 0.
struct States<'a> {
    nfa: &'a RuleNfa,
    subsets: Subsets,
    budget: &'a mut Budget,
    reaches_test: Vec<bool>,
    /// No rule is lazy or has a filter.
    plain: bool,
}

impl States<'_> {
    fn intern(&mut self, threads: &mut Vec<StateId>, behind: usize) -> Result<StateId, LimitError> {
        if self.plain {
            threads.sort_unstable();
            threads.dedup();
        } else {
            self.budget.work(8 * threads.len())?;
            self.arrange(threads);
        }
        let tested = !self.nfa.tests.is_empty();
        let sees_behind = tested && threads.iter().any(|state| self.reaches_test[state.index()]);
        let tag = if sees_behind { behind + 1 } else { 0 };
        self.subsets.intern(threads, tag, self.budget)
    }

    /// Sorts the threads, keeping the order within each lazy part. Drops duplicates, and the
    /// filters of each rule whose own pattern has no thread left.
    fn arrange(&self, threads: &mut Vec<StateId>) {
        sort_by_key(threads, |&state| match self.nfa.part(state) {
            part if part.lazy => part.start,
            _ => state,
        });
        let mut seen = HashSet::new();
        let mut running = None;
        threads.retain(|&state| {
            let part = self.nfa.part(state);
            if matches!(part.role, Role::Main { .. }) {
                running = Some(part.rule);
            }
            running == Some(part.rule) && seen.insert(state)
        });
    }

    /// The rule whose threads differ most among the latest subsets, and so multiply the states.
    fn most_varied_rule(&self) -> RuleId {
        let mut forms = vec![HashSet::new(); self.nfa.rule_count];
        let mut examined = 0;
        for state in (1..self.subsets.len()).rev() {
            let (threads, _) = self.subsets.get(StateId::new(state));
            for run in threads.chunk_by(|&a, &b| self.nfa.rule_of(a) == self.nfa.rule_of(b)) {
                forms[self.nfa.rule_of(run[0]).index()].insert(run);
            }
            examined += threads.len();
            if examined > 50_000 {
                break;
            }
        }
        let weight = |&rule: &usize| forms[rule].iter().map(|run| run.len()).sum::<usize>();
        RuleId::new((0..forms.len()).max_by_key(weight).unwrap_or(0))
    }
}
