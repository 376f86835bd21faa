//! Shortens a finished term: undoes factoring that saved nothing, and counts repeated groups.
//!
//! One pass rewrites each distinct subterm once, children first, and keeps its language.
//! `(tru|fals)e` becomes `false|true`, and `abcabcabc` becomes `(abc){3}`.

use std::collections::HashMap;

use super::count::Count;
use super::sequence::REWRITE_DEPTH;
use super::terms::{Term, TermId, Terms};

/// The most items in a group that is counted.
const LONGEST_GROUP: usize = 24;

/// Past this depth, a longer but flatter term is the better one.
const DEEP: usize = 200;

impl Terms<'_> {
    pub(super) fn shorten(&mut self, root: TermId) -> TermId {
        let mut shortened = HashMap::new();
        for id in self.subterms(root) {
            let children: Vec<TermId> = self.children(id).iter().map(|c| shortened[c]).collect();
            let new = match *self.get(id) {
                Term::Empty | Term::Letters(_) => id,
                Term::Concat(_) => {
                    let sequence = self.sequence(&children, REWRITE_DEPTH);
                    self.count_groups(sequence)
                }
                Term::Alternate(_) => {
                    let choice = self.alternate(&children);
                    self.distribute(choice)
                }
                Term::Repeat(_, count) => {
                    let body = self.distribute_if(children[0], |terms, old, new| {
                        terms.length(new) < terms.length(old)
                    });
                    self.repeat(body, count, 0)
                }
            };
            shortened.insert(id, new);
        }
        shortened[&root]
    }

    /// Distributes concatenation over alternation in each branch that does not grow by it.
    pub(super) fn distribute(&mut self, id: TermId) -> TermId {
        self.distribute_if(id, |terms, old, new| terms.length(new) <= terms.length(old))
    }

    fn distribute_if(&mut self, id: TermId, better: fn(&Self, TermId, TermId) -> bool) -> TermId {
        let mut branches = self.branches(id);
        for branch in &mut branches {
            let (items, depth) = (self.items(*branch), self.facts(*branch).depth);
            for (at, &item) in items.iter().enumerate() {
                let options = self.branches(item);
                let cannot_shorten = depth <= DEEP && self.length(*branch) - self.length(item) > 8;
                if items.len() < 2 || options.len() < 2 || cannot_shorten {
                    continue;
                }
                let distributed: Vec<TermId> = (options.into_iter())
                    .map(|option| [&items[..at], &[option], &items[at + 1..]].concat())
                    .map(|items| self.sequence(&items, REWRITE_DEPTH))
                    .collect();
                let distributed = self.alternate(&distributed);
                let flatter = depth > DEEP && self.facts(distributed).depth < depth;
                if flatter || better(self, *branch, distributed) {
                    *branch = distributed;
                }
            }
        }
        let distributed = self.alternate(&branches);
        match self.facts(id).depth > DEEP || self.length(distributed) <= self.length(id) {
            true => distributed,
            false => id,
        }
    }

    /// `abcabcabc` as `(abc){3}`, wherever that is shorter.
    fn count_groups(&mut self, id: TermId) -> TermId {
        let items = self.items(id);
        let (mut rest, mut done) = (&items[..], Vec::new());
        while !rest.is_empty() {
            let mut best = (0, 1, rest[0]);
            for width in 2..=LONGEST_GROUP.min(rest.len() / 2) {
                let group = &rest[..width];
                let times = rest.chunks(width).take_while(|&next| next == group).count();
                if times > 1 {
                    let body = self.concat(group.to_vec());
                    let counted = self.repeat(body, Count::exactly(times as u32), 0);
                    let plain = self.length(body).saturating_mul(times);
                    let saved = plain.saturating_sub(self.length(counted));
                    if saved > best.0 {
                        best = (saved, width * times, counted);
                    }
                }
            }
            done.push(best.2);
            rest = &rest[best.1..];
        }
        self.concat(done)
    }
}
