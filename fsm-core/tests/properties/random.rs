//! A seeded source of choices, the same on every platform.

use std::ops::RangeInclusive;

/// A 64-bit counter, scrambled on the way out (SplitMix64).
pub struct Random {
    counter: u64,
    /// Choices to make first, from the last to the first.
    script: Vec<u8>,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Random::scripted(seed, &[])
    }

    /// Takes a choice from each byte until they run out, which lets a fuzzer steer.
    pub fn scripted(seed: u64, script: &[u8]) -> Self {
        Random {
            counter: seed,
            script: script.iter().rev().copied().collect(),
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(choice) = self.script.pop() {
            return usize::from(choice) % bound;
        }
        self.counter = self.counter.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.counter;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) % bound as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
