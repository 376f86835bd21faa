//! What a build script tells cargo. Cargo reads a directive a line, so no user's text starts one.

use std::path::Path;

use super::Report;

pub(super) fn rerun_if_changed(path: &Path) {
    match path.to_str().filter(|path| !path.contains(['\n', '\r'])) {
        Some(path) => println!("cargo:rerun-if-changed={path}"),
        None => warn(&format!("cargo cannot watch {path:?}: rename the file")),
    }
}

pub(super) fn print_warnings(report: &Report) {
    for warning in report.lexers.iter().flat_map(|lexer| &lexer.warnings) {
        warn(&warning.to_string());
    }
}

fn warn(text: &str) {
    print!("{}", warning_directives(text));
}

fn warning_directives(text: &str) -> String {
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
    lines
        .flat_map(|line| ["cargo:warning=", line, "\n"])
        .collect()
}

#[test]
fn every_line_of_a_warning_is_a_warning() {
    assert_eq!(
        warning_directives("a\ncargo:rustc-cfg=x\r\nb\rc"),
        "cargo:warning=a\ncargo:warning=cargo:rustc-cfg=x\ncargo:warning=b\ncargo:warning=c\n"
    );
}
