//! Random rules as plain data, which the compiler and the oracle each read for themselves.

use fsm_core::{CharSet, Compiled, Pattern, Rule, RuleSet, Syntax, Unit, compile};
use regex_automata::util::syntax;

use crate::generate::{Generated, Grammar};
use crate::random::Random;

#[derive(Clone, Debug)]
pub struct Spec {
    pub pattern: Generated,
    pub unicode: bool,
    pub ignore_case: bool,
    /// The oracle takes it for `(?i)`, so the patterns and the text must be ASCII.
    pub ignore_ascii_case: bool,
    pub priority: usize,
    pub skip: bool,
    pub and: Option<String>,
    pub except: Option<String>,
    pub followed_by: Option<&'static [char]>,
    pub not_followed_by: Option<&'static [char]>,
}

impl Spec {
    /// A rule with no option.
    pub fn new(pattern: Generated, unicode: bool) -> Self {
        Spec {
            pattern,
            unicode,
            ignore_case: false,
            ignore_ascii_case: false,
            priority: 0,
            skip: false,
            and: None,
            except: None,
            followed_by: None,
            not_followed_by: None,
        }
    }

    /// How the regex crate is to read this rule's patterns.
    pub fn syntax(&self) -> syntax::Config {
        syntax::Config::new()
            .utf8(false)
            .unicode(self.unicode)
            .case_insensitive(self.ignore_case || self.ignore_ascii_case)
    }

    /// Whether a match passes the tests of the next character, before this text.
    pub fn may_precede(&self, rest: &[u8]) -> bool {
        let next_is = |set: &[char]| String::from_utf8_lossy(rest).starts_with(set);
        self.followed_by.is_none_or(next_is) && !self.not_followed_by.is_some_and(next_is)
    }

    pub fn can_be_empty(&self) -> bool {
        let hir = syntax::parse_with(&self.pattern.text, &self.syntax()).unwrap();
        // There is no least length where some part is an empty class.
        hir.properties().minimum_len().unwrap_or(0) == 0
    }

    pub fn rule(&self) -> Rule {
        let syntax = Syntax::default()
            .unicode(self.unicode)
            .ignore_case(self.ignore_case)
            .ignore_ascii_case(self.ignore_ascii_case);
        let parse = |text: &String| Pattern::regex(text, syntax).unwrap();
        let mut rule = Rule::new(parse(&self.pattern.text));
        rule.priority = self.priority;
        rule.skip = self.skip;
        rule.and.extend(self.and.as_ref().map(parse));
        rule.except.extend(self.except.as_ref().map(parse));
        rule.followed_by = self.followed_by.map(char_set);
        rule.not_followed_by = self.not_followed_by.map(char_set);
        rule
    }
}

fn char_set(members: &[char]) -> CharSet {
    CharSet::from_ranges(members.iter().map(|&c| (c, c)))
}

/// One to four rules, none of which matches the empty string. No two have one priority.
pub fn random_rules(grammar: &Grammar, random: &mut Random) -> Vec<Spec> {
    let mut priorities: Vec<usize> = (1..=random.within(1..=4)).collect();
    let mut specs = Vec::new();
    while !priorities.is_empty() {
        let depth = random.within(1..=3);
        let mut spec = Spec::new(grammar.pattern(random, depth), grammar.unicode);
        spec.ignore_case = grammar.flags.contains(&"i") && random.one_in(4);
        if !spec.can_be_empty() {
            spec.priority = priorities.swap_remove(random.below(priorities.len()));
            specs.push(spec);
        }
    }
    specs
}

pub fn build(unit: Unit, specs: &[Spec]) -> Compiled {
    let rules = RuleSet::new(unit, specs.iter().map(Spec::rule).collect());
    compile(&rules).unwrap_or_else(|error| panic!("{error:?} for {specs:#?}"))
}
