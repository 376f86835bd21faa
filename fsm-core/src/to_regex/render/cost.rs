//! What a reader pays for a term, in characters. The search keeps the candidate that costs least.
//!
//! The cost is about the length, but a class is read as one unit, and so is the second `x` of the
//! list `x(,x)*`. A reader pays extra for a repeat inside a repeat, for a word that a group splits,
//! and for a *guess*: a place where the next character does not decide which symbol reads it. A
//! regex with no guess is deterministic in the sense of Brüggemann-Klein and Wood (1998).
//!
//! `([a-z][0-9]*)*` is shorter than `([a-z][a-z0-9]*)?`, but nests a repeat, and so costs more.

use super::count::Count;
use super::terms::{Term, TermId, Terms, layout};
use crate::CharSet;

const GUESS: usize = 6;
/// A guess between branches of bounded length, which a reader sees at a glance.
const OVERLAP: usize = 2;
const NESTED_STAR: usize = 8;
const NESTED_PLUS: usize = 5;
const SPLIT_WORD: usize = 6;
const GROUP: usize = 3;
/// The second `x` of `x(,x)*`.
const SEEN_BEFORE: usize = 1;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub(super) total: usize,
    /// What its unbounded repeats add to a repeat around it.
    nesting: usize,
    /// The letters that can start a match, each as a bit. Letters 128 apart share a bit.
    first: u128,
    /// The letters that can extend a match to a longer one.
    follow: u128,
    /// Whether every match starts with a letter of a word, and whether every match ends with one.
    word: [bool; 2],
}

impl Cost {
    /// The cost of a symbol that takes `length` characters to write.
    pub(super) fn symbol(letters: &CharSet, members: &CharSet, length: usize) -> Cost {
        let in_word = members.len() <= 3 && members.chars().all(char::is_alphabetic);
        Cost {
            total: length.min(3 + length / 4),
            first: (letters.chars()).fold(0, |bits, c| bits | 1 << (c as u32 % 128)),
            word: [in_word; 2],
            ..Cost::default()
        }
    }

    fn add(&mut self, amount: usize) {
        self.total = self.total.saturating_add(amount);
    }
}

