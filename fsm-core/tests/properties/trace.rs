//! Runs every path of the scanner on one text, with a parser's habits, and compares them.

use std::ops::Range;

use fsm_core::scan::{AnyBits, Code, ModeStack, Path, Scanner, Vectors};
use fsm_core::{Keywords, ModeChange, ModeId, Rule, RuleSet, Tables, compile};

use crate::generate::Grammar;
use crate::random::Random;
use crate::rules::random_rules;

const PLAIN: Path = Path {
    lanes: false,
    tiny_windows: false,
    vectors: Vectors::Portable,
};

/// The codes and spans, with one item in `calm` followed by a disturbance that the seed decides.
fn trace(
    tables: &Tables,
    path: Path,
    text: &[u8],
    seed: u64,
    calm: usize,
) -> Vec<(u32, Range<usize>)> {
    let mut random = Random::new(seed);
    let mut scanner = Scanner::<ModeStack, AnyBits>::at(0..0, random.one_in(5));
    scanner.hasten();
    let mut items = Vec::new();
    loop {
        let code = scanner.next((tables, path), text);
        items.push((code, scanner.span()));
        if code == Code::END {
            return items;
        }
        match random.below(5 * calm) {
            0 => {
                let is_boundary = |&at: &usize| {
                    !tables.is_utf8() || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
                };
                let end = scanner.span().end + random.pick(&[0, 1, 2, 5, 70]);
                scanner.extend_to((end.min(text.len())..).find(is_boundary).unwrap());
            }
            kind @ (1 | 2) => {
                let before = scanner.mark();
                items.push((scanner.next((tables, path), text), scanner.span()));
                let after = scanner.mark();
                scanner.rewind(before);
                if kind == 1 {
                    scanner.resume(after);
                }
            }
            3 if path.tiny_windows => {
                scanner = scanner.clone();
                scanner.hasten();
            }
            4 => scanner.change_mode(ModeChange::Goto(ModeId::MAIN)).unwrap(),
            _ => {}
        }
    }
}

pub fn assert_paths_agree(mut rules: RuleSet, text: &[u8], seed: u64) {
    rules.keywords = Keywords::Table;
    let plain = compile(&rules).unwrap();
    rules.keywords = Keywords::Hash;
    let hashed = compile(&rules).unwrap();
    for calm in [3, 10_000] {
        let expected = trace(&plain.tables(), PLAIN, text, seed, calm);
        let vectors = [Vectors::Portable, Vectors::Sse2, Vectors::Avx2];
        let with_lanes = vectors.map(|vectors| (true, text.len() < 2000, vectors));
        for (lanes, tiny_windows, vectors) in
            with_lanes
                .into_iter()
                .chain([(false, false, Vectors::Avx2)])
        {
            let path = Path {
                lanes,
                tiny_windows,
                vectors,
            };
            let tables = if vectors == Vectors::Sse2 {
                plain.tables()
            } else {
                hashed.tables()
            };
            let found = trace(&tables, path, text, seed, calm);
            let first = found
                .iter()
                .zip(&expected)
                .find(|(found, expected)| found != expected);
            assert_eq!(
                first,
                None,
                "seed {seed}, {path:?}, {:?}",
                text.escape_ascii().to_string()
            );
        }
    }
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
