//! The real lexers of `benches/lexers`, read as a build script reads them.

use std::path::Path;

use fsm_build::files::Source;
use fsm_build::internal::{Severity, Spec};
use fsm_core::Compiled;

pub struct Lexer {
    pub spec: Spec,
    pub compiled: Compiled,
}

impl Lexer {
    pub fn read(name: &str) -> Lexer {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../lexers/{name}.rs"));
        let source = Source::read(&path).unwrap_or_else(|error| panic!("{error}"));
        let Ok(file) = source.parse() else {
            panic!("{name}.rs is not valid Rust");
        };
        let enums = source.token_enums(&file);
        let enums = enums.unwrap_or_else(|error| panic!("{error}"));
        let analysis = enums[0]
            .compile(&source, Severity::Error, Default::default())
            .analysis;
        let Some((spec, compiled)) = analysis.spec.zip(analysis.compiled) else {
            panic!("{name}.rs has errors, which `fsm check` shows");
        };
        Lexer { spec, compiled }
    }
}
