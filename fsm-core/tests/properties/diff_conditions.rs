//! Comparisons of lexers with look-aheads, closers, groups and the token before, against scanning
//! every short text with both.

use std::ops::Range;

use fsm_core::{Comparison, Compiled, LimitError, Limits, NamedLexer, Rule, RuleId, RuleSet};
use fsm_core::{ScanError, TokenId, Unit, compile, list_captures};
use fsm_scan::scanner::{Code, FixedBits, ModeStack, Scanner, WithLastToken};

use crate::mutants::{lexer, mutant, pattern, texts};
use crate::random::Random;

type Groups = Vec<(String, Range<usize>)>;
type Item = (Result<Option<TokenId>, ScanError>, Range<usize>, Groups);

struct Lexer {
    rules: RuleSet,
    compiled: Compiled,
}

impl Lexer {
    fn new(rules: RuleSet) -> Self {
        let compiled = compile(&rules).unwrap();
        Lexer { rules, compiled }
    }

    fn named(&self) -> NamedLexer<'_> {
        let name = |token: TokenId| token.index().to_string();
        let of_rule = |id: RuleId| {
            self.rules.rules[id.index()]
                .token
                .map_or(String::new(), name)
        };
        let mut lexer = NamedLexer::new(&self.rules, &self.compiled, of_rule);
        lexer.unmatched = self.rules.unmatched.map(name);
        lexer
    }

    fn compare(&self, new: &Lexer) -> Result<Comparison, LimitError> {
        self.named().compare(&new.named())
    }

    /// What a caller of the lexer sees.
    fn items(&self, text: &[u8]) -> Vec<Item> {
        let tables = fsm_scan::tables::Tables::new(self.compiled.table_bytes());
        let mut scanner = Scanner::<WithLastToken<ModeStack>, FixedBits>::new();
        let mut items: Vec<Item> = Vec::new();
        while let Some(result) = Code::decode(scanner.next_remembered(&tables, text)) {
            let mut groups = Groups::new();
            if let Some((rule, span)) = scanner.last_match() {
                let all = list_captures(self.compiled.capture_bytes(), rule as usize, text, span);
                groups.extend(all.into_iter().filter_map(|(name, it)| Some((name, it?))));
            }
            groups.sort_by(|a, b| a.0.cmp(&b.0));
            let token = match (result, self.rules.unmatched) {
                (Err(error), Some(token)) if error.is_unmatched() => Ok(Some(token)),
                _ => result.map(|rule| self.rules.rules[rule.index()].token),
            };
            items.push((token, scanner.span(), groups));
        }
        let last = items.last().and_then(|item| item.0.ok()?);
        let mut ends = self.rules.end_tokens.iter();
        let end = ends.find(|end| end.applies(scanner.mode(), last));
        items.extend(end.map(|end| (Ok(Some(end.token)), text.len()..text.len(), Groups::new())));
        items
    }
}

#[test]
fn comparison_agrees_with_brute_force() {
    let texts = texts(b"ab-\n", 4);
    let (mut equal, mut shown, mut placed, mut unproved) = (0, 0, 0, 0);
    let mut missed = 0;
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let old = Lexer::new(lexer(&mut random));
        let new = Lexer::new(mutant(&mut random, &old.rules));
        let differs = |text: &[u8]| old.items(text) != new.items(text);
        let shortest = || {
            let text = texts.iter().find(|text| differs(text));
            text.map(|text| text.escape_ascii().to_string())
        };
        match old.compare(&new) {
            Ok(Comparison::Differ(found)) if found.placed.is_none() => {
                shown += 1;
                assert_eq!(
                    differs(&found.text.to_bytes()),
                    found.visible,
                    "seed {seed}"
                );
            }
            Ok(Comparison::Differ(found)) => {
                placed += 1;
                // The search for a text that leads to the place is bounded.
                missed += usize::from(shortest().is_some());
                assert_ne!(found.pieces[0], found.pieces[1], "seed {seed}");
            }
            Ok(other) => {
                equal += 1;
                assert_eq!(
                    (other, shortest()),
                    (Comparison::Equal, None),
                    "seed {seed}"
                );
            }
            Err(error) => {
                unproved += 1;
                let has_closer = |it: &Lexer| it.rules.rules.iter().any(|it| it.closer.is_some());
                assert!(has_closer(&old) || has_closer(&new), "seed {seed}: {error}");
                assert_eq!(shortest(), None, "seed {seed}: {error}");
            }
        }
    }
    let counts = [equal, shown, placed, missed, unproved];
    assert!(equal > 80 && shown > 80 && placed > 0, "{counts:?}");
    assert!(missed < 3 && unproved < 3, "{counts:?}");
}

