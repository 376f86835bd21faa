//! Shortens a finished term: undoes factoring that saved nothing, and counts repeated groups.
//!
//! One pass rewrites each distinct subterm once, children first, and keeps its language.
//! `(tru|fals)e` becomes `false|true`, and `abcabcabc` becomes `(abc){3}`.

use std::collections::HashMap;

use super::count::Count;
use super::sequence::REWRITE_DEPTH;
use super::terms::{Term, TermId, Terms};
use crate::support::sort::sort_by_key;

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
                        terms.cost(new) < terms.cost(old)
                    });
                    self.repeat(body, count, 0)
                }
            };
            shortened.insert(id, new);
        }
        shortened[&root]
    }

    /// Writes each `(x,)*x` as `x(,x)*`, and sorts branches as in a dictionary. This comes last,
    /// since `sequence` and `choice` may undo both.
    pub(super) fn arrange(&mut self, root: TermId) -> TermId {
        let mut arranged = HashMap::new();
        for id in self.subterms(root) {
            let mut children: Vec<TermId> = self.children(id).iter().map(|c| arranged[c]).collect();
            let new = match *self.get(id) {
                Term::Empty | Term::Letters(_) => id,
                Term::Concat(_) => {
                    for at in 0..children.len() {
                        let width = self.rotation(&children, at);
                        if width > 0 {
                            let (body, count) = self.counted(children[at]);
                            let mut body = self.items(body);
                            body.rotate_left(width);
                            let body = self.concat(body);
                            children[at] = self.intern(Term::Repeat(body, count));
                            children[at..=at + width].rotate_left(1);
                        }
                    }
                    self.concat(children)
                }
                Term::Alternate(_) => {
                    sort_by_key(&mut children, |&branch| {
                        let items = self.items(branch).into_iter();
                        items.map(|item| self.facts(item).rank).collect::<Vec<_>>()
                    });
                    self.intern(Term::Alternate(children))
                }
                Term::Repeat(_, count) => self.intern(Term::Repeat(children[0], count)),
            };
            arranged.insert(id, new);
        }
        arranged[&root]
    }

    /// Distributes concatenation over alternation in each branch that costs no more for it.
    pub(super) fn distribute(&mut self, id: TermId) -> TermId {
        self.distribute_if(id, |terms, old, new| terms.cost(new) <= terms.cost(old))
    }

    fn distribute_if(&mut self, id: TermId, better: fn(&Self, TermId, TermId) -> bool) -> TermId {
        let mut branches = self.branches(id);
        for branch in &mut branches {
            let (items, depth) = (self.items(*branch), self.facts(*branch).depth);
            for (at, &item) in items.iter().enumerate() {
                let options = self.branches(item);
                let cannot_shorten = depth <= DEEP && self.length(*branch) - self.length(item) > 12;
                if items.len() < 2 || options.len() < 2 || cannot_shorten {
                    continue;
                }
                let distributed: Vec<TermId> = (options.into_iter())
                    .map(|option| [&items[..at], &[option], &items[at + 1..]].concat())
                    .map(|items| self.sequence(&items, REWRITE_DEPTH))
                    .collect();
                let distributed = self.alternate(&distributed);
                let flatter = depth > DEEP && self.facts(distributed).depth < depth;
                // Around a loop, `(x+)?:` reads better than `x+:|:`.
                let optional_loop = self.has_loop(item) && self.facts(item).nullable;
                if flatter || (!optional_loop && better(self, *branch, distributed)) {
                    *branch = distributed;
                }
            }
        }
        let distributed = self.alternate(&branches);
        match self.facts(id).depth > DEEP || self.cost(distributed) <= self.cost(id) {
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
