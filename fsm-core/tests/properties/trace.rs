//! Runs every path of the scanner on one text, with a parser's habits, and compares them.

use std::collections::BTreeSet;
use std::ops::Range;

use fsm_core::{Keywords, ModeChange, ModeId, Rule, RuleSet, compile};
use fsm_scan::scanner::{Code, Event, ModeStack, Path, Scanner};

use crate::generate::Grammar;
use crate::probe::{PATHS, Probe, Roomy};
use crate::random::Random;
use crate::rules::random_rules;

/// The codes and spans, with one item in `interval` followed by a disturbance that the seed decides.
fn trace(
    probe: &Probe,
    text: &[u8],
    partial: bool,
    seed: u64,
    interval: usize,
) -> Vec<(u32, Range<usize>)> {
    let mut random = Random::new(seed);
    let mut scanner = Scanner::<ModeStack, Roomy>::at(0..0, partial);
    let mut items = Vec::new();
    loop {
        let code = probe.next(&mut scanner, text);
        items.push((code, scanner.span()));
        if code == Code::END {
            return items;
        }
        match random.below(5 * interval) {
            0 => {
                let end = scanner.span().end + random.pick(&[0, 1, 2, 5, 70]);
                let end = (end.min(text.len())..).find(|&at| is_boundary(probe, text, at));
                scanner.extend_to(end.unwrap());
            }
            kind @ (1 | 2) => {
                let before = scanner.mark();
                items.push((probe.next(&mut scanner, text), scanner.span()));
                let after = scanner.mark();
                scanner.go_to(before);
                if kind == 1 {
                    scanner.go_to(after);
                }
            }
            3 => scanner = scanner.clone(),
            4 => scanner.change_mode(ModeChange::Goto(ModeId::MAIN)).unwrap(),
            _ => {}
        }
    }
}

fn is_boundary(probe: &Probe, text: &[u8], at: usize) -> bool {
    !probe.tables.is_utf8() || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
}

/// Compares each path with the plain walk of a table that has all keywords as states. It does so on
/// the text, and on a short start of it that is cut off at each of 18 bytes, whole and partial.
/// Returns what the paths with shapes all did.
pub fn assert_paths_agree(mut rules: RuleSet, text: &[u8], seed: u64) -> BTreeSet<Event> {
    rules.keywords = Keywords::Table;
    let plain = compile(&rules).unwrap();
    rules.keywords = Keywords::Hash;
    let hashed = compile(&rules).unwrap();
    let reference = Probe::new(plain.table_bytes(), Path::Walk);
    let probes = PATHS.map(|path| Probe::new(hashed.table_bytes(), path));
    let unhashed = Probe::new(plain.table_bytes(), Path::Native);

    let shortest = seed as usize % 40;
    let starts = (shortest..shortest + 18)
        .filter(|&end| end <= text.len() && is_boundary(&reference, text, end));
    let cases = starts
        .map(|end| (&text[..end], 10_000))
        .chain([(text, 3), (text, 10_000)]);
    for ((text, interval), partial) in cases.flat_map(|case| [(case, false), (case, true)]) {
        let expected = trace(&reference, text, partial, seed, interval);
        for (index, probe) in probes.iter().chain([&unhashed]).enumerate() {
            let found = trace(probe, text, partial, seed, interval);
            let first = found
                .iter()
                .zip(&expected)
                .find(|(found, expected)| found != expected);
            let text = text.escape_ascii();
            assert_eq!(
                first, None,
                "seed {seed}, probe {index}, partial: {partial}, \"{text}\""
            );
        }
    }
    let [walk, portable, native] = probes.map(|probe| probe.events.into_inner());
    assert_eq!((walk, &portable), (BTreeSet::new(), &native));
    native
}

/// Random rules, of which some skip and some change the mode.
pub fn rules_with_modes(grammar: &Grammar, random: &mut Random) -> Vec<Rule> {
    let mut rules: Vec<Rule> = random_rules(grammar, random)
        .iter()
        .map(|spec| spec.rule())
        .collect();
    let other = ModeId::new(1);
    for rule in &mut rules {
        rule.skip = random.one_in(4);
        match random.below(12) {
            0 => rule.mode_change = Some(ModeChange::Push(other)),
            1 => {
                (rule.modes, rule.mode_change) = (vec![ModeId::MAIN, other], Some(ModeChange::Pop))
            }
            _ => {}
        }
    }
    rules
}
