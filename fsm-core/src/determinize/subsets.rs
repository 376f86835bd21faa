//! Gives each distinct subset a state number, and counts what it costs.
//!
//! The hash table is written by hand because the standard map uses SipHash, which unoptimised would
//! take most of a derive's time. The keys are state numbers that this crate assigns.

use crate::support::limits::Budget;
use crate::{LimitError, StateId};

pub(crate) struct Subsets {
    /// The members of all subsets, concatenated.
    members: Vec<StateId>,
    entries: Vec<Entry>,
    /// For each bucket, the latest entry in its chain. The top bits of a hash choose the bucket.
    /// Entry 0, the dead state, ends a chain.
    buckets: Vec<u32>,
    row_bytes: usize,
}

struct Entry {
    members: std::ops::Range<usize>,
    tag: usize,
    hash: u32,
    chain: u32,
}

impl Subsets {
    /// Holds the empty subset alone, as the dead state.
    pub(crate) fn new(class_count: usize) -> Self {
        let dead = Entry {
            members: 0..0,
            tag: 0,
            hash: 0,
            chain: 0,
        };
        Subsets {
            members: Vec::new(),
            entries: vec![dead],
            buckets: vec![0; 256],
            row_bytes: class_count * size_of::<StateId>(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn get(&self, state: StateId) -> (&[StateId], usize) {
        let entry = &self.entries[state.index()];
        (&self.members[entry.members.clone()], entry.tag)
    }

    /// The DFA state of the subset with these members, in this order, and this tag. A new subset
    /// gets the next state number.
    pub(crate) fn intern(
        &mut self,
        members: &[StateId],
        tag: usize,
        budget: &mut Budget,
    ) -> Result<StateId, LimitError> {
        if members.is_empty() {
            return Ok(StateId::DEAD);
        }
        budget.work(4 + 2 * members.len())?;
        let mut hash = tag as u32;
        for member in members {
            hash = ((hash >> 15 ^ hash ^ member.0) as u64 * 0x9e37_79b1 + 1) as u32;
        }
        let mut candidate = self.buckets[self.bucket(hash)];
        while candidate != 0 {
            let entry = &self.entries[candidate as usize];
            if entry.hash == hash && self.get(StateId(candidate)) == (members, tag) {
                return Ok(StateId(candidate));
            }
            candidate = entry.chain;
        }
        // A fixed figure for the entry, so that a limit fires alike on every host.
        budget.hold(64 + size_of_val(members) + self.row_bytes)?;
        let first = self.members.len();
        self.members.extend_from_slice(members);
        self.entries.push(Entry {
            members: first..self.members.len(),
            tag,
            hash,
            chain: 0,
        });
        let added = self.entries.len() - 1;
        if added > self.buckets.len() {
            self.buckets = vec![0; self.buckets.len() * 4];
            (1..added).for_each(|index| self.chain(index));
        }
        self.chain(added);
        Ok(StateId::new(added))
    }

    fn chain(&mut self, index: usize) {
        let bucket = self.bucket(self.entries[index].hash);
        self.entries[index].chain = std::mem::replace(&mut self.buckets[bucket], index as u32);
    }

    fn bucket(&self, hash: u32) -> usize {
        ((hash as u64 * self.buckets.len() as u64) >> 32) as usize
    }
}
