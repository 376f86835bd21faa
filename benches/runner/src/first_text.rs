//! Times the first text of a process, which pays for bringing the code and the tables into memory.
//!
//! The runner starts itself again for each measurement, and gives the child one text to lex.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use harness::Case;

use crate::timing::{self, Speeds};
use crate::{Job, Result};

/// The first argument of a child. The next three name a side, a scenario and a language.
pub const FLAG: &str = "--first-text";

const PROCESSES: usize = 61;

/// Each side's median.
pub fn speeds(job: &Job) -> Result<Speeds> {
    let cases: Vec<Option<&Case>> = [Some(job.ours)].iter().chain(&job.peers).copied().collect();
    let mut samples = vec![Vec::new(); cases.len()];
    let step = (job.parts.len() / PROCESSES).max(1);
    for part in job.parts.iter().step_by(step).cycle().take(PROCESSES) {
        for (side, case) in cases.iter().enumerate() {
            if let Some(case) = case {
                samples[side].push(in_child(side, case, part)?);
            }
        }
    }
    let mut medians = samples.into_iter().map(|mut speeds: Vec<f64>| {
        speeds.sort_by(f64::total_cmp);
        speeds.get(speeds.len() / 2).copied()
    });
    Ok(Speeds {
        ours: medians.next().flatten().ok_or("the text is too short")?,
        peers: medians.collect(),
    })
}

fn in_child(side: usize, case: &Case, text: &str) -> Result<f64> {
    let mut child = Command::new(std::env::current_exe()?)
        .arg(FLAG)
        .args(arguments(side, case))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let input = child.stdin.take().ok_or("the child has no input");
    input?.write_all(text.as_bytes())?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    Ok(output.trim().parse()?)
}

fn arguments(side: usize, case: &Case) -> [String; 3] {
    let language = format!("{:?}", case.language);
    [side.to_string(), case.scenario.to_owned(), language]
}

/// Lexes standard input once, and prints the speed.
pub fn child(words: &[String], cases: &[Vec<Case>]) -> Result<()> {
    let sides = cases.iter().enumerate();
    let mut all = sides.flat_map(|(side, cases)| cases.iter().map(move |case| (side, case)));
    let (_, case) = all
        .find(|&(side, case)| arguments(side, case) == words)
        .ok_or("no such case")?;
    let text = io::read_to_string(io::stdin())?;
    // The first reading of the clock is slow too.
    std::hint::black_box(std::time::Instant::now().elapsed());
    println!("{}", timing::speed(case, &[&text]));
    Ok(())
}
