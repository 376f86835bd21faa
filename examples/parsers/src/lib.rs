//! What the programs share: reading the input and reporting the result.

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

/// Runs `program` on the file that the first argument names, or else on `sample`. `Ok` goes to
/// standard output, and `Err` to standard error with a failing status.
pub fn run(sample: &str, program: impl FnOnce(&str, &str) -> Result<String, String>) -> ExitCode {
    let result = match env::args_os().nth(1) {
        Some(path) => {
            let name = path.to_string_lossy();
            fs::read_to_string(&path)
                .map_err(|error| format!("{name}: {error}"))
                .and_then(|text| program(&name, &text))
        }
        None => program("sample", sample),
    };
    let printed = result.and_then(|output| match io::stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    });
    match printed {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/learning/parsers.md")]
struct Manual;
