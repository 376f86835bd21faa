//! Turns a set of bytes into the few [`Ranges`](fsm_scan::vector::Ranges) that a vector can test.
//!
//! The result may be a subset. A search then stops early, and the scanner takes a transition.

use crate::support::sort::sort_by_key;

/// Whether each byte is in the set.
pub(super) type ByteSet = [bool; 256];

/// The numbers of `groups` groups of four ranges. Bytes that they do not cover leave the set, which
/// must have an ASCII byte.
pub(super) fn ranges(set: &mut ByteSet, groups: usize) -> Vec<u32> {
    if set[0x80..].contains(&false) {
        set[0x80..].fill(false);
    }
    // Each is a first byte and a count, and may wrap from 255 to 0.
    let mut runs: Vec<(usize, usize)> = Vec::new();
    let gap = set.iter().position(|&member| !member).unwrap_or(0);
    for byte in gap..gap + 256 {
        match runs.last_mut() {
            _ if !set[byte % 256] => {}
            Some((first, count)) if *first + *count == byte => *count += 1,
            _ => runs.push((byte, 1)),
        }
    }
    let bytes = |&(first, count): &(usize, usize)| (first..first + count).map(|byte| byte as u8);
    if runs.len() > 4 * groups {
        sort_by_key(&mut runs, |run| !bytes(run).map(frequency).sum::<u32>());
        for run in runs.split_off(4 * groups) {
            bytes(&run).for_each(|byte| set[usize::from(byte)] = false);
        }
    }
    runs.resize(4 * groups, runs[0]);
    let mut numbers = Vec::new();
    for group in runs.chunks(4) {
        numbers.extend(group.iter().map(|run| run.0 as u32 % 256));
        numbers.extend(group.iter().map(|run| run.1 as u32 - 1));
    }
    numbers
}

/// Roughly how common a byte is in source code.
fn frequency(byte: u8) -> u32 {
    match byte {
        b' ' => 200,
        b'\n' | b'\t' | b'_' => 40,
        b'a'..=b'z' => 30,
        b'!'..=b'~' | b'\r' => 8,
        _ => 1,
    }
}
