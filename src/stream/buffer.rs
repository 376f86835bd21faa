//! The text that a stream holds: bytes, or a `String` and the first bytes of a split character.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Source;

/// A kind of text that can be read in pieces: `str` or `[u8]`.
pub trait Streamed: Source + 'static {
    #[doc(hidden)]
    type Buffer: Default + AsRef<Self>;

    /// Moves the whole symbols at the front of `bytes` to the buffer. Returns how many bytes that
    /// was, and whether the rest may still become a symbol.
    #[doc(hidden)]
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, bool);

    /// Drops the bytes before a boundary.
    #[doc(hidden)]
    fn drop_front(buffer: &mut Self::Buffer, bytes: usize);
}

impl Streamed for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), true)
    }

    fn drop_front(buffer: &mut Vec<u8>, bytes: usize) {
        buffer.drain(..bytes);
    }
}

impl Streamed for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, bool) {
        match core::str::from_utf8(bytes) {
            Ok(text) => {
                buffer.push_str(text);
                (bytes.len(), true)
            }
            Err(error) => {
                let (taken, _) = Self::append(buffer, &bytes[..error.valid_up_to()]);
                (taken, error.error_len().is_none())
            }
        }
    }

    fn drop_front(buffer: &mut String, bytes: usize) {
        buffer.drain(..bytes);
    }
}
