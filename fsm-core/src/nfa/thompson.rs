//! Thompson's construction, from the root of a pattern down, with a work list in place of
//! recursion.
//!
//! A task connects the state `from` to the state `to` by one node of the pattern. Only that task
//! adds edges out of `from`, so their order is the order of preference, and a loop may return to
//! `from`. Alternatives come in the order that the `regex` crate gives them, which decides what a
//! lazy pattern matches. The cost is linear in the pattern with its counted repeats written out.
//!
//! For `ab|c`, from state 0 to state 1, the alternation adds 0 -ε→ 2 and 0 -ε→ 3. The tasks of its
//! branches then add 3 -c→ 1 and 2 -a→ 4 -b→ 1.

use std::collections::HashMap;
use std::rc::Rc;

use super::rule_nfa::{Part, Role, Test};
use super::utf8;
use crate::nfa::SetId;
use crate::pattern::{Node, Repeat, is_ascii};
use crate::support::limits::Budget;
use crate::{
    CharSet, CompileError, Label, LimitError, Pattern, Rule, RuleId, RuleNfa, RuleSet, StateId,
    Unit,
};

/// The bytes charged for a state, the same on every host. An edge is charged a third of this.
const ITEM_BYTES: usize = 48;

/// Builds the NFA of a rule set.
///
/// # Errors
/// If a pattern does not suit the unit of the text, or the NFA would exceed [`RuleSet::limits`].
///
/// # Examples
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("if"), rule("[a-z]+")]);
/// let nfa = thompson(&rules)?;
/// let second_start = nfa.graph().starts()[1];
/// assert_eq!(nfa.rule_of(second_start), RuleId::new(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn thompson(rules: &RuleSet) -> Result<RuleNfa, CompileError> {
    of_patterns(rules)?.with_conditions(rules)
}

/// The states of the rules' patterns, with no start conditions and no look-aheads.
pub(crate) fn of_patterns(rules: &RuleSet) -> Result<RuleNfa, CompileError> {
    let mut builder = Builder::new(rules);
    for (index, rule) in rules.rules.iter().enumerate() {
        let id = RuleId::new(index);
        for pattern in rule.patterns() {
            let checked = pattern.check(rules.unit);
            checked.map_err(|error| CompileError::Pattern { rule: id, error })?;
        }
        builder
            .rule(id, rule)
            .map_err(|error| CompileError::Limit {
                rule: builder.largest_rule(),
                error,
            })?;
    }
    Ok(builder.nfa)
}

/// The NFA of the first rule's pattern, from state 0 to state 1, and the tag of each state.
///
/// `tags` has an entry for the start and one for the end of each node of the pattern. A path
/// enters a state with that tag, and with one ε-transition, whenever it passes the place.
pub(crate) fn tagged(
    rules: &RuleSet,
    tags: Vec<Option<u32>>,
) -> Built<(RuleNfa, Vec<Option<u32>>)> {
    let mut builder = Builder::new(rules);
    builder.tags = tags;
    builder.rule(RuleId::new(0), &rules.rules[0])?;
    builder.tag_of.resize(builder.nfa.graph.state_count(), None);
    Ok((builder.nfa, builder.tag_of))
}

struct Builder {
    nfa: RuleNfa,
    budget: Budget,
    test_ids: HashMap<Test, u32>,
    /// Each task is the index of a pattern node, and the two states that the node must connect.
    tasks: Vec<(usize, StateId, StateId)>,
    /// See [`tagged`]. Both are empty in the NFA of a lexer.
    tags: Vec<Option<u32>>,
    tag_of: Vec<Option<u32>>,
}

/// The edges that read one symbol of a pattern, as in [`utf8::fragment`].
type Fragment = Rc<[Vec<(SetId, usize)>]>;

type Built<T = ()> = Result<T, LimitError>;

impl Builder {
    fn new(rules: &RuleSet) -> Self {
        Builder {
            nfa: RuleNfa::new(rules),
            budget: Budget::new("the NFA", rules.limits),
            test_ids: HashMap::new(),
            tasks: Vec::new(),
            tags: Vec::new(),
            tag_of: Vec::new(),
        }
    }

