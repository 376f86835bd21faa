//! Writes arrays of numbers as the sections that [`Cells`](fsm_scan::tables::Cells) reads.

/// Appends each array, in cells as narrow as its largest number allows.
pub(crate) fn write(sections: &[Vec<u32>], out: &mut Vec<u8>) {
    for numbers in sections {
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
}
