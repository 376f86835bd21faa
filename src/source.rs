//! The texts that a lexer reads.

use core::fmt::Debug;
use core::ops::Range;

/// A text: `str`, or `[u8]` for a lexer with `utf8 = false`.
///
/// ```
/// use fsm_lex::Source;
///
/// assert!(!"é".is_boundary(1));
/// assert!("é".as_bytes().is_boundary(1));
/// ```
pub trait Source: AsRef<[u8]> + sealed::Sealed {
    /// The part in a range of bytes.
    ///
    /// # Panics
    /// If the range is past the end or splits a character.
    fn part(&self, range: Range<usize>) -> &Self;

    /// Whether a token may start or end at this offset.
    fn is_boundary(&self, offset: usize) -> bool;
}

mod sealed {
    pub trait Sealed: super::Debug + Eq {
        /// The text, if it is UTF-8.
        fn __text(&self) -> Option<&str>;
    }

    impl Sealed for str {
        #[inline(always)]
        fn __text(&self) -> Option<&str> {
            Some(self)
        }
    }

    impl Sealed for [u8] {
        #[inline(always)]
        fn __text(&self) -> Option<&str> {
            core::str::from_utf8(self).ok()
        }
    }
}

impl Source for str {
    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &str {
        &self[range]
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &[u8] {
        &self[range]
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}
