//! Any source file gives code or messages, never a panic: through the derive and through `build.rs`.

#![no_main]

use fsm_build::files::{self, Formatting, Source};
use fsm_build::internal::{Method, Spelling, derive};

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
    if let (Ok(tokens), true) = (source.text.parse(), text.len() % 4 == 0) {
        derive(tokens, Spelling::Logos);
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
