//! Times several pieces of work in turns, so that a busy moment on the machine slows them all alike.

use std::time::{Duration, Instant};

const FEWEST_ROUNDS: usize = 7;
const TIME: Duration = Duration::from_millis(700);

/// The seconds that each takes at best.
pub fn best<const N: usize>(mut works: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (mut best, began, mut rounds) = ([f64::MAX; N], Instant::now(), 0);
    while rounds < FEWEST_ROUNDS || began.elapsed() < TIME {
        for (best, work) in best.iter_mut().zip(&mut works) {
            let start = Instant::now();
            work();
            *best = best.min(start.elapsed().as_secs_f64());
        }
        rounds += 1;
    }
    best
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / 1e6 / seconds
}

/// The text, repeated until it has this many bytes. No predictor learns a megabyte.
pub fn at_least(text: &str, bytes: usize) -> String {
    text.repeat(bytes.div_ceil(text.len()))
}
