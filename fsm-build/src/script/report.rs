//! What a build script learns about the lexers that it generated.

use std::fmt;
use std::path::PathBuf;
use std::rc::Rc;

use crate::Message;
use crate::describe::{Description, describe};
use crate::files::Lexer;

/// What was generated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The file that holds the code.
    pub output: PathBuf,
    /// The lexers, in source order.
    pub lexers: Vec<LexerReport>,
}

/// One generated lexer.
#[derive(Clone)]
#[non_exhaustive]
pub struct LexerReport {
    /// The name of its enum.
    pub name: String,
    /// The size of its tables in bytes.
    pub table_bytes: usize,
    /// The warnings that cargo was given.
    pub warnings: Vec<Message>,
    /// Likely mistakes, if [`Options::notes`](super::Options::notes) asked for them.
    pub notes: Vec<Message>,
    lexer: Rc<Lexer>,
}

impl LexerReport {
    /// `None` for a lexer with errors.
    pub(super) fn new(lexer: Lexer, warnings: Vec<Message>, notes: Vec<Message>) -> Option<Self> {
        let (spec, compiled) = lexer.built()?;
        Some(LexerReport {
            name: spec.name.to_string(),
            table_bytes: compiled.table_bytes().len(),
            warnings,
            notes,
            lexer: Rc::new(lexer),
        })
    }

    /// What `fsm explain` says: each token's regex, examples, conditions and rivals, the end tokens,
    /// and the size of each stage. It is worked out on this call, so a script that does not ask does not wait.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let report = fsm_build::Builder::new("Token")
    ///     .token("If", "if")
    ///     .regex("Word", "[a-z]+")
    ///     .generate(folder.path().join("tokens.rs"))?;
    /// let names: Vec<_> = report.lexers[0].explain().tokens.into_iter().map(|t| t.name).collect();
    /// assert_eq!(names, ["If", "Word"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[expect(
        clippy::missing_panics_doc,
        reason = "`new` refuses a lexer with errors"
    )]
    pub fn explain(&self) -> Description {
        let (spec, compiled) = self.lexer.built().expect("only a built lexer has a report");
        describe(spec, compiled)
    }
}

impl fmt::Debug for LexerReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexerReport")
            .field("name", &self.name)
            .field("table_bytes", &self.table_bytes)
            .field("warnings", &self.warnings)
            .field("notes", &self.notes)
            .field("tokens", &self.explain().tokens)
            .finish()
    }
}
