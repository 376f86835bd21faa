//! Arrays of numbers inside a byte string, each as narrow as its largest number allows.

/// One section of the tables: a byte for the width (1, 2 or 4), four for the length in bytes,
/// then the numbers. All are little-endian.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    pub bytes: &'a [u8],
    pub width: usize,
}

impl<'a> Cells<'a> {
    pub(crate) const EMPTY: Self = Cells {
        bytes: &[],
        width: 1,
    };

    /// Takes the first section off `rest`.
    // Inlined for each section in turn, the lengths keep LLVM's constraint solver busy for many minutes.
    #[inline(never)]
    pub(crate) const fn take(rest: &mut &'a [u8]) -> Self {
        let [width, a, b, c, d, ref after @ ..] = **rest else {
            panic!("the lexer's tables are cut short");
        };
        let length = u32::from_le_bytes([a, b, c, d]) as usize;
        let Some((bytes, after)) = after.split_at_checked(length) else {
            panic!("the lexer's tables are cut short");
        };
        assert!(matches!(width, 1 | 2 | 4), "the lexer's tables are damaged");
        *rest = after;
        Cells {
            bytes,
            width: width as usize,
        }
    }

    /// The first bytes of a section of fixed length.
    pub(crate) const fn array<const LENGTH: usize>(&self) -> &'a [u8; LENGTH] {
        match self.bytes.first_chunk() {
            Some(array) => array,
            None => panic!("the lexer's tables are damaged"),
        }
    }

    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        // In an unoptimised build a slice pattern makes no function call, and indexing does.
        matches!(self.bytes, [])
    }

    /// With static tables the width is a constant, and this is one load.
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            // Unoptimised, slicing is several calls.
            2 if cfg!(debug_assertions) => {
                self.bytes[2 * index] as usize | (self.bytes[2 * index + 1] as usize) << 8
            }
            _ => self.get_u32(index) as usize,
        }
    }

    /// A number that may not fit in the `usize` of a 16-bit target.
    #[inline(always)]
    pub const fn get_u32(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index] as u32,
            2 => u16::from_le_bytes(*cell(self.bytes, index)) as u32,
            _ => u32::from_le_bytes(*cell(self.bytes, index)),
        }
    }
}

/// One of the arrays of this length that the bytes consist of.
#[inline(always)]
pub(super) const fn cell<const WIDTH: usize>(bytes: &[u8], index: usize) -> &[u8; WIDTH] {
    // This test lets the optimiser drop the bounds checks of the slicing.
    assert!(
        index < bytes.len() / WIDTH,
        "the lexer's tables are damaged"
    );
    match bytes.split_at(WIDTH * index).1.first_chunk() {
        Some(cell) => cell,
        None => unreachable!(),
    }
}