    fn rule(&mut self, id: RuleId, rule: &Rule) -> Built {
        let and_count = rule.and.len();
        let mut end = self.part(id, &rule.pattern, Role::Main { and_count })?;
        let required = rule.followed_by.clone().map(Test::FollowedBy);
        let forbidden = rule.not_followed_by.clone().map(Test::NotFollowedBy);
        for test in required.into_iter().chain(forbidden) {
            let passed = self.state()?;
            self.test(end, test, passed)?;
            end = passed;
        }
        let label = Some(Label::new(id.index()));
        self.nfa.graph.set_label(end, label);
        for (patterns, role) in [(&rule.and, Role::And), (&rule.except, Role::Except)] {
            for pattern in patterns {
                let end = self.part(id, pattern, role)?;
                self.nfa.graph.set_label(end, label);
            }
        }
        Ok(())
    }

    /// Adds the states of one pattern, and returns its end state.
    fn part(&mut self, id: RuleId, pattern: &Pattern, role: Role) -> Built<StateId> {
        self.nfa.parts.push(Part {
            rule: id,
            role,
            start: StateId::new(self.nfa.graph.state_count()),
            lazy: pattern.is_lazy(),
        });
        let (start, end) = (self.state()?, self.state()?);
        self.nfa.graph.add_start(start);
        let nodes = pattern.nodes();
        let mut fragments = vec![None; nodes.len()];
        self.tasks.push((nodes.len() - 1, start, end));
        while let Some((index, mut from, mut to)) = self.tasks.pop() {
            debug_assert!(
                self.nfa.graph.states[from.index()].edges.is_empty(),
                "only one task adds edges out of a state"
            );
            if !self.tags.is_empty() {
                (from, to) = self.enclose(index, from, to)?;
            }
            match &nodes[index] {
                node @ (Node::Char(set) | Node::Byte(set)) => {
                    let fragment = match &fragments[index] {
                        Some(fragment) => Rc::clone(fragment),
                        None => self.fragment(set, matches!(node, Node::Char(_)))?,
                    };
                    self.copy(&fragment, from, to)?;
                    fragments[index] = Some(fragment);
                }
                Node::Look(look) => self.test(from, Test::Look(*look), to)?,
                Node::Concat(parts) => self.chain(parts.iter().copied(), from, to)?,
                Node::Alternate(parts) => {
                    for &part in parts {
                        let branch = self.state()?;
                        self.edge(from, None, branch)?;
                        self.tasks.push((part, branch, to));
                    }
                }
                Node::Repeat(repeat) => self.repeat(repeat, from, to)?,
            }
        }
        Ok(end)
    }

    /// Adds the tags of a node, and returns the states between them that the node must connect.
    fn enclose(&mut self, node: usize, from: StateId, to: StateId) -> Built<(StateId, StateId)> {
        let mut inner = (from, to);
        if let Some(tag) = self.tags[2 * node] {
            inner.0 = self.state()?;
            self.tag(from, tag, inner.0)?;
        }
        if let Some(tag) = self.tags[2 * node + 1] {
            inner.1 = self.state()?;
            self.tag(inner.1, tag, to)?;
        }
        Ok(inner)
    }

    fn tag(&mut self, from: StateId, tag: u32, to: StateId) -> Built {
        self.tag_of.resize(self.nfa.graph.state_count(), None);
        self.tag_of[from.index()] = Some(tag);
        self.edge(from, None, to)
    }

    fn chain(
        &mut self,
        parts: impl ExactSizeIterator<Item = usize>,
        mut from: StateId,
        to: StateId,
    ) -> Built {
        let count = parts.len();
        if count == 0 {
            return self.edge(from, None, to);
        }
        for (index, part) in parts.enumerate() {
            let next = if index + 1 == count {
                to
            } else {
                self.state()?
            };
            self.tasks.push((part, from, next));
            from = next;
        }
        Ok(())
    }