impl Terms<'_> {
    pub(super) fn cost(&self, id: TermId) -> usize {
        // Lists of lists are not free: each level doubles the length.
        self.facts(id).cost.total.max(self.length(id) / 6)
    }

    /// Its cost as an item of a sequence.
    pub(super) fn item_cost(&self, id: TermId) -> usize {
        let grouped = matches!(self.get(id), Term::Alternate(_));
        self.cost(id).saturating_add(GROUP * usize::from(grouped))
    }

    pub(super) fn concat_cost(&self, items: &[TermId]) -> Cost {
        let mut cost = Cost::default();
        let (mut nullable, mut saved) = (true, 0);
        for (at, &item) in items.iter().enumerate() {
            let facts = self.facts(item);
            let next = facts.cost;
            cost.add(self.item_cost(item));
            // `(x,)*x` is printed as `x(,x)*`, which needs no guess.
            if cost.follow & next.first != 0 && (at == 0 || self.rotation(items, at - 1) == 0) {
                cost.add(GUESS);
            }
            if at > 0 && self.splits_word(items[at - 1], item) {
                cost.add(SPLIT_WORD);
            }
            saved = self.list_saving(items, at).saturating_add(saved);
            cost.nesting = cost.nesting.saturating_add(next.nesting);
            cost.first |= if nullable { next.first } else { 0 };
            cost.follow = next.follow | if facts.nullable { cost.follow } else { 0 };
            cost.word = [if at == 0 { next } else { cost }.word[0], next.word[1]];
            nullable &= facts.nullable;
        }
        cost.total -= saved.min(cost.total);
        cost
    }

    pub(super) fn alternate_cost(&self, branches: &[TermId]) -> Cost {
        let mut cost = self.facts(branches[0]).cost;
        for &branch in &branches[1..] {
            let next = self.facts(branch).cost;
            cost.add(next.total.saturating_add(1));
            if cost.first & next.first != 0 && !next.word[0] {
                cost.add([OVERLAP, GUESS][usize::from(cost.nesting > 0 || next.nesting > 0)]);
            }
            cost.nesting = cost.nesting.saturating_add(next.nesting);
            cost.first |= next.first;
            cost.follow |= next.follow;
            cost.word = [cost.word[0] && next.word[0], cost.word[1] && next.word[1]];
        }
        cost
    }

    pub(super) fn repeat_cost(&self, body: TermId, count: Count) -> Cost {
        let mut cost = self.facts(body).cost;
        let layout = layout(self, body, count);
        if let Some(rest) = layout.rest {
            let bare = matches!(self.get(body), Term::Letters(_));
            cost.add(rest.operator().len() + if bare { 0 } else { GROUP });
        } else {
            cost.total = 0;
        }
        cost.add(self.item_cost(body).saturating_mul(layout.copies as usize));
        if count.max != Some(1) && cost.follow & cost.first != 0 {
            cost.add(GUESS);
        }
        if count.max != Some(count.min) {
            cost.follow |= cost.first;
        }
        if count.max.is_none() {
            cost.add(cost.nesting);
            let own = [NESTED_PLUS, NESTED_STAR][usize::from(count.min == 0)];
            cost.nesting = cost.nesting.saturating_add(own);
            cost.word = [false; 2];
        }
        cost
    }

    pub(super) fn has_loop(&self, id: TermId) -> bool {
        self.facts(id).cost.nesting > 0
    }

    /// Whether a group joins the letters beside it to make words, as in `(fals|tru)e`.
    fn splits_word(&self, left: TermId, right: TermId) -> bool {
        let is_group = |id| !matches!(self.get(self.counted(id).0), Term::Letters(_));
        self.facts(left).cost.word[1]
            && self.facts(right).cost.word[0]
            && !(self.has_loop(left) || self.has_loop(right))
            && (is_group(left) || is_group(right))
    }

    /// The items of the group that `id` repeats, if it repeats a sequence.
    fn repeated_items(&self, id: TermId) -> &[TermId] {
        match *self.get(id) {
            Term::Repeat(body, _) if matches!(self.get(body), Term::Concat(_)) => {
                self.children(body)
            }
            _ => &[],
        }
    }

    /// If the items from `at` on start with `(xy)*x`, the number of items in `x`.
    pub(super) fn rotation(&self, items: &[TermId], at: usize) -> usize {
        let body = self.repeated_items(items[at]);
        let mut width = 0;
        while width + 1 < body.len() && items.get(at + 1 + width) == Some(&body[width]) {
            width += 1;
        }
        width
    }

    /// What a reader saves if the item at `at` is the repeat of `x(,x)*` or `(x,)*x`.
    fn list_saving(&self, items: &[TermId], at: usize) -> usize {
        let body = self.repeated_items(items[at]);
        let (mut element, mut separator) = body.split_at(self.rotation(items, at));
        for from in (1..body.len()).rev() {
            if items[..at].ends_with(&body[from..]) {
                (separator, element) = body.split_at(from);
            }
        }
        let nullable = |&id: &TermId| self.facts(id).nullable;
        let has_several_loops = |&id: &TermId| self.facts(id).cost.nesting > NESTED_STAR;
        if element.first().is_none_or(nullable)
            || element.iter().any(has_several_loops)
            || separator.iter().all(nullable)
        {
            return 0;
        }
        let (body, count) = self.counted(items[at]);
        let (mut saved, mut most) = (0_usize, self.cost(body));
        for &id in separator {
            most = most.saturating_sub(self.item_cost(id));
        }
        for &id in element {
            saved = saved.saturating_add(self.item_cost(id));
        }
        // An element that holds a list has had a saving of its own.
        saved = saved.min(most);
        for &id in element.iter().filter(|_| count.max.is_none()) {
            saved = saved.saturating_add(self.facts(id).cost.nesting);
        }
        saved.saturating_sub(SEEN_BEFORE)
    }
}
