//! Writes the sections that only some lexers have: those of the token before, of look-aheads and of
//! closers. `fsm_scan::tables` has a module of the same name for each, which describes its format.

use fsm_scan::tables::look_aheads::{FAILS, HOLDS, UNCONDITIONAL};

use super::outcome;
use crate::{CloserPart, RuleId, RuleSet, TokenDfa, Unit};

impl TokenDfa {
    pub(super) fn predecessors_section(&self, rules: &RuleSet) -> Vec<u32> {
        let count = self.predecessors.count();
        if count == 1 {
            return Vec::new();
        }
        let mut numbers = vec![
            count as u32,
            self.predecessors.class_of(rules.unmatched) as u32,
        ];
        numbers.extend(
            self.class_of_rule
                .iter()
                .map(|it| it.unwrap_or(count) as u32),
        );
        numbers
    }

    /// The conditionals, and the choices that they point to.
    pub(super) fn conditionals_and_choices(&self, rules: &RuleSet) -> [Vec<u32>; 2] {
        let (mut cells, mut choices) = (Vec::new(), Vec::new());
        let no_match = outcome(rules, None);
        let mut last: Option<&Vec<RuleId>> = None;
        for candidates in self.conditionals.iter().flatten() {
            let first = candidates.first().copied();
            if last.replace(candidates) == Some(candidates) {
                cells.push(cells[cells.len() - 1]);
            } else if first.and_then(|rule| self.look_ahead_of(rule)).is_none() {
                cells.push(outcome(rules, first));
            } else {
                cells.push(no_match + 1 + choices.len() as u32);
                let mut fallback = no_match;
                for &rule in candidates {
                    match self.look_ahead_of(rule) {
                        Some(it) => choices.extend([1 + it as u32, outcome(rules, Some(rule))]),
                        None => fallback = outcome(rules, Some(rule)),
                    }
                }
                choices.extend([UNCONDITIONAL as u32, fallback]);
            }
        }
        [cells, choices]
    }

    /// The starts, the transitions and the results at the end of the text.
    pub(super) fn look_ahead_sections(&self) -> [Vec<u32>; 3] {
        let Some(look_aheads) = &self.look_aheads else {
            return Default::default();
        };
        let dfa = &look_aheads.dfa;
        let (mut numbers, mut undecided) = (vec![FAILS as u32], Vec::new());
        for state in dfa.states().skip(1) {
            if look_aheads.surely_holds(state) {
                numbers.push(HOLDS as u32);
            } else {
                undecided.push(state);
                numbers.push((HOLDS + undecided.len()) as u32);
            }
        }
        let (mut transitions, mut at_end) = (Vec::new(), Vec::new());
        for state in undecided {
            if dfa.alphabet().unit() == Unit::Chars {
                transitions.push(FAILS as u32);
            }
            transitions.extend(dfa.row(state).iter().map(|to| numbers[to.index()]));
            at_end.push(dfa.label(state).map_or(FAILS, |_| HOLDS) as u32);
        }
        let starts = dfa.starts().iter().map(|start| numbers[start.index()]);
        [starts.collect(), transitions, at_end]
    }
}

/// The records of the closers, and their texts.
pub(super) fn closers(rules: &RuleSet) -> [Vec<u32>; 2] {
    if rules.rules.iter().all(|rule| rule.closer.is_none()) {
        return Default::default();
    }
    let (mut numbers, mut texts) = (vec![0; rules.rules.len() + 1], Vec::new());
    for (index, rule) in rules.rules.iter().enumerate() {
        numbers[index] = numbers.len() as u32;
        let Some(closer) = &rule.closer else { continue };
        numbers.extend([closer.whole_line.into(), texts.len() as u32]);
        for part in &closer.parts {
            match part {
                CloserPart::Text(text) => texts.extend(text.iter().map(|&byte| u32::from(byte))),
                CloserPart::Group(group) => numbers.extend([texts.len() as u32, *group as u32]),
            }
        }
        numbers.push(texts.len() as u32);
    }
    numbers[rules.rules.len()] = numbers.len() as u32;
    [numbers, texts]
}
