//! Chooses the keywords that are looked up in a hash table when another rule, their host, has matched.
//!
//! A literal can be hashed if it wins wherever it matches, and the host is the only rule that ever
//! comes second. If the host always does, the literal also leaves the automaton, which then accepts
//! the same texts and gives the host where the literal was. Otherwise it is in both places: a
//! caseless `select` also matches "ſelect", which `[a-zA-Z]+` does not.

use std::collections::{HashMap, HashSet};

use fsm_scan::tables::keywords::{Case, Key, LONGEST_KEYWORD, WIDE_LETTERS};

use crate::pattern::Node;
use crate::{CharSet, MatchDfa, Rule, RuleId, RuleSet};

/// Where a lexer keeps the keywords that an identifier rule also matches. Tokens are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keywords {
    /// Where they are found quickest, which is [`Keywords::Hash`].
    #[default]
    Auto,
    /// In the automaton's table.
    Table,
    /// In a perfect hash table, which is consulted after the identifier rule matches.
    Hash,
}

/// The keywords of one host.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hashed {
    pub(crate) host: Option<RuleId>,
    /// How those that ignore case do so.
    pub(crate) case: Case,
    pub(crate) keywords: Vec<Keyword>,
}

#[derive(Clone, Debug)]
pub(crate) struct Keyword {
    pub(crate) rule: RuleId,
    /// In lower case, if case is ignored.
    pub(crate) text: Vec<u8>,
    pub(crate) case: Case,
    pub(crate) leaves_automaton: bool,
}

const CASES: [Case; 3] = [Case::Exact, Case::Ascii, Case::Unicode];

/// The text of a rule that is one short ASCII word, and which of [`CASES`] fit it.
fn literal(rule: &Rule) -> Option<(Vec<u8>, [bool; 3])> {
    let plain = rule.and.is_empty()
        && rule.except.is_empty()
        && rule.followed_by.is_none()
        && rule.not_followed_by.is_none()
        && rule.look_ahead.is_always();
    if !plain || !gives_token(rule) {
        return None;
    }
    let (mut text, mut fits) = (Vec::new(), [true; 3]);
    for node in rule.pattern.nodes() {
        let set = match node {
            Node::Char(set) | Node::Byte(set) if text.len() < LONGEST_KEYWORD => set,
            Node::Concat(_) => continue,
            _ => return None,
        };
        let mut firsts = set.ranges().iter().map(|range| range.0);
        let c = firsts.rfind(char::is_ascii)?;
        let folded = CharSet::from_iter([c.to_ascii_uppercase(), c.to_ascii_lowercase()]);
        let wide = WIDE_LETTERS.iter().find(|wide| char::from(wide.1) == c);
        let with_wide = wide.map(|wide| folded.union(&CharSet::single(wide.0)));
        fits[Case::Exact as usize] &= set.ranges() == [(c, c)];
        fits[Case::Ascii as usize] &= *set == folded;
        fits[Case::Unicode as usize] &= set == with_wide.as_ref().unwrap_or(&folded);
        text.push(c as u8);
    }
    (!text.is_empty() && fits.contains(&true)).then_some((text, fits))
}

fn gives_token(rule: &Rule) -> bool {
    !rule.skip && rule.mode_change.is_none() && rule.nested.is_none() && rule.closer.is_none()
}

/// The rule that would win in the states where a literal matches, if the literal were removed.
#[derive(Clone, Copy, Default)]
struct RunnerUp {
    host: Option<RuleId>,
    is_sometimes_absent: bool,
}

impl MatchDfa {
    /// The largest set of keywords with one host, and at most one way of ignoring case.
    pub(crate) fn hashable_keywords(&self, rules: &RuleSet) -> Hashed {
        let mut literals: Vec<_> = rules.rules.iter().map(literal).collect();
        let mut runners_up = vec![RunnerUp::default(); literals.len()];
        for matched in self.cases().iter().flatten() {
            let winner = rules.leaders(matched).next();
            let others = matched.iter().copied().filter(|&rule| Some(rule) != winner);
            let others: Vec<RuleId> = others.collect();
            others.iter().for_each(|rule| literals[rule.index()] = None);
            let Some(winner) = winner else { continue };
            let known = &mut runners_up[winner.index()];
            match rules.leaders(&others).next() {
                None => known.is_sometimes_absent = true,
                Some(host) if *known.host.get_or_insert(host) == host => {}
                Some(_) => literals[winner.index()] = None,
            }
        }

        let mut groups: HashMap<(RuleId, Case), Vec<Keyword>> = HashMap::new();
        for (index, (literal, runner_up)) in literals.into_iter().zip(runners_up).enumerate() {
            let (Some((text, fits)), Some(host)) = (literal, runner_up.host) else {
                continue;
            };
            let (rule, hosting) = (&rules.rules[index], &rules.rules[host.index()]);
            // Where the host applies and the keyword does not, the look-up would still find it.
            let applies_too = hosting.modes.iter().all(|mode| rule.modes.contains(mode))
                && (rule.after.is_always() || rule.after == hosting.after);
            if !gives_token(hosting) || !applies_too {
                continue;
            }
            for group in CASES {
                let case = [Case::Exact, group]
                    .into_iter()
                    .find(|&case| fits[case as usize]);
                groups
                    .entry((host, group))
                    .or_default()
                    .extend(case.map(|case| Keyword {
                        rule: RuleId::new(index),
                        text: text.clone(),
                        case,
                        leaves_automaton: !runner_up.is_sometimes_absent,
                    }));
            }
        }
        for ((_, case), keywords) in &mut groups {
            // Of keywords that hash alike, such as `self` and `Self` beside a caseless one, one is hashed.
            let mut keys = HashSet::new();
            keywords.retain(|keyword| keys.insert(Key::of(&keyword.text).hashed(*case)));
        }
        let best = groups
            .into_iter()
            .min_by_key(|(group, keywords)| (!keywords.len(), *group));
        best.map_or_else(Hashed::default, |((host, case), keywords)| Hashed {
            host: Some(host),
            case,
            keywords,
        })
    }
}
