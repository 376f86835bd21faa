//! Look-aheads of any regex, and conditions on the token before, against brute force.

use fsm_core::{Finding, Pattern, RuleSet, Syntax, TokenId, Unit, compile};
use fsm_scan::scanner::{Code, Path};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input};

use crate::generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL};
use crate::oracle::Matcher;
use crate::probe::{PATHS, Probe, Roomy};
use crate::random::Random;
use crate::rules::{Spec, random_rules};

/// A rule and its conditions. Its token is its index.
#[derive(Debug)]
pub struct Conditional {
    spec: Spec,
    /// Regexes, each with whether the text after a match must begin with it.
    look_aheads: Vec<(String, bool)>,
    one_of: Option<Vec<usize>>,
    none_of: Vec<usize>,
}

fn random_conditionals(grammar: &Grammar, random: &mut Random) -> Vec<Conditional> {
    let specs = random_rules(grammar, random);
    let count = specs.len();
    let conditional = |mut spec: Spec| {
        (spec.skip, spec.ignore_case) = (random.one_in(6), false);
        let mut look_aheads = Vec::new();
        for is_required in [true, false] {
            let [far, near] = [1, 2].map(|depth| grammar.pattern(random, depth).text);
            match random.below(7) {
                0 => look_aheads.push((near, is_required)),
                1 => look_aheads.push((format!("(?:{far})*{near}"), is_required)),
                2 => look_aheads.push((format!("(?s:.)*{far}"), is_required)),
                _ => {}
            }
        }
        let mut tokens = |odds| {
            let is_given = random.one_in(odds);
            is_given.then(|| (0..count).filter(|_| random.one_in(2)).collect())
        };
        Conditional {
            spec,
            look_aheads,
            one_of: tokens(6),
            none_of: tokens(4).unwrap_or_default(),
        }
    };
    specs.into_iter().map(conditional).collect()
}

fn rule_set(unit: Unit, conditionals: &[Conditional]) -> RuleSet {
    let ids = |tokens: &Vec<usize>| tokens.iter().copied().map(TokenId::new).collect();
    let rule = |(index, conditional): (usize, &Conditional)| {
        let mut rule = conditional.spec.rule();
        for (regex, is_required) in &conditional.look_aheads {
            let syntax = Syntax::default().unicode(conditional.spec.unicode);
            *match is_required {
                true => &mut rule.look_ahead.required,
                false => &mut rule.look_ahead.forbidden,
            } = Some(Pattern::regex(regex, syntax).unwrap());
        }
        rule.token = Some(TokenId::new(index));
        rule.after.one_of = conditional.one_of.as_ref().map(ids);
        rule.after.none_of = ids(&conditional.none_of);
        rule
    };
    RuleSet::new(unit, conditionals.iter().enumerate().map(rule).collect())
}

/// One rule, as the regex crate tries it.
struct Oracle<'a> {
    rule: &'a Conditional,
    matcher: Matcher<'a>,
    look_aheads: Vec<(PikeVM, bool)>,
}

impl<'a> Oracle<'a> {
    fn new(rule: &'a Conditional) -> Self {
        let engine = |(regex, is_required): &(String, bool)| {
            let mut builder = PikeVM::builder();
            builder
                .syntax(rule.spec.syntax())
                .thompson(thompson::Config::new().utf8(false));
            (builder.build(regex).unwrap(), *is_required)
        };
        Oracle {
            rule,
            matcher: Matcher::new(&rule.spec),
            look_aheads: rule.look_aheads.iter().map(engine).collect(),
        }
    }

    /// The last of these ends that a match from `start` has, after this token.
    fn longest(
        &self,
        text: &[u8],
        start: usize,
        last: Option<usize>,
        ends: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let is_in = |tokens: &Vec<usize>| last.is_some_and(|last| tokens.contains(&last));
        if !self.rule.one_of.as_ref().is_none_or(is_in) || is_in(&self.rule.none_of) {
            return None;
        }
        self.matcher.longest_where(text, start, |end| {
            let rest = Input::new(text).range(end..).anchored(Anchored::Yes);
            let holds = |(engine, is_required): &(PikeVM, bool)| {
                engine.is_match(&mut engine.create_cache(), rest.clone()) == *is_required
            };
            ends(end) && self.look_aheads.iter().all(holds)
        })
    }
}

/// Checks each item in turn. Where an error ends is taken on trust. Returns how many tokens had a look-ahead.
fn check_items(
    oracles: &[Oracle],
    text: &[u8],
    items: &[(u32, std::ops::Range<usize>)],
) -> Result<usize, String> {
    let (mut start, mut last, mut items, mut tested) = (0, None, items.iter(), 0);
    while start < text.len() {
        let matches = oracles.iter().enumerate().filter_map(|(index, oracle)| {
            Some((
                oracle.longest(text, start, last, |_| true)?,
                oracle.rule.spec.priority,
                index,
            ))
        });
        start = match matches.max() {
            Some((end, _, index)) if oracles[index].rule.spec.skip => end,
            best => match (best, items.next()) {
                (Some((end, _, index)), Some(item)) if *item == (index as u32, start..end) => {
                    (last, tested) = (
                        Some(index),
                        tested + oracles[index].look_aheads.len().min(1),
                    );
                    end
                }
                (None, Some((Code::NO_MATCH, span))) if span.start == start => {
                    last = None;
                    span.end
                }
                (_, found) => {
                    return Err(format!("at {start}: expected {best:?}, found {found:?}"));
                }
            },
        };
    }
    items
        .next()
        .map_or(Ok(tested), |item| Err(format!("{item:?} is one too many")))
}

