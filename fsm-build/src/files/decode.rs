//! Bytes as editors save them to text: UTF-8, or UTF-16 where a byte-order mark says so.

use std::fmt;

/// How a text was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 with no byte-order mark.
    Utf8,
    /// UTF-8 after a byte-order mark.
    MarkedUtf8,
    /// UTF-16 of either byte order, after a byte-order mark.
    Utf16,
}

/// The first bytes that are not text.
#[derive(Debug)]
pub struct DecodeError {
    encoding: Encoding,
    /// From the start of the file, with its mark.
    offset: usize,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.encoding {
            Encoding::Utf8 | Encoding::MarkedUtf8 => "UTF-8",
            Encoding::Utf16 => "UTF-16",
        };
        write!(f, "invalid {name} at byte offset {}", self.offset)
    }
}

/// The text, without its byte-order mark.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Encoding), DecodeError> {
    match bytes.as_slice() {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> Result<(String, Encoding), DecodeError> {
    let mut text = String::from_utf8(bytes).map_err(|error| DecodeError {
        encoding: Encoding::Utf8,
        offset: error.utf8_error().valid_up_to(),
    })?;
    if !text.starts_with('\u{feff}') {
        return Ok((text, Encoding::Utf8));
    }
    text.remove(0);
    Ok((text, Encoding::MarkedUtf8))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<(String, Encoding), DecodeError> {
    let encoding = Encoding::Utf16;
    let pairs = bytes.chunks_exact(2);
    let whole = pairs.remainder().is_empty();
    let mut text = String::new();
    let mut offset = 2;
    for character in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        let character = character.map_err(|_| DecodeError { encoding, offset })?;
        offset += 2 * character.len_utf16();
        text.push(character);
    }
    whole
        .then_some((text, encoding))
        .ok_or(DecodeError { encoding, offset })
}
