//! The Rust files and the packages under a folder, in the order of their names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::canonical;
use super::manifest::MANIFEST;

#[derive(Default)]
pub struct Listing {
    pub sources: Vec<PathBuf>,
    /// The folders below that have a manifest. Their files are not listed.
    pub packages: Vec<PathBuf>,
    /// A message for each folder that cannot be read.
    pub unreadable: Vec<String>,
}

/// Leaves out hidden entries, build output, and links to the folders above `root`.
pub fn list(root: &Path) -> Listing {
    let mut listing = Listing::default();
    let mut visited: HashSet<_> = canonical(root).ancestors().map(Path::to_owned).collect();
    let mut pending = vec![root.to_owned()];
    while let Some(folder) = pending.pop() {
        let paths = entries(&folder).unwrap_or_else(|error| {
            let message = format!("{}: cannot read: {error}", folder.display());
            listing.unreadable.push(message);
            Vec::new()
        });
        for path in paths {
            if is_source(&path) {
                listing.sources.push(path);
            } else if path.is_dir() && !is_build_output(&path) && visited.insert(canonical(&path)) {
                match path.join(MANIFEST).is_file() {
                    true => listing.packages.push(path),
                    false => pending.push(path),
                }
            }
        }
    }
    (listing.sources).sort_by_cached_key(|path| (path.is_symlink(), path.clone()));
    listing.packages.sort();
    listing
}

/// What is in a folder and is not hidden. Links come last, so that a file is met by its own name.
pub fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort_by_cached_key(|path| (path.is_symlink(), path.clone()));
    Ok(paths)
}

pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "rs") && path.is_file()
}

/// The name alone does not decide, since a compiler may well have a module `target`.
fn is_build_output(folder: &Path) -> bool {
    let has = |name| folder.join(name).exists();
    has("CACHEDIR.TAG")
        || folder.ends_with("target")
            && (has("debug") || has("release") || folder.with_file_name(MANIFEST).exists())
}

/// The module path that the place of a file under `root` suggests: `sql::` for `sql/mod.rs`.
pub fn prefix(root: &Path, file: &Path) -> String {
    let mut path = file.strip_prefix(root).unwrap_or(file).with_extension("");
    if path.ends_with("mod") {
        path.pop();
    }
    let parts = path.iter();
    parts.map(|it| format!("{}::", it.display())).collect()
}
