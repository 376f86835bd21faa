//! From the automaton of a stage to a [`Drawing`]: joins parallel edges and words the labels.

use std::collections::BTreeMap;

use fsm_build::internal::Spec;
use fsm_core::{
    Assertion, CharSet, ModeChange, ModeId, Neighbour, Renderer, RuleId, RuleNfa, StateId, TokenDfa,
};

use super::drawing::{Drawing, Edge, Start, Transition};
use crate::render::class_label;

pub struct Labeller<'a> {
    spec: &'a Spec,
    renderer: Renderer,
}

impl<'a> Labeller<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let renderer = spec.renderer();
        Labeller { spec, renderer }
    }

    pub fn nfa(&self, nfa: &RuleNfa) -> Drawing {
        let mut drawing = self.with_starts(|mode| {
            let arrow = |&state| (state, nfa.filter_name(state).unwrap_or("").to_owned());
            nfa.mode_starts(mode).iter().map(arrow).collect()
        });
        let graph = nfa.graph();
        let mut known = BTreeMap::new();
        for from in graph.states() {
            let accept = graph.label(from).map(|_| {
                let rule = nfa.rule_of(from);
                match nfa.filter_name(from) {
                    Some(filter) => (rule, format!("{} ({filter})", self.spec.rule_name(rule))),
                    None => (rule, self.accept(rule)),
                }
            });
            drawing.states.insert(from, accept.into_iter().collect());
            let reads = graph.edges(from).filter_map(|(on, to)| Some((on?, to)));
            drawing.edges.extend(self.join(from, reads, &mut known));
            for (_, to) in graph.edges(from).filter(|(on, _)| on.is_none()) {
                let label = match nfa.assertion(from) {
                    None => "ε".to_owned(),
                    Some(Assertion::Look(look)) => format!("at {look}"),
                    Some(Assertion::FollowedBy(set)) => format!("before {}", self.class(set)),
                    Some(Assertion::NotFollowedBy(set)) => {
                        format!("not before {}", self.class(set))
                    }
                };
                let kind = Transition::Empty;
                drawing.edges.push(Edge {
                    from,
                    to,
                    label,
                    kind,
                });
            }
        }
        drawing
    }

    pub fn dfa(&self, tokens: &TokenDfa) -> Drawing {
        let mut drawing = self.with_starts(|mode| {
            let starts = tokens.mode_starts(mode).into_iter();
            let condition = |it| self.neighbour(&it, "after", "at the start");
            starts
                .map(|(state, behind)| (state, behind.map(condition).unwrap_or_default()))
                .collect()
        });
        let (dfa, alphabet) = (tokens.dfa(), tokens.dfa().alphabet());
        let mut known = BTreeMap::new();
        for from in dfa.states() {
            let accepts = tokens.state_winners(from).into_iter().map(|(rule, ahead)| {
                let mut line = self.accept(rule);
                if let Some(ahead) = ahead {
                    line = format!("{line} {}", self.neighbour(&ahead, "before", "at the end"));
                }
                (rule, line)
            });
            drawing.states.insert(from, accepts.collect());
            let transitions = (alphabet.classes())
                .map(|class| (alphabet.members(class), dfa.next(from, class)))
                .filter(|(_, to)| *to != StateId::DEAD);
            drawing
                .edges
                .extend(self.join(from, transitions, &mut known));
        }
        drawing
    }

    fn with_starts(&self, arrows: impl Fn(ModeId) -> Vec<(StateId, String)>) -> Drawing {
        let modes = &self.spec.modes;
        let starts = (0..=u8::MAX).zip(modes).map(|(index, name)| Start {
            name: match modes.len() {
                1 => "start".to_owned(),
                _ => format!("mode {name}"),
            },
            arrows: arrows(ModeId::new(index)),
        });
        Drawing {
            starts: starts.collect(),
            ..Drawing::default()
        }
    }

    /// An edge for each target. `known` keeps labels, since naming a Unicode class is slow.
    fn join<'s>(
        &self,
        from: StateId,
        transitions: impl Iterator<Item = (&'s CharSet, StateId)>,
        known: &mut BTreeMap<CharSet, String>,
    ) -> Vec<Edge> {
        let mut targets = BTreeMap::<_, Vec<_>>::new();
        for (set, to) in transitions {
            targets.entry(to).or_default().extend(set.ranges());
        }
        let edge = |(to, ranges): (_, Vec<(char, char)>)| {
            let label = known.entry(CharSet::from_ranges(ranges));
            let label = label.or_insert_with_key(|set| self.class(set)).clone();
            let kind = Transition::Reads;
            Edge {
                from,
                to,
                label,
                kind,
            }
        };
        targets.into_iter().map(edge).collect()
    }

    fn class(&self, set: &CharSet) -> String {
        class_label(self.renderer.class(set, self.spec.rule_set.unit))
    }

    fn neighbour(&self, neighbour: &Neighbour, side: &str, edge: &str) -> String {
        let Neighbour { symbols, .. } = neighbour;
        match (neighbour.edge, symbols.is_empty()) {
            (true, true) => edge.to_owned(),
            (false, _) => format!("{side} {}", self.class(symbols)),
            (true, false) => {
                let others = symbols.complement(self.spec.rule_set.unit);
                format!("not {side} {}", self.class(&others))
            }
        }
    }

    /// A rule's token, and what else its match does.
    fn accept(&self, id: RuleId) -> String {
        let rule = &self.spec.rule_set.rules[id.index()];
        let mode = |mode: ModeId| &self.spec.modes[mode.index()];
        let nested = rule.nested.as_ref().map_or("", |_| " (nested)");
        let change = match rule.mode_change {
            None => String::new(),
            Some(ModeChange::Pop) => " (pop)".to_owned(),
            Some(ModeChange::Push(to)) => format!(" (push {})", mode(to)),
            Some(ModeChange::Goto(to)) => format!(" (goto {})", mode(to)),
        };
        format!("{}{nested}{change}", self.spec.rule_name(id))
    }
}
