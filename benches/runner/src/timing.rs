//! Times the sides in turns, so that a busy moment on the machine slows them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use harness::Case;

use crate::Job;

const MIN_ROUNDS: u32 = 5;
const TIME_PER_JOB: Duration = Duration::from_millis(250);

/// Megabytes per second.
pub struct Speeds {
    pub ours: f64,
    pub peers: Vec<Option<f64>>,
}

/// Each side's best round.
pub fn speeds(job: &Job) -> Speeds {
    let parts = &job.parts;
    let mut best = Speeds {
        ours: 0.0,
        peers: vec![None; job.peers.len()],
    };
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || start.elapsed() < TIME_PER_JOB {
        best.ours = best.ours.max(speed(job.ours, parts));
        for (best, peer) in best.peers.iter_mut().zip(&job.peers) {
            *best = peer.map(|peer| speed(peer, parts).max(best.unwrap_or(0.0)));
        }
        rounds += 1;
    }
    best
}

/// Megabytes per second.
pub fn speed(case: &Case, parts: &[&str]) -> f64 {
    let start = Instant::now();
    black_box((case.digest)(black_box(parts)));
    let seconds = start.elapsed().as_secs_f64();
    parts.iter().map(|part| part.len()).sum::<usize>() as f64 / 1e6 / seconds
}
