//! From the automaton of a stage to a [`Drawing`]: joins parallel edges and words the labels.

use std::collections::BTreeMap;

use fsm_build::internal::Spec;
use fsm_core::{
    Assertion, CharSet, ModeChange, ModeId, Neighbour, Predecessors, Renderer, RuleId, RuleNfa,
    StateId, TokenDfa, TokenId,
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
        let mut drawing = self.with_starts(|mode, class| {
            let arrow = |&state| (state, nfa.filter_name(state).unwrap_or("").to_owned());
            nfa.starts_after(mode, class).iter().map(arrow).collect()
        });
        let graph = nfa.graph();
        let mut known = BTreeMap::new();
        for from in graph.states() {
            let accept = graph.label(from).map(|_| {
                let rule = nfa.rule_of(from);
                match nfa.filter_name(from) {
                    Some(filter) => (rule, format!("{} ({filter})", self.spec.rule_name(rule))),
                    None => (rule, self.accept(rule) + &self.look_ahead(rule)),
                }
            });
            drawing.states.insert(
                from,
                accept
                    .map(|(rule, line)| (Some(rule), line))
                    .into_iter()
                    .collect(),
            );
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
        let mut drawing = self.with_starts(|mode, class| {
            let starts = tokens.starts_after(mode, class).into_iter();
            let condition = |it| self.neighbour(&it, "after", "at the start");
            starts
                .map(|(state, behind)| (state, behind.map(condition).unwrap_or_default()))
                .collect()
        });
        let (dfa, alphabet) = (tokens.dfa(), tokens.dfa().alphabet());
        let mut known = BTreeMap::new();
        for from in dfa.states() {
            let lists = tokens.state_candidates(from).into_iter();
            let accepts = lists.flat_map(|(rules, ahead)| self.candidates(rules, ahead));
            drawing.states.insert(
                from,
                accepts.map(|(rule, line)| (Some(rule), line)).collect(),
            );
            let transitions = (alphabet.classes())
                .map(|class| (alphabet.members(class), dfa.next(from, class)))
                .filter(|(_, to)| *to != StateId::DEAD);
            drawing
                .edges
                .extend(self.join(from, transitions, &mut known));
        }
        drawing
    }

    /// A line for each rule that may win before these symbols, in the order in which they are tried.
    fn candidates(&self, rules: Vec<RuleId>, ahead: Option<Neighbour>) -> Vec<(RuleId, String)> {
        let ahead = ahead.map(|it| format!(" {}", self.neighbour(&it, "before", "at the end")));
        let ahead = ahead.unwrap_or_default();
        let line = |(place, rule)| {
            let otherwise = if place == 0 { "" } else { "else " };
            let (token, look_ahead) = (self.accept(rule), self.look_ahead(rule));
            (rule, format!("{otherwise}{token}{ahead}{look_ahead}"))
        };
        rules.into_iter().enumerate().map(line).collect()
    }

    /// A rule's look-aheads of more than one character, which are no part of the automaton drawn.
    fn look_ahead(&self, rule: RuleId) -> String {
        let words = self.spec.long_look_ahead_words(rule);
        match words.is_empty() {
            true => String::new(),
            false => format!(" if {}", words.join(" and ")),
        }
    }

    /// A start for each mode and each class of the token before.
    fn with_starts(&self, arrows: impl Fn(ModeId, usize) -> Vec<(StateId, String)>) -> Drawing {
        let (modes, classes) = (&self.spec.modes, self.predecessor_labels());
        let mut drawing = Drawing::default();
        for (index, mode) in (0..=u8::MAX).zip(modes) {
            for (class, after) in classes.iter().enumerate() {
                drawing.starts.push(Start {
                    name: match modes.len() {
                        1 => format!("start{after}"),
                        _ => format!("mode {mode}{after}"),
                    },
                    arrows: arrows(ModeId::new(index), class),
                });
            }
        }
        drawing
    }

    /// For each class of the token before, what it adds to the name of a start.
    fn predecessor_labels(&self) -> Vec<String> {
        let predecessors = Predecessors::new(&self.spec.rule_set);
        if predecessors.count() == 1 {
            return vec![String::new()];
        }
        let mut members = vec![Vec::new(); predecessors.count()];
        for token in (0..self.spec.variants.len()).map(TokenId::new) {
            members[predecessors.class_of(Some(token))].push(self.spec.token_name(token));
        }
        members[0] = vec!["any other token or none".to_owned()];
        let label = |names: &Vec<String>| format!(", after {}", names.join(" or "));
        members.iter().map(label).collect()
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
        let closer = self.spec.closer_words(id).map(|it| format!(" (to {it})"));
        let closer = closer.unwrap_or_default();
        let change = match rule.mode_change {
            None => String::new(),
            Some(ModeChange::Pop) => " (pop)".to_owned(),
            Some(ModeChange::Push(to)) => format!(" (push {})", mode(to)),
            Some(ModeChange::Goto(to)) => format!(" (goto {})", mode(to)),
        };
        format!("{}{nested}{closer}{change}", self.spec.rule_name(id))
    }
}
