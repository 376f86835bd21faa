//! Tests of the `build.rs` API.

mod builder;
mod generate;
mod same_tables;

use std::fs;

use fsm_build::{Builder, Options};

/// The code for a file `tokens.rs`, or the error with the folder left out.
fn generated(source: impl AsRef<[u8]>) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let (input, output) = (
        folder.path().join("tokens.rs"),
        folder.path().join("out.rs"),
    );
    fs::write(&input, source).unwrap();
    match Options::new().out(&output).generate(&input) {
        Ok(report) => Ok(fs::read_to_string(report.output).unwrap()),
        Err(error) => {
            assert!(!output.exists());
            Err(format!("{error:?}").replace(input.to_str().unwrap(), "tokens.rs"))
        }
    }
}

fn built(builder: &Builder) -> Result<String, fsm_build::Error> {
    let folder = tempfile::tempdir().unwrap();
    let report = builder.generate(folder.path().join("out.rs"))?;
    Ok(fs::read_to_string(report.output).unwrap())
}
