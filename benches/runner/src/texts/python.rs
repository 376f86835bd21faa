//! Finds the standard library of the installed Python.

use std::path::Path;
use std::process::Command;

use super::files;
use crate::Result;

/// Only the top-level modules: the folders hold tests with broken encodings, and other packages.
pub fn standard_library() -> Result<Option<String>> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    match Command::new("python3").args(["-c", script]).output() {
        Ok(output) if output.status.success() => {
            let folder = String::from_utf8(output.stdout)?;
            files::flat(Path::new(folder.trim_end()), "py").map(Some)
        }
        _ => {
            eprintln!("note: skipping the text `python`, as there is no `python3` to run");
            Ok(None)
        }
    }
}
