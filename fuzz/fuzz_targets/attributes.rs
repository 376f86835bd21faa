//! Any source file gives code or messages, never a panic: through the derive and through `build.rs`.

#![no_main]

use fsm_build::files::{self, Formatting, Source};
use fsm_build::internal::{Dialect, Method, derive};
use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Whoever raises the limit asks for the time and the memory.
    if !text.contains("size_limit") {
        read(text);
        // Else the text of every run is kept.
        proc_macro2::extra::invalidate_current_thread_spans();
    }
});

fn read(text: &str) {
    let source = Source {
        path: "tokens.rs".into(),
        text: text.replace("\r\n", "\n"),
    };
    let Ok(file) = source.parse() else { return };
    let tokens: TokenStream = source.text.parse().unwrap_or_default();
    // Spans have places only with `--no-cfg-fuzzing`, and a file cannot be edited without them.
    let first = tokens.clone().into_iter().next();
    let has_places = first.is_some_and(|token| !token.span().byte_range().is_empty());
    if !has_places || text.len().is_multiple_of(4) {
        derive(tokens, [Dialect::Logos, Dialect::Lexer][text.len() / 4 % 2]);
        return;
    }
    let Ok(enums) = source.token_enums(&file) else {
        return;
    };
    match files::expand(&source, &file, &enums, Formatting::Free, Method::default()) {
        Ok(expansion) => {
            let output = Source {
                path: "output.rs".into(),
                text: expansion.code,
            };
            assert!(output.parse().is_ok(), "not Rust:\n{}", output.text);
        }
        Err(findings) => {
            assert!(findings.iter().any(|finding| finding.is_error()));
            for finding in findings {
                assert!(source.text.get(finding.range).is_some());
            }
        }
    }
}
