//! Chooses the keywords that can leave the automaton without changing a token, and lays them out.
//!
//! A literal can leave if, wherever it matches, it wins and one and the same rule comes second. The
//! automaton without it then accepts the same texts, and gives that rule where the literal was.

use std::collections::BTreeMap;

use crate::pattern::Node;
use crate::tables::keywords::{LONGEST_KEYWORD, WIDE_LETTERS, case, hash, key, padded};
use crate::{CharSet, MatchDfa, Rule, RuleId, RuleSet};

/// Where a lexer keeps the keywords that an identifier rule also matches. Tokens are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keywords {
    /// In the table while that is small, else hashed.
    #[default]
    Auto,
    /// In the automaton's table.
    Table,
    /// In a perfect hash table, which is consulted after the identifier rule matches.
    Hash,
}

/// The keywords that leave, as the sections of the tables hold them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hashed {
    pub(crate) host: usize,
    pub(crate) case: usize,
    pub(crate) seed: usize,
    pub(crate) lengths: Vec<u32>,
    pub(crate) displacements: Vec<u32>,
    pub(crate) keys: Vec<u32>,
    pub(crate) rules: Vec<u32>,
}

/// The text of a rule that is one short ASCII word, and the ways of folding case that fit it.
fn literal(rule: &Rule) -> Option<(Vec<u8>, [bool; 3])> {
    let plain = rule.and.is_empty()
        && rule.except.is_empty()
        && rule.followed_by.is_none()
        && rule.not_followed_by.is_none();
    let (mut text, mut fits) = (Vec::new(), [true; 3]);
    for node in rule
        .pattern
        .nodes()
        .iter()
        .filter(|_| plain && gives_token(rule))
    {
        let set = match node {
            Node::Char(set) | Node::Byte(set) if text.len() < LONGEST_KEYWORD => set,
            Node::Concat(_) => continue,
            _ => return None,
        };
        let c = set
            .ranges()
            .iter()
            .map(|range| range.0)
            .rfind(char::is_ascii)?;
        let folded = CharSet::from_iter([c.to_ascii_uppercase(), c.to_ascii_lowercase()]);
        let wide = WIDE_LETTERS.iter().find(|wide| char::from(wide.1) == c);
        fits[case::EXACT] &= set.ranges() == [(c, c)];
        fits[case::ASCII] &= *set == folded;
        fits[case::UNICODE] &= *set
            == wide.map_or(folded.clone(), |wide| {
                folded.union(&CharSet::single(wide.0))
            });
        text.push(c as u8);
    }
    (!text.is_empty() && fits.contains(&true)).then_some((text, fits))
}

fn gives_token(rule: &Rule) -> bool {
    !rule.skip && rule.mode_change.is_none() && rule.nested.is_none()
}

impl MatchDfa {
    /// The largest set of keywords with one host and one way of folding case, if there is any.
    pub(crate) fn hashable_keywords(&self, rules: &RuleSet) -> Option<Hashed> {
        let mut literals: Vec<_> = rules.rules.iter().map(literal).collect();
        let mut hosts = vec![None; literals.len()];
        let is_literal: Vec<bool> = literals.iter().map(Option::is_some).collect();
        for matched in self.matches.iter().flatten() {
            let winner = rules.leaders(matched).next();
            let others: Vec<RuleId> = matched
                .iter()
                .copied()
                .filter(|&rule| Some(rule) != winner)
                .collect();
            let host = rules
                .leaders(&others)
                .next()
                .filter(|_| others.iter().all(|rule| !is_literal[rule.index()]));
            for &rule in matched {
                let same_host = hosts[rule.index()]
                    .replace(host)
                    .is_none_or(|earlier| earlier == host);
                if Some(rule) != winner || !same_host {
                    literals[rule.index()] = None;
                }
            }
        }

        let mut groups: BTreeMap<_, Vec<(u128, u32)>> = BTreeMap::new();
        for (index, (literal, host)) in literals.into_iter().zip(hosts).enumerate() {
            let (Some((text, fits)), Some(Some(host))) = (literal, host) else {
                continue;
            };
            let (rule, hosting) = (&rules.rules[index], &rules.rules[host.index()]);
            // Where the host applies and the keyword does not, the look-up would still find it.
            if gives_token(hosting) && hosting.modes.iter().all(|mode| rule.modes.contains(mode)) {
                let entry = (key(padded(&text), text.len()), index as u32);
                for case in (0..fits.len()).filter(|&case| fits[case]) {
                    groups.entry((host, case)).or_default().push(entry);
                }
            }
        }
        let ((host, case), entries) = groups
            .into_iter()
            .rev()
            .max_by_key(|(_, entries)| entries.len())?;
        Some(lay_out(host, case, &entries))
    }
}

fn lay_out(host: RuleId, case: usize, entries: &[(u128, u32)]) -> Hashed {
    // phf's type for the three numbers can only be had from its own hash.
    let blank = || phf_shared::hash(&0_u8, &0);
    let layout = phf_generator::generate_hash_with_hash_fn(entries, |&(key, _), &seed| {
        let mut hashes = blank();
        [hashes.g, hashes.f1, hashes.f2] = hash(key, seed as u32 as usize);
        hashes
    });
    let mut lengths = vec![0; 128];
    for (key, _) in entries {
        let first = *key as u8;
        lengths[usize::from(first)] |= 1 << (key >> 120);
        if case != case::EXACT {
            lengths[usize::from(first.to_ascii_uppercase())] |= 1 << (key >> 120);
        }
    }
    let slots = || layout.map.iter().map(|&entry| entries[entry]);
    Hashed {
        host: host.index(),
        case,
        seed: layout.key as u32 as usize,
        lengths,
        displacements: layout.disps.iter().flat_map(|&(d1, d2)| [d1, d2]).collect(),
        keys: slots()
            .flat_map(|(key, _)| key.to_le_bytes().map(u32::from))
            .collect(),
        rules: slots().map(|(_, rule)| rule).collect(),
    }
}