#[test]
fn every_token_that_changed_is_listed() {
    let texts = texts(b"ab-\n", 3);
    let mut several = 0;
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let old = Lexer::new(lexer(&mut random));
        let once = mutant(&mut random, &old.rules);
        let new = Lexer::new(mutant(&mut random, &once));
        let Ok((_, changes)) = old.named().changes(&new.named()) else {
            continue;
        };
        let listed = Vec::from_iter(changes.iter().flat_map(|it| &it.tokens).flatten());
        several += usize::from(changes.len() > 1);
        for found in changes.iter().map(|it| &it.difference) {
            let text = found.text.to_bytes();
            let differs = old.items(&text) != new.items(&text);
            assert!(
                found.placed.is_some() || differs == found.visible,
                "seed {seed}"
            );
        }
        // A token changed if it starts a text, where the other lexer gives less or something else.
        for text in &texts {
            let first = |lexer: &Lexer| lexer.items(text).into_iter().find(|it| it.1.contains(&0));
            for (own, other) in [(&old, &new), (&new, &old)] {
                let (Some(item @ (Ok(Some(token)), ..)), Some(rival)) = (&first(own), first(other))
                else {
                    continue;
                };
                if *item != rival
                    && item.1.end >= rival.1.end
                    && own.rules.unmatched != Some(*token)
                {
                    let name = token.index().to_string();
                    assert!(listed.contains(&&name), "seed {seed}: {name} on {text:?}");
                }
            }
        }
    }
    assert!(several > 10, "{several}");
}

fn followed_by(look_ahead: &str) -> RuleSet {
    let mut rule = Rule::new(pattern("[ab]+"));
    rule.look_ahead.required = Some(pattern(look_ahead));
    RuleSet::new(Unit::Chars, vec![rule])
}

#[test]
fn look_aheads_that_differ_only_far_on_are_told_apart() {
    let [old, new] = ["-{40}a", "-{40}[ab]"].map(|it| Lexer::new(followed_by(it)));
    let Ok(Comparison::Differ(found)) = old.compare(&new) else {
        panic!("they differ");
    };
    assert_eq!(
        found.text.to_bytes(),
        format!("a{}b", "-".repeat(40)).into_bytes()
    );
}

#[test]
fn open_look_aheads_count_against_the_limit() {
    // A test begins after each symbol, and all those of the last 20 symbols may be open.
    let mut lexer = Lexer::new(followed_by("a[ab]{20}-"));
    lexer.rules.limits = Limits::with_size(100_000);
    let error = lexer.compare(&lexer).unwrap_err().to_string();
    assert!(
        error.starts_with("the comparison needs more than 100000"),
        "{error}"
    );
}

#[test]
fn a_rule_with_a_group_differs_from_unmatched_text_of_the_same_token() {
    let [old, new] = [&["a", "(?<x>b)"][..], &["a"]].map(|regexes| {
        let rules = regexes.iter().map(|regex| Rule::new(pattern(regex)));
        let mut rules = RuleSet::new(Unit::Chars, rules.collect());
        rules.unmatched = Some(TokenId::new(0));
        for rule in &mut rules.rules {
            rule.token = rules.unmatched;
        }
        Lexer::new(rules)
    });
    let Ok(Comparison::Differ(found)) = old.compare(&new) else {
        panic!("they differ");
    };
    assert_eq!(found.pieces[0][0].groups, [("x".to_owned(), 0..1)]);
}
