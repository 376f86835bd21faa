//! Comparisons of lexers, against scanning every short text with both.

use std::ops::Range;

use fsm_core::{CharSet, Comparison, Compiled, ModeChange, ModeId, NamedLexer, Pattern};
use fsm_core::{Rule, RuleSet, ScanError, Syntax, Unit, compile};

use crate::random::Random;

const ATOMS: [&str; 9] = [
    "a",
    "b",
    "-",
    "[ab]",
    "a+",
    "b*",
    "(ab)?",
    "[a-]*?",
    r"(?-u:\b)",
];

/// The rule's `synonym` serves as its name.
fn rule(random: &mut Random) -> Rule {
    let mut regex = random.pick(&ATOMS[..5]).to_owned();
    for _ in 0..random.below(3) {
        let at = random.pick(&[0, regex.len()]);
        regex.insert_str(at, random.pick(&ATOMS));
    }
    let mut rule = Rule::new(Pattern::regex(&regex, Syntax::default()).unwrap());
    let other = ModeId::new(1);
    rule.synonym = Some(random.below(2));
    rule.skip = random.one_in(8);
    rule.not_followed_by = random.one_in(8).then(|| CharSet::single('b'));
    if random.one_in(4) {
        rule.modes = vec![other];
    }
    let changes = [
        ModeChange::Push(other),
        ModeChange::Goto(other),
        ModeChange::Pop,
    ];
    rule.mode_change = random.one_in(4).then(|| random.pick(&changes));
    rule
}

type Stream = Vec<(Result<Option<usize>, ScanError>, Range<usize>)>;

fn stream((rules, compiled): &(RuleSet, Compiled), text: &[u8]) -> Stream {
    let tables = compiled.tables();
    let named = |(result, span): (Result<fsm_core::RuleId, _>, _)| {
        (result.map(|rule| rules.rules[rule.index()].synonym), span)
    };
    tables.tokens(text).map(named).collect()
}

#[test]
fn comparison_agrees_with_brute_force() {
    let mut texts = vec![Vec::new()];
    for index in 0..85 {
        let longer = b"ab-x".map(|byte| [&texts[index][..], &[byte]].concat());
        texts.extend(longer);
    }
    let (mut equal, mut different) = (0, 0);
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let old: Vec<_> = (0..random.within(1..=4))
            .map(|_| rule(&mut random))
            .collect();
        let mut new = old.clone();
        let at = random.below(new.len());
        match random.below(4) {
            0 => new[at] = rule(&mut random),
            1 => new[at].priority += 3,
            2 => new.push(rule(&mut random)),
            _ => new.reverse(),
        }
        let sides = [old, new].map(|rules| {
            let rules = RuleSet::new(Unit::Chars, rules);
            let compiled = compile(&rules).unwrap();
            (rules, compiled)
        });
        let [old, new] = sides.each_ref().map(|(rules, compiled)| {
            let name = |rule: fsm_core::RuleId| format!("{:?}", rules.rules[rule.index()].synonym);
            NamedLexer::new(rules, compiled, name)
        });
        let differs = |text: &[u8]| stream(&sides[0], text) != stream(&sides[1], text);
        let shortest = texts.iter().find(|text| differs(text));
        match old.compare(&new).unwrap() {
            Comparison::Differ(found) => {
                different += 1;
                let shown = found.visible && found.placed.is_none();
                assert_eq!(differs(&found.text.to_bytes()), shown, "seed {seed}");
                if let Some(shortest) = shortest.filter(|_| found.visible) {
                    assert!(shown, "seed {seed}: {shortest:?} {found:?}");
                    // A text that differs only in a skip or a mode may be the start of a shorter.
                    let plain = |rule: &Rule| !rule.skip && rule.mode_change.is_none();
                    if sides.iter().all(|side| side.0.rules.iter().all(plain)) {
                        assert_eq!(found.text.symbols().len(), shortest.len(), "seed {seed}");
                    }
                }
            }
            other => {
                equal += 1;
                assert_eq!((other, shortest), (Comparison::Equal, None), "seed {seed}");
            }
        }
    }
    assert!(equal > 50 && different > 50, "{equal} and {different}");
}
