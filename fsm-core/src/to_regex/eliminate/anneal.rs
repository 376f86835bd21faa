//! Simulated annealing over orders of elimination.
//!
//! Each trial moves one state or swaps two, so 0 1 2 3 may become 1 2 0 3 or 2 1 0 3, and costs one
//! elimination on sizes. A trial is kept unless its regex is larger by more than a random margin,
//! which shrinks as the run goes on. The result is the best order seen, so it is never worse than
//! the order by weight, where the search starts.
//!
//! The generator is seeded and the arithmetic is in integers, so every host finds the same order.

use super::Dense;

/// The number of runs. Each run starts again from the order by weight.
const RUNS: u64 = 6;
const STAGES: u64 = 32;
/// The first temperature, about 0.04 of the current size, in units of 2^-20.
const HOTTEST: u128 = 42_000;

pub(super) fn search(dense: &Dense, steps: u64) -> Vec<usize> {
    let first = by_weight(dense);
    let mut scratch = dense.clone();
    let mut measure = |order: &[usize]| {
        scratch.reset(dense);
        let steps: u64 = order.iter().map(|&state| scratch.remove(state)).sum();
        (scratch.result(), steps)
    };
    let (first_size, _) = measure(&first);
    let (mut best, mut least) = (first.clone(), first_size);
    // A small graph has few orders, and is done long before a large budget.
    let steps = steps.min(60 * (first.len() as u64).pow(5));
    let mut random = Random(0);
    let (mut trial, mut spent) = (first.clone(), 0);
    for run in 0..RUNS {
        let (mut order, mut size, mut temperature) = (first.clone(), first_size, HOTTEST);
        for stage in 1..=STAGES {
            while spent < steps / (RUNS * STAGES) * (run * STAGES + stage) {
                trial.copy_from_slice(&order);
                random.disturb(&mut trial);
                let (trial_size, cost) = measure(&trial);
                spent += cost;
                let slack = (u128::from(size) * temperature * random.exponential()) >> 36;
                if u128::from(trial_size) <= u128::from(size) + slack {
                    std::mem::swap(&mut order, &mut trial);
                    size = trial_size;
                }
                if size < least {
                    least = size;
                    best.copy_from_slice(&order);
                }
            }
            temperature = temperature * 8 / 9;
        }
    }
    best
}

fn by_weight(dense: &Dense) -> Vec<usize> {
    let (mut dense, mut order) = (dense.clone(), Vec::new());
    while let Some(&(_, state)) = dense.by_weight().first() {
        dense.remove(state);
        order.push(state);
    }
    order
}

/// A linear congruential generator, of which only the high half is used.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 32) as u32
    }

    fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.next()) * bound as u64) >> 32) as usize
    }

    /// Close to an exponential variable of mean 1, in 2^-16: ln 2 times a count of halvings.
    fn exponential(&mut self) -> u128 {
        let halvings = self.next().leading_zeros() << 16 | self.next() >> 16;
        u128::from(halvings) * 2 / 3
    }

    fn disturb(&mut self, order: &mut [usize]) {
        let (a, b) = (self.below(order.len()), self.below(order.len()));
        let span = &mut order[a.min(b)..=a.max(b)];
        match self.below(3) {
            0 => span.rotate_left(1),
            1 => span.rotate_right(1),
            _ => span.swap(0, span.len() - 1),
        }
    }
}
