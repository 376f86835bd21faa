//! Joins source files into one text, in the order of their names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Result;

pub fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| unreadable(path, error))?)
}

/// The files with this extension in `folder` itself.
pub fn flat(folder: &Path, extension: &str) -> Result<String> {
    let wanted = |path: &&PathBuf| path.extension().is_some_and(|found| found == extension);
    let with_line_end = |path: &PathBuf| Ok(read(path)? + "\n");
    entries(folder)?
        .iter()
        .filter(wanted)
        .map(with_line_end)
        .collect()
}

/// The files with this extension in `folder` and below.
pub fn tree(folder: PathBuf, extension: &str) -> Result<String> {
    let mut text = flat(&folder, extension)?;
    for inner in entries(&folder)?.into_iter().filter(|path| path.is_dir()) {
        text += &tree(inner, extension)?;
    }
    Ok(text)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(|error| unreadable(folder, error))?;
    paths.sort();
    Ok(paths)
}

fn unreadable(path: &Path, error: io::Error) -> String {
    format!("cannot read {}: {error}", path.display())
}
