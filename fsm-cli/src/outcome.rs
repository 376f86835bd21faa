//! How a command ends, and the exit status of each ending.

use std::io;
use std::process::ExitCode;

use crate::render;

pub type Outcome = Result<(), Failure>;

pub enum Failure {
    /// Findings or a difference, which the command has shown.
    Findings,
    /// The command could not do its job, for this reason.
    Trouble(String),
    /// Writing to standard output failed.
    Output(io::Error),
}

impl From<fsm_build::Error> for Failure {
    fn from(error: fsm_build::Error) -> Self {
        Failure::Trouble(error.to_string())
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let reason = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Findings) => return ExitCode::from(1),
        // The reader has all that it wants, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write to standard output: {error}"),
        Err(Failure::Trouble(reason)) => reason,
    };
    render::error(&reason);
    ExitCode::from(2)
}
