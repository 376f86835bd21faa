//! Compares the sides' tokens, since timing different work would mean nothing.

use std::ops::Range;

use harness::{Case, Trace};

use crate::texts::Text;
use crate::{Job, Result, SIDES, find_case};

/// Fails at the first token on which a peer differs from the side under test.
pub fn same_tokens(job: &Job) -> Result<()> {
    let parts = &job.parts;
    let ours = (job.ours.trace)(parts).0;
    let digest = (job.ours.digest)(parts);
    for (side, peer) in SIDES[1..].iter().zip(&job.peers) {
        let Some(peer) = peer else { continue };
        let place = format!("`{}` on `{}`", job.workload.name, job.text.name);
        let theirs = (peer.trace)(parts).0;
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
        if digest != (peer.digest)(parts) {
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

/// The tokens of a whole text.
pub fn trace(text: &Text, cases: &[Case]) -> Trace {
    let case = find_case(cases, "hashing", text.language).expect("a lexer for each language");
    (case.trace)(&[&text.content])
}

pub fn count(text: &Text, cases: &[Case]) -> Count {
    let tokens = trace(text, cases).0;
    let errors = tokens
        .iter()
        .filter(|token| token.0 == harness::ERROR)
        .count();
    Count {
        tokens: tokens.len(),
        errors,
    }
}
