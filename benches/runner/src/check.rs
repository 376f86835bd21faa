//! Compares the sides' tokens, since timing different work would mean nothing.

use std::ops::Range;

use crate::{Job, Result, SIDES};

/// Fails at the first token on which a peer differs from the side under test.
pub fn same_tokens(job: &Job) -> Result<()> {
    let text = &job.text.content;
    let ours = (job.ours.trace)(text).0;
    let digest = (job.ours.digest)(text);
    for (side, peer) in SIDES[1..].iter().zip(&job.peers) {
        let Some(peer) = peer else { continue };
        let place = format!("`{}` on `{}`", job.scenario, job.text.name);
        let theirs = (peer.trace)(text).0;
        let length = ours.len().max(theirs.len());
        if let Some(index) = (0..length).find(|&index| ours.get(index) != theirs.get(index)) {
            return Err(format!(
                "{place}: token {index} differs\n  {}: {}\n  {}: {}",
                SIDES[0].name,
                describe(ours.get(index)),
                side.name,
                describe(theirs.get(index)),
            )
            .into());
        }
        // The timed loop is compiled apart from the traced one.
        if digest != (peer.digest)(text) {
            return Err(format!("{place}: the hash differs from that of {}", side.name).into());
        }
    }
    Ok(())
}

fn describe(token: Option<&(u64, Range<usize>)>) -> String {
    match token {
        Some((harness::ERROR, span)) => format!("an error at {span:?}"),
        Some((kind, span)) => format!("kind {kind} at {span:?}"),
        None => "the end".to_owned(),
    }
}

pub struct Count {
    pub tokens: usize,
    pub errors: usize,
}

pub fn count(job: &Job) -> Count {
    let tokens = (job.ours.trace)(&job.text.content).0;
    let errors = tokens
        .iter()
        .filter(|token| token.0 == harness::ERROR)
        .count();
    Count {
        tokens: tokens.len(),
        errors,
    }
}
