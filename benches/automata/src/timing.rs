//! Times a piece of work, and words the time.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The result, and the quickest of up to `runs` runs. None starts after `patience` has passed.
pub fn best<T>(runs: usize, patience: Duration, mut work: impl FnMut() -> T) -> (T, Duration) {
    let mut once = || {
        let began = Instant::now();
        let result = black_box(work());
        (result, began.elapsed())
    };
    let began = Instant::now();
    let (result, mut least) = once();
    for _ in (1..runs).take_while(|_| began.elapsed() < patience) {
        least = least.min(once().1);
    }
    (result, least)
}

/// Always in one unit, so that a column can be compared at a glance.
pub fn milliseconds(time: Duration) -> String {
    match time.as_secs_f64() * 1e3 {
        ms if ms < 1.0 => format!("{ms:.3} ms"),
        ms if ms < 100.0 => format!("{ms:.1} ms"),
        ms => format!("{ms:.0} ms"),
    }
}
