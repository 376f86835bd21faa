//! Arrays of numbers inside a byte string, each as narrow as its largest number allows.

/// One section of the tables: a byte for the width (1, 2 or 4), four for the length in bytes,
/// then the numbers. All are little-endian.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cells<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) width: usize,
}

impl<'a> Cells<'a> {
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

    /// Appends a section.
    #[cfg(feature = "pipeline")]
    pub(crate) fn write(numbers: &[u32], out: &mut Vec<u8>) {
        let width = match numbers.iter().fold(0, |bits, number| bits | number) {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        };
        out.push(width as u8);
        out.extend(((numbers.len() * width) as u32).to_le_bytes());
        for &number in numbers {
            out.push(number as u8);
            if width > 1 {
                out.push((number >> 8) as u8);
            }
            if width > 2 {
                out.extend([(number >> 16) as u8, (number >> 24) as u8]);
            }
        }
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    /// With static tables the width is a constant, and this is one load.
    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(self.cell(index)) as usize,
            _ => u32::from_le_bytes(self.cell(index)) as usize,
        }
    }

    #[inline(always)]
    const fn cell<const WIDTH: usize>(&self, index: usize) -> [u8; WIDTH] {
        // This test spares those of the slicing.
        assert!(
            index < self.bytes.len() / WIDTH,
            "the lexer's tables are damaged"
        );
        match self.bytes.split_at(WIDTH * index).1.first_chunk() {
            Some(cell) => *cell,
            None => unreachable!(),
        }
    }
}
