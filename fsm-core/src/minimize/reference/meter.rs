//! Counts what a minimizer costs, in a finer unit than other stages: one read of a table.

use super::Minimizer;
use crate::support::limits::Budget;
use crate::{LimitError, Limits};

/// How many reads take as long as a step of [`Limits`].
const READS_PER_STEP: usize = 12;

/// How many reads take as long as a look-up in a hash map.
pub(super) const LOOK_UP: usize = 24;

pub(super) struct Meter {
    budget: Budget,
    /// Those that do not yet make up a step.
    reads: usize,
}

impl Meter {
    pub(super) fn new(method: Minimizer, limits: Limits) -> Self {
        Meter {
            budget: Budget::new(method.title(), limits),
            reads: 0,
        }
    }

    pub(super) fn hold(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.budget.hold(bytes)
    }

    pub(super) fn read(&mut self, reads: usize) -> Result<(), LimitError> {
        let reads = self.reads.saturating_add(reads);
        self.reads = reads % READS_PER_STEP;
        self.budget.work(reads / READS_PER_STEP)
    }
}
