//! The hashing scenario on re2c. Its loop feeds the sink directly, with no iterator between.

use harness::Case;

#[cfg(installed)]
macro_rules! cases {
    ($($language:ident $name:literal)*) => {
        vec![$({
            #[allow(warnings, clippy::all)]
            mod lexer {
                include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
            }
            Case {
                scenario: "hashing",
                language: harness::Language::$language,
                digest: lexer::hashing,
                trace: lexer::hashing,
            }
        }),*]
    };
}

/// Everything that this side can run.
#[cfg(installed)]
pub fn cases() -> Vec<Case> {
    cases!(Rust "rust" C "c" Json "json" Sql "sql" Python "python")
}

/// Nothing, since re2c is not installed.
#[cfg(not(installed))]
pub fn cases() -> Vec<Case> {
    Vec::new()
}
