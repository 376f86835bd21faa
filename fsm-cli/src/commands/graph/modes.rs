//! The modes of a lexer as a [`Drawing`], with an edge for each change that its rules make.
//!
//! A `pop` returns to a mode that pushed the current one, or that pushed a mode from which `goto`
//! leads to the current one.

use std::collections::{BTreeMap, BTreeSet};

use fsm_build::internal::Spec;
use fsm_core::{ModeChange, ModeId, StateId};

use super::drawing::{Drawing, Edge, Start, Transition};

/// How many tokens an edge names.
const MOST_NAMED: usize = 6;

pub fn drawing(spec: &Spec) -> Drawing {
    let state = |mode: ModeId| StateId::new(mode.index());
    let mut drawing = Drawing::default();
    drawing.starts.push(Start {
        name: "start".to_owned(),
        arrows: vec![(state(ModeId::MAIN), String::new())],
    });
    for (index, name) in spec.modes.iter().enumerate() {
        (drawing.states).insert(StateId::new(index), vec![(None, name.to_string())]);
    }

    let callers = callers(spec);
    let mut edges: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (id, rule) in spec.rule_ids().zip(&spec.rule_set.rules) {
        for &from in &rule.modes {
            let (verb, targets) = match rule.mode_change {
                None => continue,
                Some(ModeChange::Push(to)) => ("push", vec![state(to)]),
                Some(ModeChange::Goto(to)) => ("goto", vec![state(to)]),
                Some(ModeChange::Pop) if callers[from.index()].is_empty() => {
                    let nowhere = StateId::new(spec.modes.len());
                    (drawing.states).insert(nowhere, vec![(None, "nothing to pop".to_owned())]);
                    ("pop", vec![nowhere])
                }
                Some(ModeChange::Pop) => {
                    let callers = callers[from.index()].iter().copied();
                    ("pop", callers.map(state).collect())
                }
            };
            let name = match spec.rules[id.index()].variant {
                Some(_) => spec.rule_name(id),
                None => format!("skip {}", spec.rules[id.index()].quoted),
            };
            for to in targets {
                let names = edges.entry((state(from), to, verb)).or_default();
                if !names.contains(&name) {
                    names.push(name.clone());
                }
            }
        }
    }
    for ((from, to, verb), mut names) in edges {
        if names.len() > MOST_NAMED + 1 {
            let more = format!("and {} more", names.split_off(MOST_NAMED).len());
            names.push(more);
        }
        drawing.edges.push(Edge {
            from,
            to,
            label: format!("{} ({verb})", names.join(", ")),
            kind: match verb {
                "pop" => Transition::Returns,
                _ => Transition::Reads,
            },
        });
    }
    drawing
}

/// For each mode, the modes that may lie just under it on the stack.
fn callers(spec: &Spec) -> Vec<BTreeSet<ModeId>> {
    let mut gotos = vec![BTreeSet::new(); spec.modes.len()];
    let mut pending = Vec::new();
    for rule in &spec.rule_set.rules {
        for &from in &rule.modes {
            match rule.mode_change {
                Some(ModeChange::Push(to)) => pending.push((to, from)),
                Some(ModeChange::Goto(to)) => _ = gotos[from.index()].insert(to),
                Some(ModeChange::Pop) | None => {}
            }
        }
    }
    let mut callers = vec![BTreeSet::new(); spec.modes.len()];
    while let Some((mode, caller)) = pending.pop() {
        if callers[mode.index()].insert(caller) {
            pending.extend(gotos[mode.index()].iter().map(|&to| (to, caller)));
        }
    }
    callers
}