const GRAMMARS: [(Unit, Grammar); 4] = [
    (Unit::Chars, SMALL),
    (Unit::Chars, ASSERTIONS),
    (Unit::Bytes, BYTES),
    (Unit::Bytes, BYTE_ASSERTIONS),
];

#[test]
fn tokens_are_those_of_brute_force() {
    let mut tested = 0;
    for seed in 0..400 {
        let (random, (unit, grammar)) = (&mut Random::new(seed), GRAMMARS[seed as usize % 4]);
        let rules = random_conditionals(&grammar, random);
        let compiled = compile(&rule_set(unit, &rules)).unwrap();
        let oracles: Vec<Oracle> = rules.iter().map(Oracle::new).collect();
        for path in PATHS.repeat(3) {
            let text = grammar.text(random, 24);
            let items = Probe::new(compiled.table_bytes(), path).items::<Roomy>(&text);
            let shown = text.escape_ascii();
            tested += check_items(&oracles, &text, &items)
                .unwrap_or_else(|fault| panic!("seed {seed}, \"{shown}\": {fault}, {rules:#?}"));
        }
    }
    assert!(tested > 1000, "only {tested} tokens had a look-ahead");
}

/// On long runs of letters, where what earlier tests have found is used.
#[test]
fn remembering_tests_or_reading_in_pieces_changes_no_token() {
    let mut helped = 0;
    for seed in 0..400 {
        let (random, (unit, grammar)) = (&mut Random::new(seed), GRAMMARS[seed as usize % 4]);
        let rules = random_conditionals(&grammar, random);
        let compiled = compile(&rule_set(unit, &rules)).unwrap();
        let mut text = Vec::new();
        while text.len() < 250 {
            let times = random.pick(&[1, 1, 20, 70]);
            text.extend(grammar.text(random, 3).repeat(times));
        }
        let [forgetful, probe] =
            [Path::Walk, Path::Native].map(|path| Probe::new(compiled.table_bytes(), path));
        let expected = forgetful.items::<[u64; 0]>(&text);
        assert_eq!(probe.items::<Roomy>(&text), expected, "seed {seed}");
        helped += usize::from(
            probe.tables.looks_ahead() && 2 * probe.steps.get() < forgetful.steps.get(),
        );
        assert_eq!(probe.items::<[u64; 1]>(&text), expected, "seed {seed}");
        assert_eq!(probe.trickle(&text), expected, "seed {seed}");
    }
    assert!(helped > 25, "remembering helped only {helped} lexers");
}

#[test]
fn rules_tie_only_where_their_conditions_can_both_hold() {
    let after_a = |rest: Vec<u8>| [b"a", &rest[..]].concat();
    let texts = Vec::from_iter(
        [Vec::new()]
            .into_iter()
            .chain(SMALL.all_texts(6))
            .map(after_a),
    );
    let mut counts = [0; 3];
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let mut rules = random_conditionals(&SMALL, random);
        if rules.len() < 2 {
            continue;
        }
        rules.truncate(2);
        for rule in &mut rules {
            (rule.spec.pattern.text, rule.spec.priority) = ("a".into(), 1);
        }
        let compiled = compile(&rule_set(Unit::Chars, &rules)).unwrap();
        let tie = compiled
            .findings()
            .iter()
            .find_map(|finding| match finding {
                Finding::Tie { after, .. } => Some(after.map(TokenId::index)),
                _ => None,
            });
        let oracles = [0, 1].map(|index| Oracle::new(&rules[index]));
        let ties_after = |last, count| {
            let both = |text: &Vec<u8>| {
                oracles
                    .iter()
                    .all(|it| it.longest(text, 0, last, |end| end == 1).is_some())
            };
            texts.iter().take(count).any(both)
        };
        match tie {
            // A tie may need a longer text than those that are tried.
            Some(last) => counts[usize::from(ties_after(last, texts.len()))] += 1,
            None => {
                let lasts = [None, Some(0), Some(1), Some(2), Some(3)];
                assert!(
                    !lasts.into_iter().any(|last| ties_after(last, 85)),
                    "seed {seed}: {rules:#?}"
                );
                counts[2] += 1;
            }
        }
    }
    let [unconfirmed, confirmed, apart] = counts;
    assert!(
        confirmed > 60 && apart > 20 && unconfirmed <= confirmed / 20,
        "{counts:?}"
    );
}
