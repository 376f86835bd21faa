//! Lays keywords out in a perfect hash table, and checks that the scanner finds each of them.

use fsm_scan::tables::Tables;
use fsm_scan::tables::keywords::{CASELESS, Case, Key, Layout};

use super::keywords::{Hashed, Keyword};
use crate::RuleId;

/// A direct index has at most `1 << MOST_BITS` cells, of a byte each.
const MOST_BITS: u32 = 12;

/// With n keywords and m cells, one seed in e^(n²/2m) gives no collision. This bounds that exponent.
const MOST_COLLISIONS: usize = 6;
const SEEDS: u32 = 4000;

/// The sections of the keywords.
pub(super) fn sections(hashed: &Hashed) -> Vec<Vec<u32>> {
    let key = |keyword: &Keyword| Key::of(&keyword.text).hashed(hashed.case);
    let keys: Vec<Key> = hashed.keywords.iter().map(key).collect();
    let table = direct(&keys).unwrap_or_else(|| displaced(&keys));
    let in_order = || table.order.iter().map(|&index| &hashed.keywords[index]);
    let host = hashed.host.map_or(0, RuleId::index) as u32;
    vec![
        vec![host, hashed.case as u32, table.layout as u32, table.seed],
        table.index,
        in_order().flat_map(stored).collect(),
        in_order()
            .map(|keyword| keyword.rule.index() as u32)
            .collect(),
    ]
}

struct Table {
    layout: Layout,
    seed: u32,
    index: Vec<u32>,
    /// Which keyword has each number.
    order: Vec<usize>,
}

fn stored(keyword: &Keyword) -> [u32; 16] {
    let mut bytes = [0; 16];
    for (stored, &byte) in bytes.iter_mut().zip(&keyword.text) {
        let caseless = keyword.case != Case::Exact && byte.is_ascii_lowercase();
        *stored = u32::from(if caseless { byte | CASELESS } else { byte });
    }
    bytes[15] = keyword.text.len() as u32;
    bytes
}

/// Tries seeds until no two keys share a cell.
fn direct(keys: &[Key]) -> Option<Table> {
    let count = keys.len();
    let likely = |bits: &u32| count.saturating_mul(count) <= (2 * MOST_COLLISIONS) << bits;
    for bits in (0..=MOST_BITS).filter(|bits| count <= 1 << bits && likely(bits)) {
        // For each cell, the last seed that used it.
        let mut used = vec![0; 1 << bits];
        let fits = |&seed: &u32| {
            let mut cells = keys.iter().map(|key| key.cell(seed, bits));
            cells.all(|cell| std::mem::replace(&mut used[cell], seed) != seed)
        };
        if let Some(seed) = (1..SEEDS).find(fits) {
            // An unused cell names keyword 0, which the comparison then refuses.
            let mut index = vec![0; 1 << bits];
            for (number, key) in keys.iter().enumerate() {
                index[key.cell(seed, bits)] = number as u32;
            }
            return Some(Table {
                layout: Layout::Direct,
                seed,
                index,
                order: (0..count).collect(),
            });
        }
    }
    None
}

fn displaced(keys: &[Key]) -> Table {
    // phf's type for the three numbers can only be had from its own hash.
    let blank = || phf_shared::hash(&0_u8, &0);
    let table = phf_generator::generate_hash_with_hash_fn(keys, |key, &seed| {
        let mut hashes = blank();
        [hashes.g, hashes.f1, hashes.f2] = key.hashes(seed as u32);
        hashes
    });
    Table {
        layout: Layout::Displaced,
        seed: table.key as u32,
        index: table.disps.iter().flat_map(|&(d1, d2)| [d1, d2]).collect(),
        order: table.map,
    }
}

/// The first keyword that the scanner's own look-up does not find in the packed tables, if any.
pub(crate) fn missed_keyword(hashed: &Hashed, tables: &Tables) -> Option<RuleId> {
    let is_missed = |keyword: &&Keyword| {
        let finds =
            |text: &[u8]| tables.keywords.rule_of(text, 0, text.len()) == keyword.rule.index();
        let in_upper_case =
            keyword.case == Case::Exact || finds(&keyword.text.to_ascii_uppercase());
        !(finds(&keyword.text) && in_upper_case)
    };
    let missed = hashed.keywords.iter().find(is_missed);
    missed.map(|keyword| keyword.rule)
}
