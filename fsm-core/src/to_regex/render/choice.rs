//! Builds alternations: joins classes and counts, drops a branch that another contains, and
//! factors common prefixes and suffixes. Every rewrite keeps the language: `xay|xby` is `x[ab]y`.

use super::count::Count;
use super::terms::{EMPTY, Term, TermId, Terms};
use crate::support::sort::sort_by_key;

impl Terms<'_> {
    /// The union of one or more terms.
    pub(super) fn choice(&mut self, options: &[TermId], depth_left: u32) -> TermId {
        let mut kept: Vec<TermId> = Vec::new();
        let mut optional = false;
        for (index, &option) in options.iter().enumerate() {
            for mut branch in self.branches(option) {
                if branch == EMPTY {
                    optional = true;
                    continue;
                }
                // The branches of the first option were already compared with each other.
                while let Some((at, merged)) = (index > 0)
                    .then(|| self.partner(&kept, branch, depth_left))
                    .flatten()
                {
                    kept.remove(at);
                    branch = merged;
                }
                kept.push(branch);
            }
        }
        if optional {
            kept.push(EMPTY);
        }
        self.alternate(&kept)
    }

    /// The term as a choice, in which [`EMPTY`] stands for `?`.
    pub(super) fn branches(&self, id: TermId) -> Vec<TermId> {
        let (body, empty) = match *self.get(id) {
            Term::Repeat(body, Count::OPTIONAL) => (body, Some(EMPTY)),
            _ => (id, None),
        };
        match self.get(body) {
            Term::Alternate(branches) => branches.iter().copied().chain(empty).collect(),
            _ => [body].into_iter().chain(empty).collect(),
        }
    }

    /// The union of one or more terms, with classes joined and nothing factored.
    pub(super) fn alternate(&mut self, options: &[TermId]) -> TermId {
        let mut branches: Vec<TermId> = options.iter().flat_map(|&o| self.branches(o)).collect();
        self.work += branches.len();
        let (mut optional, mut class) = (false, None);
        branches.retain(|&branch| {
            match self.get(branch) {
                Term::Empty => optional = true,
                Term::Letters(set) => class = Some(set.union(class.as_ref().unwrap_or(set))),
                _ => return true,
            }
            false
        });
        branches.extend(class.map(|set| self.intern(Term::Letters(set))));
        if optional {
            // `x+|` is `x*`: a `+` absorbs the empty branch at no cost in length.
            let plus = |&branch: &TermId| self.counted(branch).1 == Count::PLUS;
            if let Some(at) = branches.iter().position(plus) {
                branches[at] = self.repeat(branches[at], Count::OPTIONAL, 0);
            }
        }
        sort_by_key(&mut branches, |&branch| (self.facts(branch).rank, branch));
        branches.dedup();
        let union = match branches[..] {
            [] => EMPTY,
            [branch] => branch,
            _ => self.intern(Term::Alternate(branches)),
        };
        match optional {
            true => self.repeat(union, Count::OPTIONAL, 0),
            false => union,
        }
    }

    /// The kept branch that merges best with a new one, and what they make.
    fn partner(
        &mut self,
        kept: &[TermId],
        new: TermId,
        depth_left: u32,
    ) -> Option<(usize, TermId)> {
        self.work += kept.len();
        let (body, count) = self.counted(new);
        for (at, &old) in kept.iter().enumerate() {
            let (old_body, old_count) = self.counted(old);
            let merged = match (self.get(old), self.get(new), old_count.or(count)) {
                (Term::Letters(_), Term::Letters(_), _) => self.alternate(&[old, new]),
                (_, _, Some(either)) if old_body == body => self.repeat(body, either, 0),
                _ if self.covers(old, new, 3) => old,
                _ if self.covers(new, old, 3) => new,
                _ => continue,
            };
            return Some((at, merged));
        }
        let depth_left = depth_left.checked_sub(1)?;
        let mut best = None;
        for (at, &old) in kept.iter().enumerate() {
            if let Some(merged) = self.factor(old, new, depth_left) {
                let growth = self.length(merged) as i128 - self.length(old) as i128;
                if best.is_none_or(|(least, _, _)| growth < least) {
                    best = Some((growth, at, merged));
                }
            }
        }
        best.map(|(_, at, merged)| (at, merged))
    }

    /// `xay|xby` as `x(a|b)y`, if there is an `x` or a `y`.
    fn factor(&mut self, a: TermId, b: TermId, depth_left: u32) -> Option<TermId> {
        let (mut a, mut b) = (self.items(a), self.items(b));
        let tail = self.take_common(&mut a, &mut b);
        a.reverse();
        b.reverse();
        let mut items = self.take_common(&mut a, &mut b);
        if items.is_empty() && tail.is_empty() {
            return None;
        }
        let middles = [a, b].map(|rest| self.concat(rest.into_iter().rev().collect()));
        items.push(self.choice(&middles, depth_left));
        items.extend(tail.into_iter().rev());
        Some(self.sequence(&items, depth_left))
    }

    /// Removes the common suffix of two sequences, and returns its items in reverse order.
    fn take_common(&mut self, a: &mut Vec<TermId>, b: &mut Vec<TermId>) -> Vec<TermId> {
        let mut common = Vec::new();
        while let (Some(&x), Some(&y)) = (a.last(), b.last()) {
            let ((body, m), (other, n)) = (self.counted(x), self.counted(y));
            if x != y && (body != other || m.max.is_some() || n.max.is_some()) {
                break;
            }
            let (shared, least) = if m.min < n.min { (x, m) } else { (y, n) };
            common.push(shared);
            for (side, count) in [(&mut *a, m), (&mut *b, n)] {
                side.pop();
                let rest = self.repeat(body, Count::exactly(count.min - least.min), 0);
                side.extend(self.items(rest));
            }
            if x != y {
                break;
            }
        }
        common
    }

    /// Whether the structure of the terms shows that `big` matches every text that `small` does.
    pub(super) fn covers(&self, big: TermId, small: TermId, depth_left: u32) -> bool {
        let covers = |big, small| self.covers(big, small, depth_left - 1);
        match (self.get(big), self.get(small)) {
            _ if big == small => true,
            (_, Term::Empty) => self.facts(big).nullable,
            (Term::Letters(big), Term::Letters(small)) => small.chars().all(|c| big.contains(c)),
            _ if depth_left == 0 => false,
            (_, Term::Alternate(branches)) => branches.iter().all(|&branch| covers(big, branch)),
            (Term::Alternate(branches), _) => branches.iter().any(|&branch| covers(branch, small)),
            (&Term::Repeat(body, count), _) => {
                let (inner, times) = self.counted(small);
                let enough = count.min == 0 || (count.min == 1 && !self.facts(small).nullable);
                (count.or(times) == Some(count) && covers(body, inner))
                    || (count.max.is_none()
                        && enough
                        && self.within_star(small, body, depth_left - 1))
            }
            (Term::Concat(items), _) => {
                let small = self.items(small);
                let mut rest = small.iter().peekable();
                let mut fits = |&item: &TermId| {
                    rest.next_if(|&&next| covers(item, next)).is_some() || self.facts(item).nullable
                };
                items.iter().all(&mut fits) && rest.next().is_none()
            }
            _ => false,
        }
    }
}
