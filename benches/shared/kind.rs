//! A token as a number that is the same on every side.

use std::hash::{Hash, Hasher};

/// The variant's position in its enum, mixed with its payload if it has one.
///
/// Going through the derived `Hash` serves every enum, and for one with no fields it compiles to
/// the same code as `token as u64`.
#[inline(always)]
pub fn kind<T: Hash>(token: Result<T, ()>) -> u64 {
    token.map_or(harness::ERROR, |token| {
        let mut fold = Fold(0);
        token.hash(&mut fold);
        fold.finish()
    })
}

struct Fold(u64);

impl Hasher for Fold {
    /// Reads the ends of a slice only: hashing all of it would be a second scan of the text.
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
            self.write_u64(bytes.len() as u64 ^ (u64::from(first) << 8) ^ u64::from(last));
        }
    }

    #[inline(always)]
    fn write_u64(&mut self, value: u64) {
        self.0 = self.0.rotate_left(16) ^ value;
    }

    #[inline(always)]
    fn write_i128(&mut self, value: i128) {
        self.write_u64(value as u64 ^ (value >> 64) as u64);
    }

    #[inline(always)]
    fn write_isize(&mut self, discriminant: isize) {
        self.write_u64(discriminant as u64);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}
