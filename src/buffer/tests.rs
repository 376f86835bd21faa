//! On random lexers, each lexeme that the lanes find is what the scanner finds from the one before.

#[allow(dead_code, reason = "these tests need only some of the grammars")]
#[path = "../../fsm-core/tests/properties/generate.rs"]
mod generate;
#[allow(dead_code, reason = "these tests need only the random languages")]
#[path = "../../fsm-core/tests/properties/language.rs"]
mod language;

use fsm_core::{CharSet, Pattern, Rule, RuleSet, Syntax, TokenId, Unit, compile};
use fsm_scan::scanner::{FixedBits, ModeStack, Scanner, WithLastToken};
use fsm_scan::split::flag::{BEGAN, RESCAN};
use fsm_scan::split::{Native, ROOM};
use fsm_scan::tables::Tables;

use super::arrays::Offsets;
use super::lanes::Lanes;
use super::transducer::{LookUp, Transducer, look_up_in};
use crate::random::Random;
use generate::{ASSERTIONS, BYTES, Grammar, SMALL, UNICODE};

/// How many lexemes were final, how many of those began with a byte that was backed up over, and
/// how many were left to the scanner.
type Counts = [usize; 3];

fn leaked_tables(rules: &RuleSet) -> &'static Tables<'static> {
    let bytes = compile(rules).unwrap().table_bytes().to_vec().leak();
    Box::leak(Box::new(Tables::new(bytes)))
}

pub(super) fn tables_of(regexes: &[&str]) -> &'static Tables<'static> {
    let rule = |regex: &&str| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    leaked_tables(&RuleSet::new(
        Unit::Chars,
        regexes.iter().map(rule).collect(),
    ))
}

fn check(
    rules: &RuleSet,
    look_up: Option<LookUp>,
    text: &[u8],
    random: &mut Random,
    counts: &mut Counts,
) {
    let tables = leaked_tables(rules);
    let codes = Vec::from_iter(
        (0..rules.rules.len() as u16).map(|rule| (!random.one_in(8)).then_some(rule)),
    );
    let Some(transducer) = Transducer::new(tables, &codes, look_up) else {
        return;
    };
    let is_start = |&at: &usize| !tables.is_utf8() || text[at] & 0xc0 != 0x80;
    let Some(mut previous) = (1..text.len()).find(is_start) else {
        return;
    };
    let mut lanes = Lanes::new(Native::detect().filter(|_| !random.one_in(3)));
    lanes.start(&transducer, previous);
    let scan = |from: usize, class: u32| {
        let mut scanner = Scanner::<WithLastToken<ModeStack>, FixedBits>::at(from..from, false);
        scanner.last_token_mut().unwrap().class = class;
        (
            scanner.next_remembered(tables, text),
            scanner.span(),
            scanner.predecessor() as u32,
        )
    };
    let (mut offsets, mut states, rows) = (Offsets::default(), vec![0; ROOM], transducer.rows());
    while lanes.offset() < text.len() {
        let found = lanes.next_chunk(
            &transducer,
            text,
            text.len(),
            offsets.output(0, &mut states),
        );
        assert_eq!(
            found.needs_rescan,
            states[..found.count]
                .iter()
                .any(|state| state & RESCAN != 0)
        );
        for (index, &state) in states[..found.count].iter().enumerate() {
            let span = offsets.starts[index] as usize..offsets.ends[index] as usize;
            let class = random.below(tables.predecessors.count()) as u32;
            let expected = match state & RESCAN {
                0 => (rows.code(state), span.clone(), rows.class(state)),
                _ => scan(span.start, class),
            };
            assert_eq!(
                scan(previous, class),
                expected,
                "from {previous} in \"{}\": {rules:#?}",
                text.escape_ascii()
            );
            counts[if state & RESCAN == 0 { 0 } else { 2 }] += 1;
            counts[1] += usize::from(state & (RESCAN | BEGAN) == BEGAN);
            previous = span.end;
        }
    }
}

fn random_rules(unit: Unit, grammar: &Grammar, random: &mut Random) -> RuleSet {
    let count = random.within(2..=5);
    let rule = |index| {
        let depth = random.within(0..=2);
        let regex = grammar.pattern(random, depth).text;
        let mut rule =
            Rule::new(Pattern::regex(&regex, Syntax::default().unicode(grammar.unicode)).unwrap());
        rule.except.push(Pattern::literal(b"", Syntax::default()));
        (rule.priority, rule.skip, rule.token) =
            (index, random.one_in(5), Some(TokenId::new(index)));
        match random.below(12) {
            0 | 1 => rule.not_followed_by = Some(CharSet::single(random.pick(&['a', 'b']))),
            2 => rule.after.none_of.push(TokenId::new(random.below(count))),
            3 => rule.look_ahead.required = Some(Pattern::literal(b"ab", Syntax::default())),
            _ => {}
        }
        rule
    };
    RuleSet::new(unit, (0..count).map(rule).collect())
}

#[test]
fn random_patterns() {
    let mut counts = Counts::default();
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let grammars = [
            (Unit::Chars, SMALL),
            (Unit::Chars, SMALL),
            (Unit::Chars, UNICODE),
            (Unit::Chars, ASSERTIONS),
            (Unit::Bytes, BYTES),
        ];
        let (unit, grammar) = random.pick(&grammars);
        let rules = random_rules(unit, &grammar, random);
        // A line end brings the lanes back after an error.
        let lines =
            Vec::from_iter((0..random.pick(&[20, 20, 20, 300])).map(|_| grammar.text(random, 9)));
        check(&rules, None, &lines.join(&b'\n'), random, &mut counts);
    }
    assert!(
        counts[0] > 20_000 && counts[1] > 50 && counts[2] > 20_000,
        "{counts:?}"
    );
}

#[test]
fn random_languages_with_keywords() {
    let by_hash: LookUp = |transducer, text, lexemes, count| {
        look_up_in(
            &transducer.symbols.tables.keywords,
            transducer,
            text,
            lexemes,
            count,
        )
    };
    for look_up in [None, Some(by_hash)] {
        let mut counts = Counts::default();
        for seed in 0..100 {
            let random = &mut Random::new(seed);
            let (rules, text) = (
                language::random_language(random),
                language::random_program(random, 2500),
            );
            check(&rules, look_up, text.as_bytes(), random, &mut counts);
        }
        assert!(counts[0] > 5000, "{counts:?}");
    }
}
