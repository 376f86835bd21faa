//! Hopcroft and Ullman's table: marks the distinguishable pairs in a single pass.
//!
//! A pair that cannot be marked yet is put on the list of each pair that it leads to, and is marked
//! when one of those is. Each list is walked once, so time and memory are O(k n²).
//!
//! In the worked case of [`crate::minimize`], (3, 2) goes on the list of (5, 4). That pair is never
//! marked, so both pairs are equivalent.

use super::marks::{Marks, pairs, place, size, successors};
use crate::support::limits::Budget;
use crate::{Dfa, LimitError};

pub(super) fn blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, LimitError> {
    let mut lists = Lists::new(size(dfa), budget)?;
    let mut marks = Marks::by_label(dfa, budget)?;
    let mut to_mark = Vec::new();
    for (p, q) in pairs(dfa) {
        if marks.marked[place(p, q)] {
            continue;
        }
        if marks.leads_to_mark(p, q, budget)? {
            to_mark.push(place(p, q));
        } else {
            budget.read(dfa.row(p).len())?;
            for (class, next) in successors(dfa, p, q).enumerate() {
                // The pair of a state with itself is never marked, so it needs no list.
                if dfa.row(p)[class] != dfa.row(q)[class] {
                    lists.add(next, place(p, q), budget)?;
                }
            }
        }
        while let Some(pair) = to_mark.pop() {
            if !std::mem::replace(&mut marks.marked[pair], true) {
                to_mark.extend(lists.under(pair).map(|link| link.pair as usize));
            }
        }
    }
    Ok(marks.into_blocks())
}

/// A linked list under each pair. Links are numbered from 1, and 0 ends a list.
struct Lists {
    heads: Vec<u32>,
    links: Vec<Link>,
}

struct Link {
    pair: u32,
    next: u32,
}

impl Lists {
    fn new(pairs: usize, budget: &mut Budget) -> Result<Self, LimitError> {
        budget.hold(pairs.saturating_mul(size_of::<u32>()))?;
        Ok(Lists {
            heads: vec![0; narrow(pairs)? as usize],
            links: Vec::new(),
        })
    }

    fn add(&mut self, under: usize, pair: usize, budget: &mut Budget) -> Result<(), LimitError> {
        // Many classes often lead to one pair.
        if self
            .under(under)
            .next()
            .is_some_and(|last| last.pair as usize == pair)
        {
            return Ok(());
        }
        budget.hold(size_of::<Link>())?;
        self.links.push(Link {
            pair: pair as u32,
            next: self.heads[under],
        });
        self.heads[under] = narrow(self.links.len())?;
        Ok(())
    }

    fn under(&self, pair: usize) -> impl Iterator<Item = &Link> {
        let link = |number: u32| self.links.get((number as usize).checked_sub(1)?);
        std::iter::successors(link(self.heads[pair]), move |last| link(last.next))
    }
}

/// Pairs and links are numbered in 32 bits, however high the limits are.
fn narrow(count: usize) -> Result<u32, LimitError> {
    let title = super::Minimizer::Table.title();
    u32::try_from(count).map_err(|_| LimitError::new(title, u32::MAX as usize, "pairs"))
}
