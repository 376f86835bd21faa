//! The text that a lexer is run on, from a file, standard input or an argument.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use fsm_build::files::{Encoding, decode};
use fsm_core::{RuleSet, Unit};

use crate::outcome::Failure;
use crate::render;

const MARK: &str = "\u{feff}";

/// UTF-8 for a lexer of characters, and the bytes untouched for a lexer of bytes. A byte-order mark
/// stays for a lexer that drops it itself.
pub fn prepare(name: &str, bytes: Vec<u8>, rules: &RuleSet) -> Result<Vec<u8>, Failure> {
    let advice = "the enum has no `bom`, so in a program the mark would be lexed as text: add `#[lexer(bom)]`";
    if rules.unit == Unit::Bytes {
        if !rules.bom && bytes.starts_with(MARK.as_bytes()) {
            render::note(&format!("{name} starts with a byte-order mark; {advice}"));
        }
        return Ok(bytes);
    }
    let (text, encoding) = decode(bytes).map_err(|error| {
        Failure::Trouble(format!(
            "{name}: {error}; convert the text, or give the lexer `utf8 = false`"
        ))
    })?;
    match encoding {
        Encoding::Utf8 => {}
        Encoding::MarkedUtf8 if rules.bom => return Ok([MARK, &text].concat().into_bytes()),
        Encoding::MarkedUtf8 => render::note(&format!(
            "{name} starts with a byte-order mark; offsets count the bytes after it"
        )),
        Encoding::Utf16 => render::note(&format!(
            "{name} is UTF-16; offsets count the bytes of its text as UTF-8, after the byte-order mark"
        )),
    }
    if encoding != Encoding::Utf8 && !rules.bom {
        render::note(advice);
    }
    Ok(text.into_bytes())
}

/// What messages call the input, and its bytes.
pub fn bytes(path: Option<&Path>) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => (path.display().to_string(), fs::read(path)),
        None => {
            let mut bytes = Vec::new();
            let read = io::stdin().read_to_end(&mut bytes);
            ("standard input".to_owned(), read.map(|_| bytes))
        }
    };
    let bytes = bytes.map_err(|error| Failure::Trouble(format!("{name}: cannot read: {error}")))?;
    Ok((name, bytes))
}
