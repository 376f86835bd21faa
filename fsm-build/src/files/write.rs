//! Replaces an output file in one step, so that no reader or crash meets half of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Error;

/// Fails if writing `output` would destroy `input`.
pub fn refuse_overwrite(input: &Path, output: &Path) -> Result<(), Error> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(a), Ok(b)) if a == b => Err(Error::about(
            output,
            "the output would replace its own source: choose another path",
        )),
        _ => Ok(()),
    }
}

/// Makes `path` hold `text`, and any folders above it. A file that already does is not touched.
pub fn write_if_changed(path: &Path, text: &str) -> Result<(), Error> {
    write(path, text.as_bytes())
        .map_err(|error| Error::about(path, format!("cannot write: {error}")))
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);

    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe must not be renamed over.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(_) if fs::read(path).is_ok_and(|old| old == bytes) => return Ok(()),
        _ => {}
    }
    // A link stays a link: its target is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let serial = WRITES.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".fsm-{}-{serial}.tmp", process::id()));
    let replace = || {
        File::create(&temporary)?.write_all(bytes)?;
        if let Some(old) = &old {
            fs::set_permissions(&temporary, old.permissions())?;
        }
        fs::rename(&temporary, &path)
    };
    replace().inspect_err(|_| drop(fs::remove_file(&temporary)))
}
