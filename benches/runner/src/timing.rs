//! Times the sides in turns, so that a busy moment on the machine slows them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use harness::Case;

use crate::Job;

const MIN_ROUNDS: u32 = 5;
const TIME_PER_JOB: Duration = Duration::from_millis(400);

/// Megabytes per second, in each side's best round.
pub struct Speeds {
    pub ours: f64,
    pub peers: Vec<Option<f64>>,
}

pub fn speeds(job: &Job) -> Speeds {
    let text = &job.text.content;
    let mut best = Speeds {
        ours: 0.0,
        peers: vec![None; job.peers.len()],
    };
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || start.elapsed() < TIME_PER_JOB {
        best.ours = best.ours.max(speed(job.ours, text));
        for (best, peer) in best.peers.iter_mut().zip(&job.peers) {
            *best = peer.map(|peer| speed(peer, text).max(best.unwrap_or(0.0)));
        }
        rounds += 1;
    }
    best
}

fn speed(case: &Case, text: &str) -> f64 {
    let start = Instant::now();
    black_box((case.digest)(black_box(text)));
    text.len() as f64 / 1e6 / start.elapsed().as_secs_f64()
}
