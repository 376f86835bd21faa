//! Builds sequences and repeats, joining what repeats: `aa*` is `a+`, and `a(ba)*b` is `(ab)+`.
//!
//! Every rewrite keeps the language. `depth_left` bounds how deeply these rewrites and those of
//! `choice` call each other.

use super::count::Count;
use super::terms::{EMPTY, Term, TermId, Terms};

pub(super) const REWRITE_DEPTH: u32 = 12;

impl Terms<'_> {
    pub(super) fn sequence(&mut self, parts: &[TermId], depth_left: u32) -> TermId {
        let mut ahead = Vec::new();
        for &part in parts.iter().rev() {
            ahead.extend(self.items(part).into_iter().rev());
        }
        self.work += ahead.len();
        // Runs are joined first, so that a group's repeat meets whole items on either side.
        let mut done: Vec<TermId> = Vec::new();
        for item in ahead.drain(..).rev() {
            self.push(&mut done, item, depth_left);
        }
        ahead.extend(done.drain(..).rev());
        while let Some(item) = ahead.pop() {
            match self.roll(&mut done, item, &mut ahead, depth_left) {
                Some(rolled) => ahead.push(rolled),
                None => self.push(&mut done, item, depth_left),
            }
        }
        self.concat(done)
    }

    /// The sequence of exactly these items.
    pub(super) fn concat(&mut self, items: Vec<TermId>) -> TermId {
        match items[..] {
            [] => EMPTY,
            [item] => item,
            _ => self.intern(Term::Concat(items)),
        }
    }

    fn push(&mut self, done: &mut Vec<TermId>, mut item: TermId, depth_left: u32) {
        while let Some(joined) = done
            .last()
            .and_then(|&last| self.join(last, item, depth_left))
        {
            done.pop();
            item = joined;
        }
        done.push(item);
    }

    /// Joins two adjacent items into one, if a rewrite applies.
    fn join(&mut self, left: TermId, right: TermId, depth_left: u32) -> Option<TermId> {
        let ((a, m), (b, n)) = (self.counted(left), self.counted(right));
        if a == b {
            return Some(self.repeat(a, m.plus(n)?, 0));
        }
        for (kept, body, count, other) in [(left, a, m, right), (right, b, n, left)] {
            if body == other {
                return Some(self.repeat(body, count.plus(Count::ONE)?, 0));
            }
            let optional = count.max.is_none() && self.facts(other).nullable;
            if optional && self.within_star(other, body, 3) {
                return Some(kept);
            }
        }
        if m != Count::STAR || n != Count::STAR || depth_left == 0 {
            return None;
        }
        // x*(yx*)* and (x*y)*x* are both (x|y)*.
        let (x, y) = match (self.items(a).split_first(), self.items(b).split_last()) {
            (_, Some((&last, y))) if last == left => (a, y.to_vec()),
            (Some((&first, y)), _) if first == right => (b, y.to_vec()),
            _ => return None,
        };
        let y = self.concat(y);
        let either = self.choice(&[x, y], depth_left - 1);
        Some(self.repeat(either, Count::STAR, depth_left - 1))
    }

    /// Takes one more round of a repeated group from its neighbours: `u(vu)*v` is `(uv)+`.
    fn roll(
        &mut self,
        done: &mut Vec<TermId>,
        item: TermId,
        ahead: &mut Vec<TermId>,
        depth_left: u32,
    ) -> Option<TermId> {
        let &Term::Repeat(body, count) = self.get(item) else {
            return None;
        };
        let Term::Concat(items) = self.get(body) else {
            return None;
        };
        let count = count.plus(Count::ONE)?;
        let (v, u) = (0..=items.len())
            .map(|at| items.split_at(at))
            .find(|(v, u)| done.ends_with(u) && ahead.iter().rev().take(v.len()).eq(*v))?;
        done.truncate(done.len() - u.len());
        ahead.truncate(ahead.len() - v.len());
        let turned = [u, v].concat();
        let body = match depth_left {
            0 => self.concat(turned),
            _ => self.sequence(&turned, depth_left - 1),
        };
        Some(self.repeat(body, count, 0))
    }

    pub(super) fn repeat(&mut self, mut body: TermId, mut count: Count, depth_left: u32) -> TermId {
        if self.facts(body).nullable {
            if count == Count::OPTIONAL {
                return body;
            }
            count.min = if count == Count::ONE { 1 } else { 0 };
        }
        if count == Count::STAR && depth_left > 0 {
            body = self.under_star(body, depth_left - 1);
        }
        if body == EMPTY || count.max == Some(0) {
            return EMPTY;
        }
        let (inner, times) = self.counted(body);
        if let Some(product) = times.times(count) {
            (body, count) = (inner, product);
        }
        match count {
            Count::ONE => body,
            _ => self.intern(Term::Repeat(body, count)),
        }
    }

    /// A simpler term with the same star: `(a+|b?c*)*` is `[abc]*`.
    fn under_star(&mut self, body: TermId, depth_left: u32) -> TermId {
        let (mut pending, mut branches) = (vec![body], Vec::new());
        let mut seen = std::collections::HashSet::new();
        while let Some(id) = pending.pop() {
            match self.get(id) {
                _ if !seen.insert(id) => {}
                Term::Empty => {}
                Term::Alternate(parts) => pending.extend(parts),
                Term::Concat(parts) if self.facts(id).nullable => pending.extend(parts),
                &Term::Repeat(inner, count) if count.min <= 1 => pending.push(inner),
                _ => branches.push(id),
            }
        }
        match branches[..] {
            [] => EMPTY,
            _ => self.choice(&branches, depth_left),
        }
    }

    /// Whether the structure of the terms shows that `body*` matches every text that `id` does.
    pub(super) fn within_star(&self, id: TermId, body: TermId, depth_left: u32) -> bool {
        match self.get(id) {
            _ if self.covers(body, id, depth_left.min(1)) => true,
            Term::Letters(_) => false,
            _ if depth_left == 0 => false,
            _ => (self.children(id).iter())
                .all(|&child| self.within_star(child, body, depth_left - 1)),
        }
    }
}
