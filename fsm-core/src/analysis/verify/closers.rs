//! Checks the closer of each rule, and the automata that find the groups which closers repeat.

use fsm_scan::captures::{Captures, Strategy};
use fsm_scan::tables::Tables;

use super::VerifyError;
use crate::{Closer, CloserPart, RuleNfa, RuleSet, verify_captures};

pub(super) fn check(tables: &Tables, rules: &RuleSet, nfa: &RuleNfa) -> Result<(), VerifyError> {
    let mut openers = Vec::new();
    for (index, rule) in rules.rules.iter().enumerate() {
        let stored = tables.closers.of(index).map(|closer| {
            let texts = (0..=closer.groups).map(|place| closer.text(place).to_vec());
            let groups = (0..closer.groups).map(|place| closer.group(place));
            (closer.is_whole_line(), texts.collect(), groups.collect())
        });
        if stored != rule.closer.as_ref().map(record) {
            return Err(VerifyError::Damaged("closers"));
        }
        let repeats = stored.is_some_and(|(_, _, groups)| !groups.is_empty());
        openers.push(repeats.then_some(&rule.pattern));
    }

    // The scanner has no scratch space for the Pike VM when it reads an opener.
    let stored = &tables.closers.openers;
    let needs_scratch = |rule| {
        let header = stored.header(rule);
        header.is_some_and(|it| it.strategy == Strategy::PikeVm)
    };
    if sections(stored) != sections(&Captures::new(&nfa.openers))
        || (0..openers.len()).any(needs_scratch)
    {
        return Err(VerifyError::Damaged("groups of the openers"));
    }
    verify_captures(&nfa.openers, &openers, rules.unit, rules.limits)
}

/// Whether the closer fills a line, its texts, and the group between each two of them.
fn record(closer: &Closer) -> (bool, Vec<Vec<u8>>, Vec<usize>) {
    let (mut texts, mut groups) = (vec![Vec::new()], Vec::new());
    for part in &closer.parts {
        match part {
            CloserPart::Text(text) => texts[groups.len()].extend(text),
            CloserPart::Group(group) => {
                groups.push(*group);
                texts.push(Vec::new());
            }
        }
    }
    (closer.whole_line, texts, groups)
}

/// The width and the bytes of each section.
fn sections<'a>(captures: &Captures<'a>) -> Vec<(usize, &'a [u8])> {
    let Captures {
        settings,
        rules,
        headers,
        groups,
        names,
        columns,
        transitions,
        operations,
        states,
        edges,
        predicates,
        trie,
    } = *captures;
    let layout = [settings, rules, headers, groups, columns];
    let automata = [transitions, operations, states, edges, predicates];
    let cells = layout.into_iter().chain(automata).chain(trie);
    let sections = cells.map(|it| (it.width, it.bytes));
    sections.chain([(1, names)]).collect()
}
