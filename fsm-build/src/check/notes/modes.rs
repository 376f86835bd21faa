//! Finds a `push` that no `pop` undoes, and a `pop` that no `push` comes before.
//!
//! A `goto` keeps the depth of the stack, and so does a `push` with its `pop`. So `push = a` can be
//! undone only by a `pop` in a mode that `goto`s alone reach from `a`, and a `pop` can succeed only
//! in such a mode. With `push = a`, `goto = b` in `a`, and `pop` in `b`, all is well.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use fsm_core::{Compiled, Finding, MAX_MODE_DEPTH, ModeChange, ModeId, RuleId};

use super::callbacks::Functions;
use crate::check::Report;
use crate::spec::Spec;

/// For each mode, the rules that can win there, and what each does to the mode.
struct ModeGraph(Vec<Vec<(RuleId, Option<ModeChange>)>>);

impl ModeGraph {
    fn new(spec: &Spec, compiled: &Compiled) -> Self {
        let mut graph = vec![Vec::new(); spec.modes.len()];
        for (id, rule) in spec.rule_ids().zip(&spec.rule_set.rules) {
            for mode in &rule.modes {
                graph[mode.index()].push((id, rule.mode_change));
            }
        }
        for finding in compiled.findings() {
            if let Finding::Unreachable { rule, modes, .. } = finding {
                for mode in modes {
                    graph[mode.index()].retain(|(id, _)| id != rule);
                }
            }
        }
        ModeGraph(graph)
    }

    fn rules<'a>(
        &'a self,
        modes: &'a BTreeSet<ModeId>,
    ) -> impl Iterator<Item = (RuleId, Option<ModeChange>)> + 'a {
        modes.iter().flat_map(|mode| &self.0[mode.index()]).copied()
    }

    /// These modes, and those that they reach by the changes for which `follow` gives a mode.
    fn reach(
        &self,
        from: impl IntoIterator<Item = ModeId>,
        follow: fn(ModeChange) -> Option<ModeId>,
    ) -> BTreeSet<ModeId> {
        let mut pending: Vec<_> = from.into_iter().collect();
        let mut reached = BTreeSet::new();
        while let Some(mode) = pending.pop() {
            if reached.insert(mode) {
                let rules = self.0[mode.index()].iter();
                pending.extend(rules.filter_map(|(_, change)| follow((*change)?)));
            }
        }
        reached
    }
}

fn goto_target(change: ModeChange) -> Option<ModeId> {
    change.target().filter(|_| push_target(change).is_none())
}

fn push_target(change: ModeChange) -> Option<ModeId> {
    match change {
        ModeChange::Push(mode) => Some(mode),
        _ => None,
    }
}

impl Report<'_> {
    pub(super) fn mode_notes(&mut self, compiled: &Compiled, file: &str) {
        let spec = self.spec;
        let graph = ModeGraph::new(spec, compiled);
        let functions = LazyCell::new(|| Functions::of(file));
        let callback_may_change = |modes: &BTreeSet<ModeId>| {
            let rules = graph.rules(modes);
            let mut callbacks =
                rules.filter_map(|(id, _)| spec.rules[id.index()].callback.as_ref());
            callbacks.any(|callback| functions.may_change_mode(callback))
        };
        let all: BTreeSet<_> = (0..=u8::MAX)
            .take(spec.modes.len())
            .map(ModeId::new)
            .collect();

        let mut pushed = BTreeSet::new();
        for (rule, change) in graph.rules(&all) {
            let Some(mode) = change.and_then(push_target).filter(|&it| pushed.insert(it)) else {
                continue;
            };
            let level = graph.reach([mode], goto_target);
            if graph.rules(&level).any(|it| it.1 == Some(ModeChange::Pop))
                || callback_may_change(&level)
                || functions.call("pop_mode")
                || functions.call("set_mode")
            {
                continue;
            }
            let onward = graph.reach([mode], ModeChange::target);
            let exit = graph
                .rules(&level)
                .find(|(_, change)| change.and_then(goto_target).is_some_and(|to| to != mode));
            let recurs = graph.rules(&onward).any(|(id, _)| id == rule);
            match exit {
                None => self.never_left(rule, mode),
                Some((exit, _)) if recurs => self.never_popped(rule, mode, exit),
                Some(_) => {}
            }
        }

        // Only the program can enter a mode that no rule does, and it may do so by a push.
        let entered = graph.reach([ModeId::MAIN], ModeChange::target);
        pushed.extend(all.difference(&entered));
        let stacked = graph.reach(pushed, goto_target);
        let unstacked: BTreeSet<_> = all.difference(&stacked).copied().collect();
        let mut seen = BTreeSet::new();
        for &mode in &unstacked {
            for &(rule, change) in &graph.0[mode.index()] {
                if change != Some(ModeChange::Pop) || !seen.insert(rule) {
                    continue;
                }
                // `mode(*)` has no way to leave a mode out.
                let excused = spec.rules[rule.index()].every_mode && !stacked.is_empty();
                if !excused && !callback_may_change(&all) && !functions.call("push_mode") {
                    let entry = graph
                        .rules(&all)
                        .find(|it| it.1 == Some(ModeChange::Goto(mode)));
                    self.never_pushed(rule, mode, entry.map(|it| it.0));
                }
            }
        }
    }

    fn never_left(&mut self, rule: RuleId, mode: ModeId) {
        let (name, mode) = (self.name(rule), &self.spec.modes[mode.index()]);
        let message = format!("{name} pushes mode `{mode}`, which is never left");
        self.diagnostics
            .note(self.span(rule), message)
            .note("no rule that can win there has `pop` or `goto`")
            .help(format!("give the rule that ends it `mode = {mode}, pop`"))
            .help(format!(
                "if it lasts to the end of the text, enter it with `goto = {mode}`"
            ));
    }

    fn never_popped(&mut self, rule: RuleId, mode: ModeId, exit: RuleId) {
        let (name, mode) = (self.name(rule), &self.spec.modes[mode.index()]);
        let message = format!("{name} pushes mode `{mode}`, but nothing pops it");
        let (exit, span) = (self.span(exit), self.span(rule));
        self.diagnostics
            .note(span, message)
            .relate(exit, "this `goto` leaves the push on the stack")
            .note(format!(
                "the stack is full after {MAX_MODE_DEPTH} pushes, and each further one is an error"
            ))
            .help(format!(
                "enter it with `goto = {mode}`, or return from it with `pop`"
            ));
    }

    /// `entry` is a rule that enters the mode by `goto`.
    fn never_pushed(&mut self, rule: RuleId, mode: ModeId, entry: Option<RuleId>) {
        let entry = entry
            .filter(|_| mode != ModeId::MAIN)
            .map(|it| self.span(it));
        let (name, mode) = (self.name(rule), &self.spec.modes[mode.index()]);
        let message = format!("{name} has `pop` in mode `{mode}`, which nothing pushes");
        let note = self.diagnostics.note(self.span(rule), message);
        note.note("there is no mode to return to, so each match there is an error");
        match entry {
            Some(entry) => note
                .relate(entry, "this `goto` saves no mode")
                .help(format!("enter it with `push = {mode}`")),
            None => note.help("remove `pop`, or keep the rule to the modes that are pushed"),
        };
    }
}