    fn repeat(&mut self, repeat: &Repeat, mut from: StateId, to: StateId) -> Built {
        let Repeat {
            body,
            min,
            max,
            lazy,
            ..
        } = *repeat;
        if max == Some(min) {
            return self.chain((0..min).map(|_| body), from, to);
        }
        // With no upper bound, the last required copy is the loop's body.
        let required = if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        };
        if required > 0 {
            let rest = self.state()?;
            self.chain((0..required).map(|_| body), from, rest)?;
            from = rest;
        }
        if let Some(max) = max {
            for copy in min..max {
                let more = self.state()?;
                let next = if copy + 1 == max { to } else { self.state()? };
                self.choice(from, more, to, lazy)?;
                self.tasks.push((body, more, next));
                from = next;
            }
            return Ok(());
        }
        let more = self.state()?;
        if min == 0 {
            self.choice(from, more, to, lazy)?;
        } else {
            self.edge(from, None, more)?;
        }
        // `x*` is built as `(x+)?` if x can match the empty text, so that an empty iteration can
        // still leave the loop.
        let mut round_end = from;
        if min > 0 || repeat.body_can_be_empty {
            round_end = self.state()?;
            self.choice(round_end, more, to, lazy)?;
        }
        self.tasks.push((body, more, round_end));
        Ok(())
    }

    fn choice(&mut self, from: StateId, more: StateId, done: StateId, lazy: bool) -> Built {
        let (first, second) = if lazy { (done, more) } else { (more, done) };
        self.edge(from, None, first)?;
        self.edge(from, None, second)
    }

    fn test(&mut self, from: StateId, test: Test, to: StateId) -> Built {
        let tests = &mut self.nfa.tests;
        let id = self.test_ids.entry(test).or_insert_with_key(|test| {
            tests.push(test.clone());
            tests.len() as u32 - 1
        });
        debug_assert!(
            self.nfa.test_of[from.index()].is_none(),
            "a state has at most one test"
        );
        self.nfa.test_of[from.index()] = Some(*id);
        self.edge(from, None, to)
    }

    fn fragment(&mut self, set: &CharSet, is_char: bool) -> Built<Fragment> {
        self.budget.work(8 * set.ranges().len())?;
        let graph = &mut self.nfa.graph;
        if !is_char || graph.unit() == Unit::Chars || is_ascii(set) {
            return Ok(Rc::new([Vec::new(), vec![(graph.intern(set), 0)]]));
        }
        let mut intern = |edges: utf8::Edges| {
            let edges = edges.into_iter();
            edges
                .map(|(bytes, node)| (graph.intern(&bytes), node))
                .collect()
        };
        Ok(utf8::fragment(set).into_iter().map(&mut intern).collect())
    }

    fn copy(&mut self, fragment: &Fragment, from: StateId, to: StateId) -> Built {
        let mut states = vec![to];
        for (index, edges) in fragment.iter().enumerate().skip(1) {
            let state = if index + 1 == fragment.len() {
                from
            } else {
                self.state()?
            };
            for &(set, node) in edges {
                self.edge(state, Some(set), states[node])?;
            }
            states.push(state);
        }
        Ok(())
    }

    fn state(&mut self) -> Built<StateId> {
        self.budget.hold(ITEM_BYTES)?;
        self.nfa.part_of.push(self.nfa.parts.len() as u32 - 1);
        self.nfa.test_of.push(None);
        Ok(self.nfa.graph.add_state())
    }

    fn edge(&mut self, from: StateId, on: Option<SetId>, to: StateId) -> Built {
        self.budget.hold(ITEM_BYTES / 3)?;
        self.nfa.graph.link(from, on, to);
        Ok(())
    }

    fn largest_rule(&self) -> RuleId {
        let runs = self.nfa.part_of.chunk_by(|a, b| a == b);
        let largest = runs.max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        self.nfa.parts[largest as usize].rule
    }
}
