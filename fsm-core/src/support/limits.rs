//! Bounds on what a construction may cost. Memory and work are counted, not states.

use std::fmt;

/// How much a construction may cost before it stops with a [`LimitError`].
///
/// ```
/// # use fsm_core::*;
/// # let nfa = |regex| {
/// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
/// #     Nfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
/// # };
/// // The DFA must remember the last 13 symbols, so it has thousands of states.
/// let nfa = nfa("[ab]*a[ab]{12}");
/// let error = nfa.determinize(Limits::with_size(10_000)).unwrap_err();
/// assert!(error.to_string().starts_with("the DFA needs more than 10000"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    size: usize,
}

impl Limits {
    /// Each stage may hold about `size` bytes, and take about as many steps.
    pub const fn with_size(size: usize) -> Self {
        Limits { size }
    }

    /// The bytes that each stage may hold.
    pub const fn size(&self) -> usize {
        self.size
    }
}

impl Default for Limits {
    /// 32 MiB: three times what 5,000 keywords need.
    fn default() -> Self {
        Limits::with_size(32 << 20)
    }
}

/// A construction would have cost more than its [`Limits`] allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError {
    what: &'static str,
    limit: usize,
    unit: &'static str,
}

impl LimitError {
    /// "`what` needs more than `limit` `unit`".
    pub(crate) fn new(what: &'static str, limit: usize, unit: &'static str) -> Self {
        LimitError { what, limit, unit }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} needs more than {} {}",
            self.what, self.limit, self.unit
        )
    }
}

impl std::error::Error for LimitError {}

/// How many reads of a table take as long as a step.
const READS_PER_STEP: usize = 12;

/// What one stage has used so far: bytes held, and steps of work.
#[derive(Debug)]
pub struct Budget {
    what: &'static str,
    limit: usize,
    bytes: usize,
    steps: usize,
    /// Reads that do not yet make up a step.
    reads: usize,
}

impl Budget {
    pub(crate) fn new(what: &'static str, limits: Limits) -> Self {
        Budget {
            what,
            limit: limits.size,
            bytes: 0,
            steps: 0,
            reads: 0,
        }
    }

    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.check(self.bytes, "bytes")
    }

    pub(crate) fn work(&mut self, steps: usize) -> Result<(), LimitError> {
        self.steps = self.steps.saturating_add(steps);
        self.check(self.steps, "steps")
    }

    /// Counts work in a finer unit: reads of a table.
    pub(crate) fn read(&mut self, reads: usize) -> Result<(), LimitError> {
        let reads = self.reads.saturating_add(reads);
        self.reads = reads % READS_PER_STEP;
        self.work(reads / READS_PER_STEP)
    }

    /// Whether the steps are used up, so that all later work is refused.
    pub fn is_spent(&self) -> bool {
        self.steps > self.limit
    }

    fn check(&self, used: usize, unit: &'static str) -> Result<(), LimitError> {
        if used > self.limit {
            return Err(LimitError::new(self.what, self.limit, unit));
        }
        Ok(())
    }
}
