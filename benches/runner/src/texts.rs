//! The texts: found on this machine where real ones exist, generated from a seed where not.

mod cargo;
mod files;
mod python;
mod random;
mod sql;
mod unicode;

use harness::Language;

use self::cargo::Metadata;
use crate::Result;

/// A branch predictor can learn a text that is much shorter.
const MIN_BYTES: usize = 1_000_000;
const GENERATED_BYTES: usize = 2_000_000;

pub struct Text {
    pub name: &'static str,
    pub language: Language,
    pub origin: &'static str,
    pub content: String,
}

struct Recipe {
    name: &'static str,
    language: Language,
    origin: &'static str,
    /// Gives `None` where this machine does not have the text.
    make: fn(&Metadata) -> Result<Option<String>>,
}

const RECIPES: &[Recipe] = &[
    Recipe {
        name: "rust",
        language: Language::Rust,
        origin: "real: the sources of hashbrown, rayon, regex-automata and syn",
        make: |cargo| {
            let folders = ["hashbrown", "rayon", "regex-automata", "syn"]
                .map(|package| Ok(cargo.folder(package)?.join("src")));
            let read = |folder: Result<_>| files::tree(folder?, "rs");
            folders
                .into_iter()
                .map(read)
                .collect::<Result<_>>()
                .map(Some)
        },
    },
    Recipe {
        name: "unicode",
        language: Language::Rust,
        origin: "generated: Rust with names, strings and comments in eight scripts",
        make: |_| Ok(Some(unicode::generate(GENERATED_BYTES))),
    },
    Recipe {
        name: "c",
        language: Language::C,
        origin: "real: the SQLite amalgamation",
        make: |cargo| {
            files::read(&cargo.folder("libsqlite3-sys")?.join("sqlite3/sqlite3.c")).map(Some)
        },
    },
    Recipe {
        name: "json-indented",
        language: Language::Json,
        origin: "real: the output of `cargo metadata`, indented",
        make: |cargo| Ok(Some(cargo.indented())),
    },
    Recipe {
        name: "json-minified",
        language: Language::Json,
        origin: "real: the output of `cargo metadata`",
        make: |cargo| Ok(Some(cargo.minified())),
    },
    Recipe {
        name: "sql",
        language: Language::Sql,
        origin: "generated: queries, changes and schemas",
        make: |_| Ok(Some(sql::generate(GENERATED_BYTES))),
    },
    Recipe {
        name: "python",
        language: Language::Python,
        origin: "real: the top-level modules of the installed standard library",
        make: |_| python::standard_library(),
    },
];

pub fn names() -> Vec<&'static str> {
    RECIPES.iter().map(|recipe| recipe.name).collect()
}

pub fn load(names: &[&str]) -> Result<Vec<Text>> {
    let cargo = Metadata::fetch()?;
    let mut texts = Vec::new();
    for recipe in RECIPES.iter().filter(|recipe| names.contains(&recipe.name)) {
        let &Recipe {
            name,
            language,
            origin,
            make,
        } = recipe;
        let Some(content) = make(&cargo)? else {
            continue;
        };
        if content.len() < MIN_BYTES {
            eprintln!(
                "warning: the text `{name}` has only {} bytes",
                content.len()
            );
        }
        texts.push(Text {
            name,
            language,
            origin,
            content,
        });
    }
    Ok(texts)
}
